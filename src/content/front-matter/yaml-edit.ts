import { isCollection, isScalar, isSeq, type ParsedNode } from "yaml";
import type { Value } from "../document";
import { lineEnd, lineStart, nextLineStart, startsLine } from "../lines";
import { valueAt } from "../values";
import { insertItem, removeItem, removeLines, splice } from "./splice";
import type { Splicer } from "./steps";
import { yamlEntries, yamlRoot, type YamlEntry } from "./yaml-layout";
import { blockScalar, formatYaml, isBlock, yamlKey, yamlLines } from "./yaml-write";

/** A list or mapping in the source. */
interface Parent {
  readonly source: string;
  readonly newline: string;
  readonly node: ParsedNode;
  readonly entries: readonly YamlEntry[];
}

export const spliceYaml: Splicer = (source, step, after, newline) => {
  let node = yamlRoot(source);
  if (!node) return source + yamlLines(after).join(newline) + newline;
  let holder: { parent: Parent; entry: YamlEntry } | undefined;

  for (const [depth, key] of step.path.entries()) {
    const entries: YamlEntry[] = yamlEntries(source, node) ?? [];
    const parent: Parent = { source, newline, node, entries };
    const index = entries.findLastIndex((each) => each.key === String(key));
    const entry = entries[index];
    const value = valueAt(after, step.path.slice(0, depth + 1)) ?? null;
    const last = depth === step.path.length - 1;

    if (last && step.value === undefined) {
      if (!entry) return source;
      if (holder && entries.length === 1 && !isFlow(node))
        return replace(holder.parent, holder.entry, isSeq(node) ? [] : {});
      const rest = remove(parent, entry);
      const repeated = entries.some((other) => other !== entry && other.key === entry.key);
      return repeated ? spliceYaml(rest, step, after, newline) : rest;
    }
    if (!entry || (last && step.insert)) return insert(parent, entry ? index : entries.length, String(key), value);
    if (last || !entry.node || !isCollection(entry.node) || !entry.node.srcToken) return replace(parent, entry, value);
    holder = { parent, entry };
    node = entry.node;
  }
  return source;
};

function replace(parent: Parent, entry: YamlEntry, value: Value): string {
  const { source, newline } = parent;
  const { node, indicatorEnd, end } = entry;
  const inFlow = isFlow(parent.node);
  const empty = !node || node.range[0] === node.range[1];
  const start = empty ? end : node.range[0];
  const old = source.slice(start, end);
  const indent = indentOf(source, entry) + "  ";

  if (!inFlow && indicatorEnd !== undefined && isBlock(value) && !isFlow(node)) {
    const lines = yamlLines(value).join(newline + indent);
    if (isSeq(parent.node)) return splice(source, indicatorEnd, end, ` ${lines}`);
    return splice(
      source,
      indicatorEnd,
      Math.max(end, lineEnd(source, end)),
      commentOn(source, entry) + newline + indent + lines,
    );
  }
  if (isScalar(node) && node.type?.startsWith("BLOCK")) return replaceBlockScalar(parent, start, end, indent, value);

  const text = formatYaml(value, inFlow, old);
  if (empty) return splice(source, end, end, indicatorEnd === undefined ? `: ${text}` : ` ${text}`);
  if (indicatorEnd !== undefined && isCollection(node) && !node.flow) {
    return splice(source, indicatorEnd, lineEnd(source, end), ` ${text}${commentOn(source, entry)}`);
  }
  return splice(source, start, end, text);
}

function replaceBlockScalar(
  { source, newline }: Parent,
  start: number,
  end: number,
  fallback: string,
  value: Value,
): string {
  const old = source.slice(start, end);
  const comment = /^\S+([ \t]+#.*)?/.exec(old)?.[1] ?? "";
  const block = typeof value === "string" ? blockScalar(value, old.startsWith(">")) : undefined;
  const stop = lineEnd(source, end);
  if (!block) return splice(source, start, stop, formatYaml(value, false) + comment);
  const indent = /\n( +)\S/.exec(old)?.[1] ?? fallback;
  const lines = block.lines.map((line) => (line === "" ? "" : indent + line));
  return splice(source, start, stop, [block.header + comment, ...lines].join(newline));
}

function insert({ source, newline, node, entries }: Parent, index: number, key: string, value: Value): string {
  const neighbour = entries[index] ?? entries.at(-1);
  const like = isSeq(node) && isScalar(neighbour?.node) ? source.slice(neighbour.node.range[0], neighbour.end) : "";
  if (isFlow(node) || !neighbour) {
    const item = (isSeq(node) ? "" : `${yamlKey(key, true)}: `) + formatYaml(value, true, like);
    return insertItem(source, { start: node.range[0], end: node.range[1], items: entries }, index, item, newline);
  }
  const indent = indentOf(source, neighbour);
  const text = (isSeq(node) ? yamlLines([value], like) : yamlLines({ [key]: value })).join(newline + indent);
  if (index < entries.length) return splice(source, neighbour.start, neighbour.start, text + newline + indent);
  const at = nextLineStart(source, keptEnd(source, neighbour));
  return splice(source, at, at, indent + text + newline);
}

function remove({ source, node, entries }: Parent, entry: YamlEntry): string {
  const index = entries.indexOf(entry);
  if (isFlow(node)) return removeItem(source, { start: node.range[0], end: node.range[1], items: entries }, index);
  if (startsLine(source, entry.start)) return removeLines(source, entry);
  // The entry shares its line with a dash, which the next entry takes over.
  return splice(source, entry.start, entries[index + 1]?.start ?? entry.end);
}

/** The blank lines after a `|+` scalar are part of its value. */
function keptEnd(source: string, entry: YamlEntry): number {
  const last = yamlEntries(source, entry.node)?.at(-1);
  if (last && !isFlow(entry.node)) return keptEnd(source, last);
  const range = entry.node?.range;
  return range && /^[|>]\d?\+/.test(source.slice(range[0], range[0] + 3)) ? range[1] - 1 : entry.end;
}

/** The comment that ends an entry's first line, with the space before it. */
function commentOn(source: string, { indicatorEnd = 0, end }: YamlEntry): string {
  const stop = lineEnd(source, indicatorEnd);
  return /^[ \t]+#.*/.exec(source.slice(end <= stop ? end : indicatorEnd, stop))?.[0] ?? "";
}

function indentOf(source: string, entry: YamlEntry): string {
  return " ".repeat(entry.start - lineStart(source, entry.start));
}

function isFlow(node: ParsedNode | null): boolean {
  return isCollection(node) && node.flow === true;
}
