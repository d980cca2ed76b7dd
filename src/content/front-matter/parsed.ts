import type { FieldPath, Fields, Problem, Value } from "../document";
import { MAX_DEPTH, MAX_EXPANDED_CHARACTERS, MAX_VALUES } from "../limits";
import { detach } from "../text";
import { setOwn } from "../values";

/** What a reader makes of a block. Lines count from the start of the block. */
export interface Parsed {
  /** Null for a block that holds nothing. */
  readonly value: Value;
  readonly warnings: readonly Problem[];
}

/** Why a block can't be read, and on which of its lines. */
export class Unreadable extends Error {
  constructor(
    message: string,
    readonly line = 1,
  ) {
    super(message);
  }
}

export function tooDeep(line?: number): Unreadable {
  return new Unreadable(`The fields nest more than ${MAX_DEPTH} levels deep, which is the limit. Flatten them.`, line);
}

export function tooMany(): Unreadable {
  return new Unreadable(
    `With any aliases expanded, the fields pass the limit of ${MAX_VALUES.toLocaleString("en")} values or ` +
      `${MAX_EXPANDED_CHARACTERS / 2 ** 20} MB. Use fewer aliases, or split the file.`,
  );
}

export function repeatedKey(key: string, line: number): Problem {
  const message = detach(`"${key}" is set more than once, and the last value counts. Remove the others.`);
  return { severity: "warning", message, line };
}

/** Copies a parser's output into plain values, within the limits. `spelling` gives the source of a date. */
export function toValue(raw: unknown, spelling?: (path: FieldPath) => string | undefined): Value {
  const path: (string | number)[] = [];
  let values = 0;
  let characters = 0;

  function child(key: string | number, item: unknown): Value {
    if (path.push(key) > MAX_DEPTH) throw tooDeep();
    if (typeof key === "string") characters += key.length;
    const value = copy(item);
    path.pop();
    return value;
  }

  function copy(item: unknown): Value {
    if (typeof item === "string") characters += item.length;
    if (++values > MAX_VALUES || characters > MAX_EXPANDED_CHARACTERS) throw tooMany();
    if (item === null || item === undefined) return null;
    if (typeof item === "string") return detach(item);
    if (typeof item === "boolean" || (typeof item === "number" && Number.isFinite(item))) return item;
    if (typeof item !== "object" || item instanceof Date) return detach(spelling?.(path) ?? String(item));
    if (Array.isArray(item)) return item.map((each, index) => child(index, each));
    const fields: Fields = {};
    for (const [key, each] of Object.entries(item)) setOwn(fields, key, child(key, each));
    return fields;
  }

  return copy(raw);
}
