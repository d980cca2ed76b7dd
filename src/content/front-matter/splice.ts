import { indentAt, lineEnd, lineStart, nextLineStart, startsLine } from "../lines";

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A bracketed, comma-separated list or object, as YAML, TOML and JSON all have. Its span includes the brackets. */
export interface Bracketed extends Span {
  readonly items: readonly Span[];
}

export function splice(source: string, start: number, end: number, text = ""): string {
  return source.slice(0, start) + text + source.slice(end);
}

/** Removes the lines that a span is on. */
export function removeLines(source: string, { start, end }: Span): string {
  return splice(source, lineStart(source, start), nextLineStart(source, end - 1));
}

/** Adds an item before position `index`, on a line of its own if its neighbour has one. */
export function insertItem(source: string, list: Bracketed, index: number, text: string, newline: string): string {
  const next = list.items[index];
  const neighbour = next ?? list.items.at(-1);
  if (!neighbour) return splice(source, list.start + 1, list.start + 1, text);
  const ownLine = startsLine(source, neighbour.start);
  const gap = ownLine ? newline + indentAt(source, neighbour.start) : " ";
  if (next) return splice(source, next.start, next.start, `${text},${gap}`);

  const endOfLine = lineEnd(source, neighbour.end);
  if (!ownLine || list.end <= endOfLine) return splice(source, neighbour.end, neighbour.end, `,${gap}${text}`);
  const comma = commaAfter(source, neighbour.end);
  if (comma !== undefined && comma < endOfLine) return splice(source, endOfLine, endOfLine, `${gap}${text},`);
  return splice(splice(source, endOfLine, endOfLine, gap + text), neighbour.end, neighbour.end, ",");
}

export function removeItem(source: string, list: Bracketed, index: number): string {
  const item = list.items[index];
  if (!item) return source;
  const previous = list.items[index - 1];
  const comma = commaAfter(source, item.end);
  const end = comma === undefined ? item.end : comma + 1;
  const rest = source.slice(end, lineEnd(source, end));

  let result: string;
  if (startsLine(source, item.start) && /^\s*(#|$)/.test(rest)) {
    result = removeLines(source, { start: item.start, end });
  } else if (index < list.items.length - 1 && !/^\s*(#|$)/.test(rest)) {
    result = splice(source, item.start, end + rest.length - rest.trimStart().length);
  } else {
    const start = startsLine(source, item.start) ? item.start : source.slice(0, item.start).trimEnd().length;
    result = splice(source, start, end);
  }
  const dangling = comma === undefined && previous ? commaAfter(source, previous.end) : undefined;
  return dangling === undefined ? result : splice(result, dangling, dangling + 1);
}

function commaAfter(source: string, offset: number): number | undefined {
  const gap = /(?:\s|#[^\n]*)*/y;
  gap.lastIndex = offset;
  gap.test(source);
  return source[gap.lastIndex] === "," ? gap.lastIndex : undefined;
}
