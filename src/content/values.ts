import type { FieldPath, Fields, Value } from "./document";

export function isFields(value: Value | undefined): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Looks at own keys only, so `constructor` and `__proto__` are names like any other. */
export function valueAt(root: Value | undefined, path: FieldPath): Value | undefined {
  let value = root;
  for (const key of path) {
    if (Array.isArray(value)) value = /^\d+$/.test(String(key)) ? value[Number(key)] : undefined;
    else value = isFields(value) && Object.hasOwn(value, key) ? value[key] : undefined;
  }
  return value;
}

export function setOwn(fields: Fields, key: string, value: Value): void {
  if (key !== "__proto__") fields[key] = value;
  else Object.defineProperty(fields, key, { value, enumerable: true, writable: true, configurable: true });
}

/** The order of keys does not count. */
export function sameValue(a: Value | undefined, b: Value | undefined): boolean {
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, index) => sameValue(item, b[index]));
  }
  if (!isFields(a) || !isFields(b)) return a === b;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => sameValue(a[key], valueAt(b, [key])));
}

export function keysOf(...all: Fields[]): string[] {
  return [...new Set(all.flatMap((fields) => Object.keys(fields)))];
}

/** Whether the text is a whole number that a double would round. */
export function isHugeInteger(text: string): boolean {
  return /^-?[1-9]\d*$/.test(text) && !Number.isSafeInteger(Number(text));
}

/** Spells a number so that YAML 1.1, TOML and JSON all read the same number back. */
export function formatNumber(value: number): string {
  const text = Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value);
  return text.replace(/^(-?\d+)e/, "$1.0e");
}

/** Whether the text begins with a day that the calendar has. */
export function startsWithDay(text: string): boolean {
  const day = /^\d{4}-\d\d-\d\d/.exec(text)?.[0];
  return day !== undefined && new Date(day).toJSON()?.startsWith(day) === true;
}

/** A double-quoted string on one line, valid in YAML, TOML and JSON. */
export function doubleQuoted(text: string): string {
  return JSON.stringify(text).replace(
    /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Whether only a double-quoted string can hold the text on one line. */
export function needsEscapes(text: string): boolean {
  return /[\p{Cc}\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]/u.test(text);
}
