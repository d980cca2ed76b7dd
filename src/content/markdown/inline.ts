import type { Span } from "../front-matter/splice";
import { parseHtml } from "./html";
import { inlineLinkAt, labelAt, matchAt } from "./link-syntax";
import type { Destination, ParsedMarkdown } from "./parsed";

export interface ParsedInline extends ParsedMarkdown {
  /** The labels of the definitions that it shows as pictures. */
  readonly pictures: readonly string[];
}

const SIGN = /\\[^]|`+|!?\[|[\]<]/g;
const AUTOLINK = /<[a-z][a-z\d+.-]{1,31}:[^\s<>]*>/iy;
const TAG = /<[a-z][a-z\d-]*(?:\s+[a-z_:][\w.:-]*(?:\s*=\s*(?:[^\s"'=<>`]+|'[^']*'|"[^"]*"))?){0,200}\s*\/?>/iy;
const ENCLOSED = [
  [/<!(?=--)/y, "-->"],
  [/<\?/y, "?>"],
  [/<!\[CDATA\[/y, "]]>"],
  [/<![a-z]/iy, ">"],
] as const;

/**
 * Reads one paragraph, heading or table cell as CommonMark does. Lezer's own inline parser can't serve: it takes any
 * `[word]` for a link, so it misses `[a [b] c](d)`, and it takes quadratic time on brackets, backticks and comments.
 */
export function parseInline(text: string, offset: number, labels: ReadonlySet<string>): ParsedInline {
  const destinations: Destination[] = [];
  const code: Span[] = [];
  const pictures: string[] = [];
  const openings: { start: number; isImage: boolean }[] = [];
  const neverClosed = new Set<string>();
  const closingBackticks = backtickFinder(text);
  let lastLinkStart = -1;

  for (let sign = matchAt(SIGN, text, 0); sign;) {
    const { 0: written, index: start } = sign;
    let end: number | undefined;
    if (written === "]") end = bracket(start + 1);
    else if (written === "<") end = angle(start);
    else if (written === "[" || written === "![") openings.push({ start, isImage: written === "![" });
    else if (written[0] === "`") end = addCode(start, closingBackticks(start, written.length));
    sign = matchAt(SIGN, text, end ?? start + written.length);
  }
  return { destinations, code, pictures };

  function addCode(start: number, end: number | undefined): number | undefined {
    if (end !== undefined) code.push({ start: offset + start, end: offset + end });
    return end;
  }

  function addDestination(kind: Destination["kind"], { start, end }: Span): void {
    if (end > start) destinations.push({ syntax: "markdown", kind, start: offset + start, end: offset + end });
  }

  function angle(start: number): number | undefined {
    const autolink = matchAt(AUTOLINK, text, start)?.[0];
    if (autolink) {
      addDestination("link", { start: start + 1, end: start + autolink.length - 1 });
      return start + autolink.length;
    }
    const tag = matchAt(TAG, text, start)?.[0];
    if (tag) {
      for (const destination of parseHtml(tag, offset + start).destinations) destinations.push(destination);
      return start + tag.length;
    }
    const closing = ENCLOSED.find(([opening]) => matchAt(opening, text, start))?.[1];
    if (!closing || neverClosed.has(closing)) return undefined;
    const at = text.indexOf(closing, start + 2);
    if (at >= 0) return closing === "-->" ? addCode(start, at + closing.length) : at + closing.length;
    neverClosed.add(closing);
    return undefined;
  }

  function bracket(after: number): number | undefined {
    const opening = openings.pop();
    // A link can't hold another.
    if (!opening || (!opening.isImage && opening.start < lastLinkStart)) return undefined;
    const { start, isImage } = opening;
    const inline = inlineLinkAt(text, after);
    const reference = inline ? undefined : referenceAt(isImage ? start + 1 : start, after);
    if (!inline && !reference) return undefined;
    if (!isImage) lastLinkStart = start;
    // A picture's description is plain text.
    while (isImage && (destinations.at(-1)?.start ?? -1) > offset + start) destinations.pop();
    if (inline) addDestination(isImage ? "image" : "link", inline.destination);
    if (reference && isImage) pictures.push(reference.label);
    return (inline ?? reference)?.end;
  }

  function referenceAt(start: number, after: number): { label: string; end: number } | undefined {
    const following = labelAt(text, after);
    const own = labelAt(text, start);
    const label = following?.label || (own?.end === after ? own.label : "");
    return labels.has(label) ? { label, end: following?.end ?? after } : undefined;
  }
}

/** Gives the end of the next run of exactly so many backticks. It must be asked in the order of the text. */
function backtickFinder(text: string): (start: number, length: number) => number | undefined {
  const runs = new Map<number, number[]>();
  for (const { 0: run, index } of [...text.matchAll(/`+/g)].reverse()) {
    const starts = runs.get(run.length) ?? [];
    runs.set(run.length, starts);
    starts.push(index);
  }
  return (start, length) => {
    const starts = runs.get(length) ?? [];
    let next = starts.pop();
    while (next !== undefined && next <= start) next = starts.pop();
    return next === undefined ? undefined : next + length;
  };
}
