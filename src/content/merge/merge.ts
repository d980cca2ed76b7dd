import { hasCode } from "../../base/errors";
import { findFrontMatter } from "../front-matter/blocks";
import { newlineOf, splitLines, withLineFeeds } from "../lines";
import { decodeText, encodeText, isBinary, isLegacy, type Encoding } from "../text";
import { mergeFields } from "./merge-fields";
import { isClean, joinRegions, mapSides, mergeLines, type Region, type Sides } from "./merge-lines";

export interface Merged {
  readonly clean: boolean;
  readonly bytes: Uint8Array;
}

/** A three-way merge. Encoding, line ends and the final newline each merge as a property of the whole file. */
export function mergeText(base: Uint8Array, draft: Uint8Array, live: Uint8Array): Merged {
  if (Buffer.compare(base, draft) === 0) return { clean: true, bytes: live };
  if (Buffer.compare(base, live) === 0 || Buffer.compare(draft, live) === 0) return { clean: true, bytes: draft };
  if ([base, draft, live].some(isBinary)) return { clean: false, bytes: draft };

  const decoded = mapSides({ base, draft, live }, decodeText);
  const encodings = mapSides(decoded, ({ encoding }) => encoding);
  // One stray byte makes a side's other letters decode wrongly. Merging the bytes as they are garbles nothing.
  const damaged = !isLegacy(encodings.base) && isLegacy(encodings.draft) !== isLegacy(encodings.live);
  if (damaged && Object.values(encodings).every((encoding) => !encoding.startsWith("utf-16"))) {
    const { clean, text } = mergeDecoded(
      mapSides({ base, draft, live }, (side) => Buffer.from(side).toString("latin1")),
    );
    return { clean, bytes: Buffer.from(text, "latin1") };
  }
  const { clean, text } = mergeDecoded(mapSides(decoded, (side) => side.text));
  return { clean, bytes: encode(text, changed(encodings)) };
}

function mergeDecoded(texts: Sides<string>): { clean: boolean; text: string } {
  const newline = changed(mapSides(texts, newlineOf));
  // Mixed line ends are kept line by line, unless a side has converted some.
  const keepEnds =
    newline !== "\r" && new Set(Object.values(texts).map(lineEndsIn)).size === 1 && !onlyEndsChanged(texts);
  const working = keepEnds ? newline : "\n";
  const ended = mapSides(texts, (text) => {
    const lines = keepEnds ? text : unified(text);
    return lines === "" || lines.endsWith("\n") ? lines : lines + working;
  });

  const regions = mergeParts(ended);
  const clean = isClean(regions);
  let text = joinRegions(regions, working);
  if (clean && changed(mapSides(texts, (side) => /[^\r\n]/.test(side.slice(-1))))) text = text.replace(/\r?\n$/, "");
  if (!keepEnds) text = text.replaceAll("\n", newline);
  return { clean, text };
}

function mergeParts(texts: Sides<string>): Region[] {
  const blocks = mapSides(texts, findFrontMatter);
  // Without front matter the file may be YAML. If it is not, it has no fields and merges by lines.
  if (Object.values(blocks).every(({ format, problem }) => format === "none" || problem))
    return mergeFields(".yml", texts);
  if (Object.values(blocks).some(({ problem }) => problem)) return mergeLines(mapSides(texts, splitLines));
  const heads = mapSides(texts, (text, name) => text.slice(0, blocks[name].bodyStart));
  const bodies = mapSides(texts, (text, name) => splitLines(text.slice(blocks[name].bodyStart)));
  return mergeFields(".md", heads).concat(mergeLines(bodies));
}

function changed<T>({ base, draft, live }: Sides<T>): T {
  return draft === base ? live : draft;
}

function lineEndsIn(text: string): string {
  return [/\r\n/, /(?<!\r)\n/].map((pattern) => pattern.test(text)).join();
}

function onlyEndsChanged({ base, draft, live }: Sides<string>): boolean {
  return [draft, live].some((side) => side !== base && unified(side) === unified(base));
}

function unified(text: string): string {
  return withLineFeeds(text).replaceAll("\r\n", "\n");
}

function encode(text: string, encoding: Encoding): Uint8Array {
  try {
    return encodeText(text, encoding);
  } catch (error) {
    if (!isLegacy(encoding) || !hasCode(error, "invalid-content")) throw error;
    return encodeText(text, "utf-8");
  }
}
