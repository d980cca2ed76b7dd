import { parseTree, type Node } from "jsonc-parser";
import type { FieldPath, Value } from "../document";
import { indentAt, startsLine } from "../lines";
import { formatNumber, isFields, isHugeInteger, valueAt } from "../values";
import { insertItem, removeItem, splice, type Bracketed } from "./splice";
import type { Splicer } from "./steps";

/** jsonc-parser's own `modify` reformats the neighbouring lines, so only its positions are used. */
export const spliceJson: Splicer = (source, step, after, newline) => {
  let node = parseTree(source);
  if (!node || (node.type === "object" && node.children?.length === 0)) {
    const whole = formatJson(after, newline, "  ");
    return node ? splice(source, node.offset, node.offset + node.length, whole) : whole + newline;
  }
  const first = node.children?.[0];
  const unit = first && startsLine(source, first.offset) ? indentAt(source, first.offset) : undefined;
  const spellAt = (value: Value, offset: number): string => formatJson(value, newline + indentAt(source, offset), unit);

  let depth = 0;
  for (const key of step.path) {
    if (node.type !== "object" && node.type !== "array") break;
    const children: Node[] = node.children ?? [];
    const index = indexOf(node, key);
    const child: Node | undefined = children[index];
    const last = ++depth === step.path.length;
    if (last && step.value === undefined) return removeItem(source, bracketed(node), index);
    if (!child || (last && step.insert)) {
      const value = valueAt(after, step.path.slice(0, depth)) ?? null;
      const neighbour = children.at(-1);
      const text =
        neighbour && startsLine(source, neighbour.offset) ? spellAt(value, neighbour.offset) : formatJson(value);
      const item = node.type === "array" ? text : `${JSON.stringify(key)}: ${text}`;
      return insertItem(source, bracketed(node), child ? index : children.length, item, newline);
    }
    node = valueOf(child);
  }

  const value = valueAt(after, step.path.slice(0, depth)) ?? null;
  const staysNumber = node.type === "number" && typeof value === "string" && isHugeInteger(value);
  return splice(source, node.offset, node.offset + node.length, staysNumber ? value : spellAt(value, node.offset));
};

export function jsonFieldOffset(source: string, path: FieldPath): number | undefined {
  let node = parseTree(source);
  for (const key of path) {
    const parent: Node | undefined = node && valueOf(node);
    node = parent?.children?.[indexOf(parent, key)];
  }
  return node?.offset;
}

/** Objects take a line for each key when there is a `unit` to indent by. */
export function formatJson(value: Value, lineBreak = "", unit?: string): string {
  if (typeof value === "number") return formatNumber(value);
  if (Array.isArray(value)) return `[${value.map((item) => formatJson(item, lineBreak, unit)).join(", ")}]`;
  if (!isFields(value)) return JSON.stringify(value);
  const inner = lineBreak + (unit ?? "");
  const entries = Object.entries(value).map(
    ([key, item]) => `${JSON.stringify(key)}: ${formatJson(item, inner, unit)}`,
  );
  if (unit === undefined || entries.length === 0) return `{${entries.join(", ")}}`;
  return `{${inner}${entries.join(`,${inner}`)}${lineBreak}}`;
}

function indexOf(parent: Node, key: string | number): number {
  if (parent.type === "array") return Number(key);
  return parent.children?.findLastIndex((property) => property.children?.[0]?.value === String(key)) ?? -1;
}

function valueOf(node: Node): Node {
  return node.type === "property" ? (node.children?.[1] ?? node) : node;
}

function bracketed(node: Node): Bracketed {
  const items = (node.children ?? []).map(({ offset, length }) => ({ start: offset, end: offset + length }));
  return { start: node.offset, end: node.offset + node.length, items };
}
