import { CopydeskError } from "../../base/errors";
import type { FieldPath, Value } from "../document";
import { doubleQuoted, formatNumber, isFields, isHugeInteger, needsEscapes, startsWithDay } from "../values";

const DATE = /^.{10}(?:[T ](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z|[-+](?:[01]\d|2[0-3]):[0-5]\d)?)?$/;
const TIME = /^(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?$/;

export function tomlKey(path: FieldPath): string {
  return path.map((key) => (/^[\w-]+$/.test(String(key)) ? key : doubleQuoted(String(key)))).join(".");
}

/** Spells a value on one line, in the style of `like`: the source of the value it replaces, or of its neighbour. */
export function formatToml(value: Value, like = ""): string {
  if (value === null) {
    throw new CopydeskError("invalid-content", "TOML front matter has no null. Give a value, or remove the field.");
  }
  if (Array.isArray(value)) return `[${value.map((item) => formatToml(item)).join(", ")}]`;
  if (isFields(value)) {
    const entries = Object.entries(value).map(([key, item]) => `${tomlKey([key])} = ${formatToml(item)}`);
    return entries.length === 0 ? "{}" : `{ ${entries.join(", ")} }`;
  }
  if (typeof value === "number") return formatNumber(value);
  if (typeof value === "boolean") return String(value);

  if (!/^["']/.test(like) && startsWithDay(value) && DATE.test(value)) return value;
  if (TIME.test(like) && TIME.test(value)) return value;
  if (isHugeInteger(like) && isHugeInteger(value)) return value;
  return like.startsWith("'") && !value.includes("'") && !needsEscapes(value) ? `'${value}'` : doubleQuoted(value);
}

/** Keeps a multi-line string multi-line. */
export function formatTomlLike(value: Value, old: string, newline: string): string {
  const opening = /^("""|''')(\r?\n)?/.exec(old);
  if (!opening || typeof value !== "string") return formatToml(value, old);
  const lines = value.split("\n");
  // A string's line ends are part of its value, so only line feeds can be written as they are.
  const literal =
    (lines.length === 1 || newline === "\n") &&
    !lines.some(needsEscapes) &&
    !/^\n|\\|"""|'''|^\+\+\+|^---|^\.\.\./m.test(value);
  return literal ? `${opening[0]}${value}${opening[1]}` : doubleQuoted(value);
}
