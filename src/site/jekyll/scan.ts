import { findBlock } from "../../content/front-matter/blocks";
import { readLiquid, type Liquid, type LiquidTag } from "../common/liquid";
import { liquidLinks } from "../common/liquid-links";
import { asCommonMark } from "../common/markdown-extra";
import { parseBody, suspectedPointers } from "../common/pointers";
import { parseSettings, type Settings } from "../model/settings";
import type { Pointer, Scan, ScanProblem } from "../model/site";
import { isNoDate } from "./dates";
import { FRONT_MATTER } from "./pages";
import { isOn, textOf } from "./settings";

/** All that a scan depends on besides the text. */
export interface PageSyntax {
  readonly markdown: boolean;
  /** When Jekyll runs the file's Liquid. */
  readonly runs: "always" | "with front matter" | "perhaps";
  /** What `render_with_liquid` is unless the page says. Missing where Jekyll is too old to read the field. */
  readonly liquid: boolean | undefined;
  /** Missing unless Jekyll reads a date from the file: then the one in its name, or "". */
  readonly date: string | undefined;
  readonly origin: string | undefined;
}

const NO_LIQUID: Liquid = { tags: [], spans: [], raw: [], problems: [] };
const OWN_TAG = /^(post_url|link|include|include_cached|include_relative)$/;

export function scanPage(text: string, syntax: PageSyntax): Scan {
  const source = FRONT_MATTER.exec(text)?.[1];
  const front = /^(layout|date|render_with_liquid)\b/m.test(source ?? "") ? parseSettings("", source) : {};
  const name = syntax.markdown ? "page.md" : "page.html";
  const runs = syntax.runs === "always" || (syntax.runs === "with front matter" && source !== undefined);
  const withLiquid = syntax.liquid === undefined || isOn(front.render_with_liquid ?? syntax.liquid);
  const liquid = withLiquid ? readLiquid(text, findBlock(name, text).bodyStart, "ruby") : NO_LIQUID;
  const { destinations } = parseBody(name, syntax.markdown ? asCommonMark(text) : text, liquid.spans);
  const own = (tag: LiquidTag): boolean => OWN_TAG.test(tag.name);
  const pointers = [
    ...layoutPointer(text, front),
    ...liquid.tags.filter(own).flatMap((tag) => tagPointers(text, tag)),
    ...liquidLinks(text, liquid, destinations, { origin: syntax.origin, own }),
  ];
  return { pointers, problems: runs ? [...dateProblems(text, front, syntax.date), ...liquid.problems] : [] };
}

function tagPointers(text: string, { name, markup, markupStart: start, end }: LiquidTag): Pointer[] {
  const isInclude = name.startsWith("include");
  const target = isInclude ? (markup.split(/\s/, 1)[0] ?? "") : markup;
  const rest = suspectedPointers(text, [{ start: start + target.length, end }]);
  if (target === "" || target.includes("{{")) return rest;
  return [{ kind: isInclude ? "include" : "link", syntax: name.replace("_cached", ""), target, start }, ...rest];
}

function layoutPointer(text: string, { layout }: Settings): Pointer[] {
  const target = textOf(layout);
  const line = /^layout\s*:\s*["']?/m.exec(text);
  const start = line ? line.index + line[0].length : 0;
  const names = !/^(|none|nil|redirect)$/.test(target) && text.startsWith(target, start);
  return names ? [{ kind: "include", syntax: "layout", target, start }] : [];
}

function dateProblems(text: string, front: Settings, inName: string | undefined): ScanProblem[] {
  const given = "date" in front;
  const date = given ? textOf(front.date) : inName;
  if (inName === undefined || date === undefined || (!given && date === "") || !isNoDate(date)) return [];
  const where = given ? "the date field" : "the file's name";
  const message = `Jekyll can't read the date "${date}" in ${where}. Write it like 2031-03-01.`;
  return [{ start: given ? Math.max(0, text.search(/^date\s*:/m)) : 0, message }];
}
