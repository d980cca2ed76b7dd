import { isCollection, isMap, isScalar, isSeq, parseAllDocuments, type CST, type ParsedNode } from "yaml";
import type { FieldPath } from "../document";
import { splice, type Span } from "./splice";

/** A key with its value, or a list item. Its span runs from the key or dash to the value's last character. */
export interface YamlEntry extends Span {
  readonly key: string;
  /** The offset after the colon or dash, if there is one. */
  readonly indicatorEnd: number | undefined;
  readonly node: ParsedNode | null;
}

const MOST_REPAIRS = 20;
const FLOW_TOKEN = /"(?:[^"\\]|\\[^])*"|'(?:[^']|'')*'|#[^\n]*|[^\s,:[\]{}]+|[^]/g;

export function yamlRoot(source: string): ParsedNode | undefined {
  let text = source;
  for (let repairs = 0; ; repairs++) {
    const documents = parseAllDocuments(text, { keepSourceTokens: true, uniqueKeys: false, prettyErrors: false });
    const document = documents.find(({ contents }) => isMap(contents));
    const repaired = document?.errors.length && repairs < MOST_REPAIRS ? unwrap(text, document.contents) : undefined;
    if (repaired === undefined) return document?.contents ?? undefined;
    text = repaired;
  }
}

/**
 * Site generators accept a quoted or bracketed value that wraps without indentation, and `yaml` does not.
 * Blanking that value's line ends and comments makes it valid and moves no offset.
 */
function unwrap(text: string, node: ParsedNode | null): string | undefined {
  if (isScalar(node) ? node.type?.startsWith("QUOTE") : isCollection(node) && node.flow) {
    const [start = 0, end = 0] = node?.range ?? [];
    const flat = flattened(text, start);
    return start + flat.length > end ? splice(text, start, start + flat.length, flat) : undefined;
  }
  for (const child of isMap(node) ? node.items.map((pair) => pair.value) : isSeq(node) ? node.items : []) {
    const repaired = unwrap(text, child as ParsedNode | null);
    if (repaired !== undefined) return repaired;
  }
  return undefined;
}

function flattened(text: string, start: number): string {
  let flat = "";
  let depth = 0;
  for (const [token] of text.slice(start).matchAll(FLOW_TOKEN)) {
    flat += token.startsWith("#") ? " ".repeat(token.length) : token.replace(/[\r\n]/g, " ");
    if (token === "[" || token === "{") depth++;
    if (token === "]" || token === "}") depth--;
    if (depth === 0) break;
  }
  return flat;
}

/** Undefined for a scalar or an alias. */
export function yamlEntries(source: string, node: ParsedNode | null | undefined): YamlEntry[] | undefined {
  if (isMap(node)) {
    return node.items.map(({ key, value, srcToken }) => {
      const colon = srcToken?.sep?.find(({ type }) => type === "map-value-ind");
      const indicatorEnd = colon && colon.offset + 1;
      const start = srcToken?.start.find(isMark)?.offset ?? key.range[0];
      const end = valueEnd(source, value) ?? indicatorEnd ?? key.range[1];
      return { key: isScalar(key) ? String(key.value) : "", start, end, indicatorEnd, node: value };
    });
  }
  if (!isSeq(node)) return undefined;
  const tokens = (node.srcToken as CST.BlockSequence | CST.FlowCollection).items;
  return node.items.map((item, index) => {
    const mark = tokens[index]?.start.find(isMark);
    const start = mark?.offset ?? item.range[0];
    const indicatorEnd = mark?.type === "seq-item-ind" ? start + 1 : undefined;
    return { key: String(index), start, end: valueEnd(source, item) ?? start + 1, indicatorEnd, node: item };
  });
}

export function yamlFieldOffset(source: string, path: FieldPath): number | undefined {
  let node: ParsedNode | null | undefined = yamlRoot(source);
  let offset: number | undefined;
  for (const key of path) {
    const entry: YamlEntry | undefined = yamlEntries(source, node)?.findLast((each) => each.key === String(key));
    // What an alias brings in has no place of its own, so it is shown at the field that holds the alias.
    if (!entry) break;
    offset = entry.start;
    node = entry.node;
  }
  return offset;
}

/** A block's range runs on over line ends and comments. An empty value has no end. */
function valueEnd(source: string, node: ParsedNode | null): number | undefined {
  if (!node || node.range[0] === node.range[1]) return undefined;
  if ((isMap(node) || isSeq(node)) && !node.flow) return yamlEntries(source, node)?.at(-1)?.end;
  let end = node.range[1];
  while (/[ \t\r\n]/.test(source.charAt(end - 1))) end--;
  return end;
}

function isMark({ type }: CST.SourceToken): boolean {
  return type === "seq-item-ind" || type === "explicit-key-ind" || type === "anchor" || type === "tag";
}
