import type { Fields, Format } from "../document";
import { encodeText } from "../text";
import { formatJson } from "./json-edit";
import { formatToml, tomlKey } from "./toml-write";
import { isBlock, yamlLines } from "./yaml-write";

/** The body follows the front matter exactly as given. A YAML file has no body; `none` with fields gets YAML. */
export function createDocument(format: Format, fields: Fields, body: string): Uint8Array {
  const head = headLines(format, fields).map((line) => `${line}\n`);
  return encodeText(head.join("") + (format === "yaml-file" ? "" : body), "utf-8");
}

function headLines(format: Format, fields: Fields): string[] {
  if (format === "json") return [formatJson(fields, "\n", "  ")];
  if (format === "toml") {
    return ["+++", ...Object.entries(fields).map(([key, value]) => `${tomlKey([key])} = ${formatToml(value)}`), "+++"];
  }
  const lines = isBlock(fields) ? yamlLines(fields) : [];
  return format === "yaml-file" || (format === "none" && lines.length === 0) ? lines : ["---", ...lines, "---"];
}
