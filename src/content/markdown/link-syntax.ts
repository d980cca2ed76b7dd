import type { Span } from "../front-matter/splice";

/** A destination, and where the syntax around it ends. */
export interface WrittenLink {
  readonly destination: Span;
  readonly end: number;
}

export interface Definition extends WrittenLink {
  readonly label: string;
}

/** As in the reference implementation. Without a limit, "[](" over and over takes quadratic time. */
const MOST_PARENTHESES = 32;
const LABEL = /\[((?:[^[\]\\]|\\[^]){0,999})\]/y;
const SPACE = /[ \t\n]*/y;
const LINE_END = /[ \t]*(?:\n|$)/y;
const ESCAPABLE = /[!-/:-@[-`{-~]/;

export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** The `[label]` at a position, in the form in which labels are compared. */
export function labelAt(text: string, at: number): { label: string; end: number } | undefined {
  const match = matchAt(LABEL, text, at);
  if (!match) return undefined;
  const label = (match[1] ?? "").trim().replace(/\s+/g, " ").toLowerCase().toUpperCase();
  return { label, end: at + match[0].length };
}

/** The `(destination "title")` at a position. */
export function inlineLinkAt(text: string, at: number): WrittenLink | undefined {
  const link = text[at] === "(" ? destinationAt(text, skipSpace(text, at + 1)) : undefined;
  if (!link) return undefined;
  const end = skipSpace(text, titleEnd(text, link.end) ?? link.end);
  return text[end] === ")" ? { ...link, end: end + 1 } : undefined;
}

/** The `[label]: destination "title"` at the start of a line. */
export function definitionAt(text: string, at: number): Definition | undefined {
  const named = labelAt(text, skipSpace(text, at));
  if (!named?.label || text[named.end] !== ":") return undefined;
  const start = skipSpace(text, named.end + 1);
  const link = destinationAt(text, start);
  if (!link || link.end === start) return undefined;
  for (const end of [titleEnd(text, link.end) ?? link.end, link.end]) {
    const rest = matchAt(LINE_END, text, end);
    if (rest) return { ...link, label: named.label, end: end + rest[0].length };
  }
  return undefined;
}

function skipSpace(text: string, at: number): number {
  return at + (matchAt(SPACE, text, at)?.[0].length ?? 0);
}

function destinationAt(text: string, start: number): WrittenLink | undefined {
  if (text[start] === "<") {
    const end = nextUnescaped(text, start + 1, "<>\n");
    return text[end] === ">" ? { destination: { start: start + 1, end }, end: end + 1 } : undefined;
  }
  let depth = 0;
  let end = start;
  for (; text.charAt(end) > " " && depth <= MOST_PARENTHESES; end++) {
    if (isEscape(text, end)) end++;
    else if (text[end] === "(") depth++;
    else if (text[end] === ")" && depth === 0) break;
    else if (text[end] === ")") depth--;
  }
  return depth === 0 ? { destination: { start, end }, end } : undefined;
}

function titleEnd(text: string, afterDestination: number): number | undefined {
  const start = skipSpace(text, afterDestination);
  const opening = text.charAt(start);
  if (start === afterDestination || !/["'(]/.test(opening)) return undefined;
  const closing = opening === "(" ? ")" : opening;
  const end = nextUnescaped(text, start + 1, opening + closing);
  return text[end] === closing ? end + 1 : undefined;
}

function nextUnescaped(text: string, from: number, signs: string): number {
  let at = from;
  while (at < text.length && !signs.includes(text.charAt(at))) at += isEscape(text, at) ? 2 : 1;
  return at;
}

function isEscape(text: string, at: number): boolean {
  return text[at] === "\\" && ESCAPABLE.test(text.charAt(at + 1));
}
