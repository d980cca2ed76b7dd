import stringWidth from "string-width";

/** Text from a repository can't move the cursor, change colours or reverse what follows it. */
export function printable(text: string): string {
  return text.replace(/(?![\n\t])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");
}

export interface Column<Row> {
  readonly heading: string;
  readonly cell: (row: Row) => string;
  /** Longer cells are cut. Paths and ids have no limit, since people copy them. */
  readonly most?: number;
}

export function table<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): string {
  const lines = [
    columns.map(({ heading }) => heading.toUpperCase()),
    ...rows.map((row) => columns.map(({ cell, most }) => cut(printable(cell(row)).replace(/[\n\t]+/g, " "), most))),
  ].map((cells) => cells.map((text) => ({ text, width: widthOf(text) })));
  const widths = columns.map((_, at) => lines.reduce((widest, cells) => Math.max(widest, cells[at]?.width ?? 0), 0));
  const pad = ({ text, width }: { text: string; width: number }, at: number): string =>
    text + " ".repeat((widths[at] ?? width) - width);
  return lines.map((cells) => cells.map(pad).join("  ").trimEnd()).join("\n");
}

/** Names and values in two aligned columns. Pairs without a value are left out. */
export function keyValueList(pairs: readonly (readonly [string, string | undefined | false])[]): string {
  const width = Math.max(...pairs.map(([name]) => name.length));
  return pairs.flatMap(([name, value]) => (value ? [`  ${name.padEnd(width)}  ${value}`] : [])).join("\n");
}

function widthOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : stringWidth(text);
}

function cut(text: string, most: number | undefined): string {
  if (most === undefined || widthOf(text) <= most) return text;
  let kept = "";
  let width = 0;
  for (const letter of text) {
    width += widthOf(letter);
    if (width >= most) break;
    kept += letter;
  }
  return `${kept}…`;
}
