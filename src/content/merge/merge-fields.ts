import { diffIndices } from "node-diff3";
import { hasCode } from "../../base/errors";
import type { Fields, Value } from "../document";
import { findBlock } from "../front-matter/blocks";
import { editFields } from "../front-matter/edit";
import { readFields, type BlockFields } from "../front-matter/fields";
import { differences } from "../front-matter/steps";
import { splitLines } from "../lines";
import { decodeText, encodeText } from "../text";
import { isFields, keysOf, sameValue, setOwn, valueAt } from "../values";
import {
  asConflict,
  isAffordable,
  isClean,
  joinRegions,
  mapSides,
  mergeLines,
  type Region,
  type Sides,
} from "./merge-lines";

const CLASH = Symbol("clash");

/** Each replayed edit parses the fields again. */
const MOST_REPLAYED = 40;

/**
 * Merges front matter with its fences, or a YAML file; `path` only says which. Lines alone get two things wrong:
 * changes to neighbouring fields conflict, and one key added in two places does not.
 */
export function mergeFields(path: string, sides: Sides<string>): Region[] {
  const lines = mapSides(sides, splitLines);
  const regions = mergeLines(lines);
  const read = (text: string): BlockFields => readFields(text, findBlock(path, text));
  const { base, draft, live } = mapSides(sides, read);
  if (!base.fields || !draft.fields || !live.fields) return regions;

  const fieldsOf = (text: string): Fields | undefined => {
    const { fields, problems } = read(text);
    return problems.length <= Math.max(draft.problems.length, live.problems.length) ? fields : undefined;
  };
  if (isClean(regions) && fieldsOf(joinRegions(regions, ""))) return regions;

  const expected = mergeValues({ base: base.fields, draft: draft.fields, live: live.fields });
  if (expected !== CLASH) {
    const isRight = (text: string | undefined): text is string =>
      text !== undefined && sameValue(fieldsOf(text), expected);
    const woven = regions.map((region) => (Array.isArray(region) ? region : (weave(region) ?? region)));
    if (isClean(woven) && isRight(joinRegions(woven, ""))) return woven;
    const replayed =
      replay(path, sides.base, sides.draft, sides.live, base.fields, draft.fields) ??
      replay(path, sides.base, sides.live, sides.draft, base.fields, live.fields);
    if (isRight(replayed)) return [[replayed]];
  }
  return isClean(regions) ? asConflict(lines) : regions;
}

/** A list is one value. */
function mergeValues({ base, draft, live }: Sides<Value | undefined>): Value | undefined | typeof CLASH {
  if (sameValue(base, draft)) return live;
  if (sameValue(base, live) || sameValue(draft, live)) return draft;
  if (!isFields(base) || !isFields(draft) || !isFields(live)) return CLASH;
  const merged: Fields = {};
  for (const key of keysOf(live, draft, base)) {
    const value = mergeValues(mapSides({ base, draft, live }, (fields) => valueAt(fields, [key])));
    if (value === CLASH) return CLASH;
    if (value !== undefined) setOwn(merged, key, value);
  }
  return merged;
}

/** Applies both sides' changes to a conflict's lines, if they touch without overlapping. */
function weave(conflict: Sides<string[]>): string[] | undefined {
  if (!isAffordable(conflict)) return undefined;
  const changes = [conflict.live, conflict.draft]
    .flatMap((side) => diffIndices(conflict.base, side))
    .map(({ buffer1: [start, length], buffer2Content }) => ({
      start,
      end: start + length,
      text: buffer2Content.join(""),
    }))
    .sort((a, b) => a.start - b.start || a.end - b.end);
  const pieces: string[] = [];
  let at = 0;
  for (const { start, end, text } of changes) {
    if (start < at) return undefined;
    pieces.push(conflict.base.slice(at, start).join(""), text);
    at = end;
  }
  return [...pieces, conflict.base.slice(at).join("")];
}

/** Makes one side's field changes on the other, provided that they are all it changed: no comment may be lost. */
function replay(
  path: string,
  base: string,
  changed: string,
  onto: string,
  before: Fields,
  after: Fields,
): string | undefined {
  const fields = differences([], before, after).map((step) => {
    const position = step.path.findIndex((key) => typeof key === "number");
    return position < 0 ? step.path : step.path.slice(0, position);
  });
  const edits = fields.map((field) => ({ path: field, value: valueAt(after, field) }));
  const edit = (text: string): string => decodeText(editFields(path, encodeText(text, "utf-8"), edits)).text;
  try {
    return edits.length <= MOST_REPLAYED && edit(base) === changed ? edit(onto) : undefined;
  } catch (error) {
    if (hasCode(error, "invalid-content")) return undefined;
    throw error;
  }
}
