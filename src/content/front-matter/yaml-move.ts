import { isMap } from "yaml";
import { CopydeskError } from "../../base/errors";
import { indentAt, lineEnd, lineStart, newlineOf, nextLineStart, splitLines } from "../lines";
import { splice, type Span } from "./splice";
import { yamlEntries, yamlRoot, type YamlEntry } from "./yaml-layout";
import { yamlKey } from "./yaml-write";

type Keys = readonly string[];

/** Moves an entry, with its comments, to stand before the entry at `anchor`. The text ends in a line end. */
export function moveYamlEntry(source: string, from: Keys, anchor: Keys): string {
  const text = inBlockStyle(inBlockStyle(source, from.slice(0, -1)), anchor.slice(0, -1));
  const [entry, target] = [entryAt(text, from), entryAt(text, anchor)];
  const { start, end } = linesOf(text, entry);
  const [old, indent] = [indentAt(text, entry.start), indentAt(text, target.start)];
  const moved = splitLines(text.slice(start, end))
    .map((line) => (line.startsWith(old) && line.trim() !== "" ? indent + line.slice(old.length) : line))
    .join("");
  const at = linesOf(text, target).start;
  return at <= start
    ? splice(splice(text, start, end), at, at, moved)
    : splice(splice(text, at, at, moved), start, end);
}

export function renameYamlKey(source: string, keys: Keys, key: string): string {
  const { start, end, indicatorEnd } = entryAt(source, keys);
  return splice(source, start, indicatorEnd === undefined ? end : indicatorEnd - 1, yamlKey(key, true));
}

function entryAt(source: string, keys: Keys): YamlEntry {
  let entry: YamlEntry | undefined;
  for (const key of keys) {
    entry = yamlEntries(source, entry ? entry.node : yamlRoot(source))?.find((each) => each.key === key);
    if (!entry) break;
  }
  if (entry) return entry;
  throw unmovable(keys, "it comes from a YAML alias");
}

/** An entry's lines, with the comments directly above it and the more deeply indented ones below. */
function linesOf(source: string, entry: YamlEntry): Span {
  const indent = indentAt(source, entry.start);
  let [start, end] = [lineStart(source, entry.start), nextLineStart(source, entry.end)];
  while (start > 0 && source.startsWith(`${indent}#`, lineStart(source, start - 1)))
    start = lineStart(source, start - 1);
  const deeper = new RegExp(`^${indent} +#`);
  while (deeper.test(source.slice(end, lineEnd(source, end)))) end = nextLineStart(source, end);
  return { start, end };
}

/** Gives each entry of the mappings along a path lines of its own, since braces can't hold indented lines. */
function inBlockStyle(source: string, keys: Keys): string {
  if (keys.length === 0) return source;
  const text = inBlockStyle(source, keys.slice(0, -1));
  const { node, start, end, indicatorEnd = start } = entryAt(text, keys);
  if (!isMap(node) || !node.flow) return text;
  const entries = yamlEntries(text, node) ?? [];
  const edges = [indicatorEnd, ...entries.flatMap((entry) => [entry.start, entry.end]), end];
  if (edges.some((edge, index) => index % 2 === 0 && /[#&]/.test(text.slice(edge, edges[index + 1])))) {
    throw unmovable(keys, "it has a comment or an anchor among its braces");
  }
  const lead = `${newlineOf(text)}${indentAt(text, start)}  `;
  const lines = entries.map((entry) => lead + text.slice(entry.start, entry.end) + (entry.indicatorEnd ? "" : ":"));
  return splice(text, indicatorEnd, lineEnd(text, end), text.slice(end, lineEnd(text, end)) + lines.join(""));
}

function unmovable(keys: Keys, why: string): CopydeskError {
  return new CopydeskError(
    "invalid-content",
    `"${keys.join(".")}" can't be rearranged: ${why}. Edit the file as text.`,
  );
}
