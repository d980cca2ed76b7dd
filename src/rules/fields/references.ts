import type { Field } from "../model/rules";
import { slotsIn, type ValuePath } from "./values";

/** A reference field's value. */
export interface Reference {
  readonly field: Field;
  readonly path: ValuePath;
  readonly target: string;
}

/** A reference is a path from the repository's root, which people also type with a leading slash. */
export function referencePath(value: string): string {
  return value.trim().replace(/^\.?\//, "");
}

export function referencesIn(fields: readonly Field[], values: unknown): Reference[] {
  const references: Reference[] = [];
  for (const { field, path, value } of slotsIn(fields, values)) {
    if (field.to && typeof value === "string" && value.trim())
      references.push({ field, path, target: referencePath(value) });
  }
  return references;
}

/** The definitions themselves, at any depth. */
export function allFields(fields: readonly Field[]): Field[] {
  return fields.flatMap((field) => [field, ...allFields([...(field.fields ?? []), ...(field.of ? [field.of] : [])])]);
}
