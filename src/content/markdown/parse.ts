import type { Span } from "../front-matter/splice";
import { parseBlocks, type Block, type Dialect } from "./blocks";
import { parseHtml } from "./html";
import { parseInline } from "./inline";
import { definitionAt, type Definition } from "./link-syntax";
import type { Destination, ParsedMarkdown } from "./parsed";

export { parseHtml, type Destination, type ParsedMarkdown };

/** CommonMark with tables, footnotes and admonitions, in linear time. MDX has no indented code and no HTML blocks. */
export function parseMarkdown(written: string, dialect: Dialect = "commonmark"): ParsedMarkdown {
  const { blocks, text } = parseBlocks(written, dialect);
  const leading = blocks.map((block) => definitionsIn(text, block));
  const definitions = leading.flat();
  const labels = new Set(definitions.map(({ label }) => label));
  const pictures = new Set<string>();
  const parts = blocks.map(({ kind, start, end }, index): ParsedMarkdown => {
    if (kind === "code") return { destinations: [], code: [{ start, end: written[end - 1] === "\r" ? end - 1 : end }] };
    if (kind === "html") return parseHtml(text.slice(start, end), start);
    const from = leading[index]?.at(-1)?.end ?? start;
    const inline = parseInline(text.slice(from, end), from, labels);
    for (const label of inline.pictures) pictures.add(label);
    return inline;
  });
  const defined = definitions
    .filter(({ destination }) => destination.end > destination.start)
    .map(({ label, destination }): Destination => {
      return { syntax: "markdown", kind: pictures.has(label) ? "image" : "link", ...destination };
    });
  return {
    destinations: [...defined, ...parts.flatMap((part) => part.destinations)].sort(byStart),
    code: parts.flatMap((part) => part.code),
  };
}

function definitionsIn(text: string, { kind, start, end }: Block): Definition[] {
  if (kind !== "paragraph" || text[start] !== "[") return [];
  const own = text.slice(start, end);
  const definitions: Definition[] = [];
  for (let found = definitionAt(own, 0); found; found = definitionAt(own, found.end)) {
    const destination = { start: start + found.destination.start, end: start + found.destination.end };
    definitions.push({ label: found.label, destination, end: start + found.end });
  }
  return definitions;
}

function byStart(one: Span, other: Span): number {
  return one.start - other.start;
}
