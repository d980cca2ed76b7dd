import type { Span } from "../../content/front-matter/splice";
import type { ScanProblem } from "../model/site";

/** Jekyll's Liquid ends an output at its first brace, and nests comments. Eleventy's does neither. */
export type LiquidDialect = "ruby" | "liquidjs";

/** A `{% tag %}` or an `{{ output }}`. Its span includes the braces. */
export interface LiquidTag extends Span {
  /** Empty for an output. */
  readonly name: string;
  /** What follows the name, trimmed. */
  readonly markup: string;
  readonly markupStart: number;
}

export interface Liquid {
  /** Those that are run: none is inside a raw or comment block. */
  readonly tags: readonly LiquidTag[];
  /** What Markdown never sees, for `parseBody`: tags, and whole comment and highlight blocks. */
  readonly spans: readonly Span[];
  /** The insides of raw blocks. */
  readonly raw: readonly Span[];
  readonly problems: readonly ScanProblem[];
}

/** Liquid's own blocks. Whether any other tag needs an end is up to a plug-in. */
const BLOCKS = new Set(["if", "unless", "case", "for", "tablerow", "capture", "raw", "comment"]);
const AS_TEXT = "or put it between {% raw %} and {% endraw %} to show it as text.";

/**
 * Reads the text from `start` on. liquidjs's tokenizer would not do: it stops at the first fault without the tags
 * before it, and accepts outputs that Jekyll refuses.
 */
export function readLiquid(text: string, start: number, dialect: LiquidDialect): Liquid {
  const tags: LiquidTag[] = [];
  const spans: Span[] = [];
  const raw: Span[] = [];
  const opening = /\{[{%]/g;
  opening.lastIndex = start;
  let highlight: LiquidTag | undefined;
  for (let found = opening.exec(text); found; found = opening.exec(text)) {
    const tag = readTag(text, found.index, dialect);
    if (!tag) return { tags, spans, raw, problems: [unterminated(found.index, found[0])] };
    const closing = tag.name === "raw" || tag.name === "comment" ? endOfBlock(text, tag, dialect) : tag;
    if (!closing) return { tags, spans, raw, problems: [neverClosed(tag)] };
    opening.lastIndex = closing.end;
    if (closing === tag) tags.push(tag);
    if (tag.name === "raw") {
      raw.push({ start: tag.end, end: closing.start });
      spans.push(tag, closing);
    } else if (tag.name === "endhighlight" && highlight) {
      spans.splice(spans.findLastIndex((span) => span.start === highlight?.start));
      spans.push({ start: highlight.start, end: tag.end });
      highlight = undefined;
    } else {
      spans.push({ start: tag.start, end: closing.end });
      if (tag.name === "highlight") highlight = tag;
    }
  }
  return { tags, spans, raw, problems: unbalanced(tags, dialect) };
}

function readTag(text: string, start: number, dialect: LiquidDialect): LiquidTag | undefined {
  const output = text[start + 1] === "{";
  const close = output ? endOfOutput(text, start + 2, dialect) : text.indexOf("%}", start + 2);
  if (close < 0) return undefined;
  const inside = text.slice(start + 2, close).replace(/-$/, "");
  const [lead = "", name = ""] = (output ? /^-?\s*/ : /^-?\s*(\w+|#|)\s*/).exec(inside) ?? [];
  return {
    start,
    end: close + 2,
    name: output ? "" : name || "#",
    markup: inside.slice(lead.length).trimEnd(),
    markupStart: start + 2 + lead.length,
  };
}

function endOfOutput(text: string, from: number, dialect: LiquidDialect): number {
  if (dialect === "ruby") {
    const brace = text.indexOf("}", from);
    return brace >= 0 && text[brace + 1] === "}" ? brace : -1;
  }
  let quote: string | undefined;
  for (let at = from; at < text.length; at++) {
    const sign = text[at];
    if (quote && sign === "\\") at++;
    else if (quote) quote = sign === quote ? undefined : quote;
    else if (sign === '"' || sign === "'") quote = sign;
    else if (text.startsWith("}}", at)) return at;
  }
  return -1;
}

function endOfBlock(text: string, { name, end }: LiquidTag, dialect: LiquidDialect): Span | undefined {
  const tag = new RegExp(`\\{%-?\\s*(end)?${name}\\b[^%{]*%\\}`, "g");
  tag.lastIndex = end;
  const nests = name === "comment" && dialect === "ruby";
  let depth = 1;
  for (let found = tag.exec(text); found; found = tag.exec(text)) {
    depth += found[1] ? -1 : Number(nests);
    if (depth === 0) return { start: found.index, end: tag.lastIndex };
  }
  return undefined;
}

/** Only the first fault is certain. A plug-in's block may keep its text from Liquid, so none is looked for there. */
function unbalanced(tags: readonly LiquidTag[], dialect: LiquidDialect): ScanProblem[] {
  const isBlock = (name: string): boolean => BLOCKS.has(name) || (name === "highlight" && dialect === "ruby");
  const lastEnds = new Map(tags.filter(({ name }) => name.startsWith("end")).map((tag) => [tag.name.slice(3), tag]));
  const open: LiquidTag[] = [];
  let foreign: string | undefined;
  for (const tag of tags) {
    const { name, start } = tag;
    if (foreign !== undefined) foreign = name === `end${foreign}` ? undefined : foreign;
    else if (isBlock(name)) open.push(tag);
    else if (name && (lastEnds.get(name)?.start ?? -1) > start) foreign = name;
    else if (name.startsWith("end") && isBlock(name.slice(3))) {
      const inner = open.pop();
      if (inner?.name === name.slice(3)) continue;
      return [inner && open.some((outer) => outer.name === name.slice(3)) ? neverClosed(inner) : stray(tag)];
    } else if (/^(else|elsif|when)$/.test(name) && open.length === 0) return [stray(tag)];
  }
  return open.slice(-1).map(neverClosed);
}

function unterminated(start: number, opening: string): ScanProblem {
  const closing = opening === "{{" ? "}}" : "%}";
  return { start, message: `This ${opening} is not closed with ${closing}. Close it, ${AS_TEXT}` };
}

function neverClosed({ start, name }: LiquidTag): ScanProblem {
  return { start, message: `This {% ${name} %} is never closed. Add {% end${name} %} where it should end.` };
}

function stray({ start, name }: LiquidTag): ScanProblem {
  return { start, message: `This {% ${name} %} belongs to no tag before it. Remove it, ${AS_TEXT}` };
}
