import { z } from "zod";
import type { Field, FieldType } from "../model/rules";

export type ValuePath = readonly (string | number)[];

/** One value in a file's fields, with the field that it belongs to. */
export interface Slot {
  readonly field: Field;
  readonly path: ValuePath;
  readonly value: unknown;
}

const compiled = new WeakMap<FieldType, z.ZodType>();

export function fits(type: FieldType, value: unknown): boolean {
  const schema = compiled.get(type) ?? z.fromJSONSchema(type.schema);
  compiled.set(type, schema);
  return schema.safeParse(value).success;
}

export function isEmpty(field: Field, value: unknown): boolean {
  if (value === undefined || value === null || (typeof value === "string" && value.trim() === "")) return true;
  if (Array.isArray(value) && field.multiple)
    return value.every((each) => isEmpty({ ...field, multiple: false }, each));
  return field.type.isEmpty?.(value) ?? false;
}

/** Every defined field at any depth, and each value of one that holds several. A lone value counts as a list of one. */
export function* slotsIn(fields: readonly Field[], values: unknown, within: ValuePath = []): Generator<Slot> {
  const record = (values ?? {}) as Readonly<Record<string, unknown>>;
  for (const field of fields) {
    yield* slotsOf(field, Object.hasOwn(record, field.key) ? record[field.key] : undefined, [...within, field.key]);
  }
}

function* slotsOf(field: Field, value: unknown, path: ValuePath): Generator<Slot> {
  if (field.multiple && Array.isArray(value) && !isEmpty(field, value)) {
    const one = { ...field, multiple: false, required: false };
    for (const [index, each] of value.entries()) yield* slotsOf(one, each, [...path, index]);
    return;
  }
  yield { field, path, value };
  if (typeof value !== "object" || value === null) return;
  if (field.fields && !Array.isArray(value)) yield* slotsIn(field.fields, value, path);
  if (field.of && Array.isArray(value)) {
    for (const [index, each] of value.entries()) yield* slotsOf(field.of, each, [...path, index]);
  }
}

/** The field at a path of keys and positions. */
export function fieldAt(fields: readonly Field[], [key, ...rest]: ValuePath): Field | undefined {
  let field = fields.find((each) => each.key === key);
  let left = rest;
  for (; field && typeof left[0] === "number"; left = left.slice(1)) {
    field = field.multiple ? { ...field, multiple: false } : field.of;
  }
  return field && left.length > 0 ? fieldAt(field.fields ?? [], left) : field;
}

/** Any value as plain text, by its field's type where it has a field and fits it. */
export function formatValue(field: Field | undefined, value: unknown): string {
  if (value === undefined || value === null) return "";
  if (Array.isArray(value) && (!field || field.multiple)) {
    return value.map((each) => formatValue(field && { ...field, multiple: false }, each)).join(", ");
  }
  if (field && fits(field.type, value)) return field.type.format(value as never, field);
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

/** The values that a new item starts with. */
export function defaultsOf(fields: readonly Field[]): Record<string, unknown> {
  return Object.fromEntries(
    fields.flatMap(({ key, default: own, fields: inner, multiple }) => {
      const nested = inner && !multiple ? defaultsOf(inner) : {};
      return own !== undefined ? [[key, own]] : Object.keys(nested).length > 0 ? [[key, nested]] : [];
    }),
  );
}
