import type { Value } from "../document";
import { doubleQuoted, formatNumber, isFields, isHugeInteger, needsEscapes, startsWithDay } from "../values";

const DATE =
  /^\d{4}-\d\d-\d\d(?:[T ](?:[01]?\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?(?: ?(?:Z|[-+]\d\d?(?::?\d\d)?))?)?$/;

/** What YAML 1.1, which Jekyll and MkDocs read, or 1.2 would take for something other than text. */
const NOT_TEXT = [
  /^(?:y|n|yes|no|on|off|true|false|null|~|=|<<|[-+]?\.(?:inf|nan))$/i,
  /^[-+]?(?:(?:\d[\d_,:]*(?:\.[\d_]*)?|\.[\d_]*)(?:e[-+]?\d+)?|0[xob][\da-f_,]+)$/i,
  /^[-+]?e[-+]?\d+$/i,
  /^\d{4}-\d\d?-\d\d?(?:$|[Tt ]+\d\d?:)/,
];
const SYNTAX = /^$|^[\s\-?:,[\]{}#&*!|>'"%@`]|^\.\.\.|:\s|\s#|[\s:]$/;

/** Spells a value on one line, in the style of `like`: the source of the value it replaces, or of its neighbour. */
export function formatYaml(value: Value, inFlow: boolean, like = ""): string {
  if (Array.isArray(value)) return `[${value.map((item) => formatYaml(item, true)).join(", ")}]`;
  if (isFields(value)) {
    const entries = Object.entries(value).map(([key, item]) => `${yamlKey(key, true)}: ${formatYaml(item, true)}`);
    return entries.length === 0 ? "{}" : `{ ${entries.join(", ")} }`;
  }
  if (typeof value === "number") return formatNumber(value);
  if (typeof value !== "string") return String(value);

  if (like.startsWith('"')) return doubleQuoted(value);
  if (like.startsWith("'")) return needsEscapes(value) ? doubleQuoted(value) : `'${value.replaceAll("'", "''")}'`;
  if (/^(?:$|~$|null$|\d{4}-\d\d?-\d)/.test(like) && startsWithDay(value) && DATE.test(value)) return value;
  if (isHugeInteger(like) && isHugeInteger(value)) return value;
  return isPlain(value, inFlow) ? value : doubleQuoted(value);
}

export function yamlKey(key: string, inFlow: boolean): string {
  return isPlain(key, inFlow) ? key : doubleQuoted(key);
}

/** Whether a value is written on lines below its key. */
export function isBlock(value: Value): boolean {
  return typeof value === "object" && value !== null && Object.keys(value).length > 0;
}

/** A value in block style, without indentation or line ends. */
export function yamlLines(value: Value, like = ""): string[] {
  if (Array.isArray(value) && isBlock(value)) {
    return value.flatMap((item) => yamlLines(item, like).map((line, index) => (index === 0 ? "- " : "  ") + line));
  }
  if (!isFields(value) || !isBlock(value)) return [formatYaml(value, false, like)];
  return Object.entries(value).flatMap(([key, item]) =>
    isBlock(item)
      ? [`${yamlKey(key, false)}:`, ...yamlLines(item).map((line) => `  ${line}`)]
      : [`${yamlKey(key, false)}: ${formatYaml(item, false)}`],
  );
}

/** The header and lines of a `|` or `>` scalar, if one can hold the text exactly. */
export function blockScalar(text: string, folded: boolean): { header: string; lines: string[] } | undefined {
  const lines = text.replace(/\n$/, "").split("\n");
  if (!/^\S/.test(text) || !/\S/.test(lines.at(-1) ?? "") || lines.some(needsEscapes)) return undefined;
  return { header: (folded && lines.length === 1 ? ">" : "|") + (text.endsWith("\n") ? "" : "-"), lines };
}

function isPlain(text: string, inFlow: boolean): boolean {
  if (SYNTAX.test(text) || needsEscapes(text) || (inFlow && /[,[\]{}:?]/.test(text))) return false;
  return !NOT_TEXT.some((pattern) => pattern.test(text));
}
