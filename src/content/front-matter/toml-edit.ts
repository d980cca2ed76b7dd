import type { FieldPath, Fields, Value } from "../document";
import { indentAt, lineStart, nextLineStart } from "../lines";
import { isFields, valueAt } from "../values";
import { insertItem, removeItem, removeLines, splice, type Bracketed, type Span } from "./splice";
import type { Splicer } from "./steps";
import { isWithin, scanToml, tomlNodeAt, type TomlLayout, type TomlNode, type TomlTable } from "./toml-scan";
import { formatToml, formatTomlLike, tomlKey } from "./toml-write";

export const spliceToml: Splicer = (source, { path, value, insert }, after, newline) => {
  const layout = scanToml(source);
  const node = tomlNodeAt(layout, path);
  if (value !== undefined && node && !insert) {
    return splice(source, node.start, node.end, formatTomlLike(value, source.slice(node.start, node.end), newline));
  }
  const inTableList = typeof path.at(-1) === "number" && !enclosingNode(layout, path);
  if (inTableList && value !== undefined) return setListedTable(source, layout, path, insert, after, newline);

  const cleared = insert ? source : remove(source, path);
  if (value !== undefined) return add(cleared, path, after, newline);
  // A table that only its keys declared goes with the last of them, and has to be written out as empty.
  const parent = path.slice(0, -1);
  return parent.length > 0 && tomlFieldOffset(cleared, parent) === undefined
    ? add(cleared, parent, after, newline)
    : cleared;
};

export function tomlFieldOffset(source: string, path: FieldPath): number | undefined {
  const { tables, nodes } = scanToml(source);
  const table = tables.find((each) => isWithin(each.path, path));
  let offset = table?.start;
  for (const node of nodes.values()) {
    if (isWithin(node.path, path)) offset = Math.min(offset ?? Infinity, node.keyStart);
  }
  return offset;
}

/** Removes everything that declares the path or something under it. */
function remove(source: string, path: FieldPath): string {
  const layout = scanToml(source);
  const parent = enclosingNode(layout, path);
  if (parent) {
    const index = parent.children?.findIndex((child) => isWithin(child.path, path)) ?? -1;
    if (index < 0) return source;
    const rest = removeItem(source, bracketed(parent), index);
    return typeof path.at(-1) === "number" ? rest : remove(rest, path);
  }
  const spans = layout.tables.flatMap((table): Span[] =>
    isWithin(table.path, path)
      ? [{ start: table.start, end: endOf(table) }]
      : table.children.filter((child) => isWithin(child.path, path)).map(spanOf),
  );
  return spans.reduceRight(removeLines, source);
}

function add(source: string, fullPath: FieldPath, after: Fields, newline: string): string {
  const layout = scanToml(source);
  const parent = enclosingNode(layout, fullPath);
  const table = layout.tables.filter((each) => each.path.length < fullPath.length && isWithin(fullPath, each.path));
  const home = table.reduce((deepest, each) => (each.path.length > deepest.path.length ? each : deepest));
  const depth = (parent ?? home).path.length;

  const key = fullPath[depth];
  if (parent && typeof key === "number") {
    const like = parent.children?.at(-1);
    const item = formatToml(
      valueAt(after, fullPath.slice(0, depth + 1)) ?? null,
      like && source.slice(like.start, like.end),
    );
    return insertItem(source, bracketed(parent), key, item, newline);
  }

  // A dotted key can't pass through a list, so a new list is written whole.
  const position = fullPath.findIndex((each, index) => index >= depth && typeof each === "number");
  const path = position < 0 ? fullPath : fullPath.slice(0, position);
  const value = valueAt(after, path) ?? null;
  const field = `${tomlKey(path.slice(depth))} = ${formatToml(value)}`;
  if (parent) return insertItem(source, bracketed(parent), parent.children?.length ?? 0, field, newline);

  const owner = path.slice(0, -1);
  const hasSubTables = (ancestor: FieldPath): boolean => layout.tables.some((each) => isWithin(each.path, ancestor));
  const dotted = home.children.some((child) => isWithin(child.path, path.slice(0, depth + 1)));
  if (owner.length > depth && !dotted && hasSubTables(path.slice(0, depth + 1))) {
    // A table that a deeper header implied can only be opened by a header of its own.
    const next = layout.tables.find((each) => isWithin(each.path, path.slice(0, depth + 1)));
    const at = next ? lineStart(source, next.start) : source.length;
    return splice(source, at, at, tableLines(`[${headerKey(owner)}]`, { [String(path.at(-1))]: value }, newline));
  }
  const last = home.children.at(-1);
  const at = endOf(home) === 0 ? 0 : nextLineStart(source, endOf(home));
  return splice(source, at, at, (last ? indentAt(source, last.keyStart) : "") + field + newline);
}

/** Sets or inserts one item of a list that is written as `[[tables]]`, or begins a list. */
function setListedTable(
  source: string,
  layout: TomlLayout,
  path: FieldPath,
  insert: boolean | undefined,
  after: Fields,
  newline: string,
): string {
  const listPath = path.slice(0, -1);
  const value = valueAt(after, path);
  const tables = layout.tables.filter((table) => isWithin(table.path, listPath));
  const next = tables.find((table) => isWithin(table.path, path));
  const last = tables.at(-1);
  if (!last || !isFields(value) || (next && !insert)) return add(remove(source, listPath), listPath, after, newline);
  const at = next ? lineStart(source, next.start) : nextLineStart(source, endOf(last));
  const lines = tableLines(`[[${headerKey(listPath)}]]`, value, newline);
  return splice(source, at, at, next ? lines + newline : newline + lines);
}

function tableLines(header: string, fields: Record<string, Value>, newline: string): string {
  const lines = Object.entries(fields).map(([key, value]) => `${tomlKey([key])} = ${formatToml(value)}`);
  return [header, ...lines, ""].join(newline);
}

function headerKey(path: FieldPath): string {
  return tomlKey(path.filter((key) => typeof key === "string"));
}

/** The innermost array or inline table around a path. */
function enclosingNode(layout: TomlLayout, path: FieldPath): TomlNode | undefined {
  for (let depth = path.length - 1; depth > 0; depth--) {
    const node = tomlNodeAt(layout, path.slice(0, depth));
    if (node) return node;
  }
  return undefined;
}

function endOf(table: TomlTable): number {
  return table.children.at(-1)?.end ?? table.headerEnd;
}

function spanOf(node: TomlNode): Span {
  return { start: node.keyStart, end: node.end };
}

function bracketed(node: TomlNode): Bracketed {
  return { start: node.start, end: node.end, items: (node.children ?? []).map(spanOf) };
}
