import { CopydeskError } from "../../base/errors";
import type { FieldEdit, FieldPath, Fields, Value } from "../document";
import { isFields, keysOf, sameValue, valueAt } from "../values";

/** One splice. Its path has a number for each list position and a string for each key. */
export interface Step extends FieldEdit {
  /** Makes room in a list instead of replacing the item there. */
  readonly insert?: boolean;
}

/** Rewrites a block's source for one step. `after` is what the fields must then be. */
export type Splicer = (source: string, step: Step, after: Fields, newline: string) => string;

/** Each step parses the block again, so a value that differs in more places than this is written whole. */
const MOST_STEPS = 40;

/** Breaks an edit into the smallest steps, so that what a list or an object keeps is not rewritten. */
export function stepsFor(fields: Fields, edit: FieldEdit): Step[] {
  const old = valueAt(fields, edit.path);
  if (sameValue(old, edit.value)) return [];
  const path = checkedPath(fields, edit.path);
  const steps = differences(path, old, edit.value);
  return steps.length > MOST_STEPS ? [{ path, value: edit.value }] : steps;
}

export function differences(path: FieldPath, old: Value | undefined, value: Value | undefined): Step[] {
  if (sameValue(old, value)) return [];
  if (Array.isArray(old) && Array.isArray(value)) return listDifferences(path, old, value);
  if (!isFields(old) || !isFields(value)) return [{ path, value }];
  // Additions come first: a block that became empty on the way would lose its style.
  return keysOf(value, old).flatMap((key) => differences([...path, key], valueAt(old, [key]), valueAt(value, [key])));
}

function listDifferences(path: FieldPath, old: Value[], value: Value[]): Step[] {
  const shorter = Math.min(old.length, value.length);
  let tail = 0;
  while (tail < shorter && sameValue(old.at(-1 - tail), value.at(-1 - tail))) tail++;
  const paired = shorter - tail;
  return [
    ...value.slice(0, paired).flatMap((item, index) => differences([...path, index], old[index], item)),
    ...value
      .slice(paired, value.length - tail)
      .map((item, index) => ({ path: [...path, paired + index], value: item, insert: true })),
    ...old.slice(paired, old.length - tail).map(() => ({ path: [...path, paired], value: undefined })),
  ];
}

export function applyStep(fields: Fields, step: Step): Fields {
  function apply(parent: Value | undefined, depth: number): Value | undefined {
    const key = step.path[depth];
    if (key === undefined) return step.value;
    const child = apply(valueAt(parent, [key]), depth + 1);
    if (typeof key === "number") {
      const replaced = step.insert && depth === step.path.length - 1 ? 0 : 1;
      return (Array.isArray(parent) ? parent : []).toSpliced(key, replaced, ...(child === undefined ? [] : [child]));
    }
    const copy = isFields(parent) ? parent : {};
    if (child !== undefined) return { ...copy, [key]: child };
    return Object.fromEntries(Object.entries(copy).filter(([other]) => other !== key));
  }
  return apply(fields, 0) as Fields;
}

function checkedPath(fields: Fields, path: FieldPath): FieldPath {
  const refuse = (why: string): never => {
    throw new CopydeskError("invalid-content", `"${path.join(".")}" can't be set: ${why}`);
  };
  if (path.length === 0) refuse("it names no field. Give the field's key.");
  return path.map((key, depth) => {
    const parent = valueAt(fields, path.slice(0, depth)) ?? (typeof key === "number" ? [] : {});
    const name = path.slice(0, depth).join(".");
    if (isFields(parent)) return String(key);
    if (!Array.isArray(parent))
      return refuse(`"${name}" is a single value. Set "${name}" as a whole, or remove it first.`);
    if (/^\d+$/.test(String(key)) && Number(key) <= parent.length) return Number(key);
    return refuse(`"${name}" is a list of ${parent.length}. Give a position from 0 to ${parent.length}.`);
  });
}
