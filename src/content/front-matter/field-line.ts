import type { FieldPath } from "../document";
import { lineAt, withLineFeeds } from "../lines";
import { decodeText } from "../text";
import { valueAt } from "../values";
import { findBlock } from "./blocks";
import { jsonFieldOffset } from "./json-edit";
import { readDocument } from "./read";
import { tomlFieldOffset } from "./toml-edit";
import { yamlFieldOffset } from "./yaml-layout";

/** The line of the file, counted from 1, on which a field begins. */
export function fieldLine(path: string, bytes: Uint8Array, field: FieldPath): number | undefined {
  if (field.length === 0 || valueAt(readDocument(path, bytes).fields, field) === undefined) return undefined;
  const text = withLineFeeds(decodeText(bytes).text);
  const { format, start, end, isProgram } = findBlock(path, text);
  if (isProgram) return lineAt(text, start + Math.max(0, text.slice(start, end).indexOf(String(field[0]))));
  const find = format === "toml" ? tomlFieldOffset : format === "json" ? jsonFieldOffset : yamlFieldOffset;
  const offset = find(text.slice(start, end), field);
  return offset === undefined ? undefined : lineAt(text, start + offset);
}
