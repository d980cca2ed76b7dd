import type { Span } from "../../content/front-matter/splice";
import type { Liquid, LiquidTag } from "../common/liquid";
import type { ScanProblem } from "../model/site";

const CLOSINGS: Readonly<Record<string, string>> = { "{{": "}}", "{%": "%}", "{#": "#}" };
const AS_TEXT = "or put it between {% raw %} and {% endraw %} to show it as text.";

/** Nunjucks's tags, in the shape of Liquid's. Its `problems` leave out blocks that are not closed, but for raw ones. */
export function readNunjucks(text: string, from: number): Liquid {
  const [tags, spans, raw]: [LiquidTag[], Span[], Span[]] = [[], [], []];
  const stop = (problem: ScanProblem): Liquid => ({ tags, spans, raw, problems: [problem] });
  const opening = /\{[{%#]/g;
  opening.lastIndex = from;
  for (let found = opening.exec(text); found; found = opening.exec(text)) {
    const { 0: sign, index: start } = found;
    const closing = CLOSINGS[sign] ?? "";
    const close = text.indexOf(closing, start + 2);
    if (close < 0) return stop({ start, message: `This ${sign} is not closed with ${closing}. Close it, ${AS_TEXT}` });
    const end = (opening.lastIndex = close + 2);
    spans.push({ start, end });
    if (sign === "{#") continue;
    const inside = text.slice(start + 2, close).replace(/-$/, "");
    const [lead = "", name = ""] = (sign === "{{" ? /^-?\s*/ : /^-?\s*(\w*)\s*/).exec(inside) ?? [];
    if (name !== "raw" && name !== "verbatim") {
      tags.push({
        start,
        end,
        name,
        markup: inside.slice(lead.length).trimEnd(),
        markupStart: start + 2 + lead.length,
      });
      continue;
    }
    const last = endOfRaw(text, end, name);
    if (!last)
      return stop({ start, message: `This {% ${name} %} is never closed. Add {% end${name} %} where it should end.` });
    raw.push({ start: end, end: last.start });
    spans.push(last);
    opening.lastIndex = last.end;
  }
  return { tags, spans, raw, problems: [] };
}

/** Raw blocks nest. */
function endOfRaw(text: string, from: number, name: string): Span | undefined {
  const tag = new RegExp(`\\{%-?\\s*(end)?${name}\\s*-?%\\}`, "g");
  tag.lastIndex = from;
  let depth = 1;
  for (let found = tag.exec(text); found; found = tag.exec(text)) {
    depth += found[1] ? -1 : 1;
    if (depth === 0) return { start: found.index, end: tag.lastIndex };
  }
  return undefined;
}
