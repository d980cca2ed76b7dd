import { CopydeskError } from "../../base/errors";
import type { FieldEdit, FieldPath, Fields, Value } from "../document";
import { isFields, valueAt } from "../values";
import { readJson } from "./json-read";
import { readYaml } from "./yaml-read";

/** Reads `key=value`, or `key:=<json>`, against the fields that the item has now. */
export function parseAssignment(text: string, current: Fields): FieldEdit {
  const equals = text.indexOf("=");
  const forced = text[equals - 1] === ":";
  const key = text.slice(0, Math.max(0, forced ? equals - 1 : equals)).trim();
  if (key === "") {
    throw new CopydeskError(
      "usage",
      `"${text}" does not set a field. Write it as key=value, such as title="Budget passes".`,
    );
  }
  const path = pathOf(key, current);
  const source = text.slice(equals + 1);
  if (forced) return { path, value: jsonValue(key, source) };
  const held = valueAt(current, path);
  const value = typeof held === "string" ? source : typedValue(source);
  // Templates loop over a list, so one value given for it is a list of one.
  if (Array.isArray(held) && (typeof value !== "object" || source === ""))
    return { path, value: source === "" ? [] : [value] };
  return { path, value };
}

function pathOf(key: string, current: Fields): FieldPath {
  const parts = key.split(".");
  const path: (string | number)[] = [];
  while (parts.length > 0) {
    const parent = valueAt(current, path);
    const rest = parts.join(".");
    if (isFields(parent) && Object.hasOwn(parent, rest)) return [...path, rest];
    const part = parts.shift() ?? "";
    if (part === "")
      throw new CopydeskError("usage", `"${key}" has an empty part. Write a nested key as author.name or tags.0.`);
    path.push(/^(0|[1-9]\d*)$/.test(part) && !isFields(parent) ? Number(part) : part);
  }
  return path;
}

function typedValue(source: string): Value {
  if (source === "true" || source === "false") return source === "true";
  if (source === "null") return null;
  if (/^-?\d+(\.\d+)?$/.test(source)) {
    const number = Number(source);
    return String(number) === source && Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : source;
  }
  // Braces without a colon, or doubled, are a placeholder or a shortcode.
  if (!/^(\[.*\]|\{\s*\}|\{(?![{%]).*:.*\})$/s.test(source)) return source;
  try {
    const { value } = readYaml(source);
    return value;
  } catch {
    return source;
  }
}

function jsonValue(key: string, source: string): Value {
  try {
    JSON.parse(source);
    return readJson(source).value;
  } catch {
    throw new CopydeskError(
      "usage",
      `The value after ${key}:= is not JSON. Put text in double quotes, or use ${key}= instead.`,
    );
  }
}
