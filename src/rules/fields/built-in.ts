import { counted, listed } from "../../base/phrases";
import type { Field, FieldType } from "../model/rules";
import { pathFault } from "../paths/item-path";
import { referencePath } from "./references";
import { formatValue } from "./values";
import { partsOf, widgetOf } from "./widgets";

const TEXT = { type: ["string", "number"], description: "text" };
const DAY =
  /^(\d{4})-(\d\d)-(\d\d)(?:[Tt ]+(?:[01]?\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)? ?(?:[Zz]|[+-]\d\d?(?::?\d\d)?)?)?$/;

function outOfRange<T extends number | string>(
  value: T,
  { min, max }: Field,
  spell: (limit: T) => string,
): string | undefined {
  if (min !== undefined && value < (min as T)) return `must be at least ${spell(min as T)}`;
  return max !== undefined && value > (max as T) ? `must be at most ${spell(max as T)}` : undefined;
}

function validateText(value: string | number, field: Field): string | undefined {
  const text = String(value);
  if (field.pattern && !field.pattern.test(text)) return `must match the pattern ${field.pattern.source}`;
  return outOfRange([...text].length, field, (limit) => `${counted(limit, "character")} long`);
}

const string: FieldType = {
  id: "string",
  schema: TEXT,
  validate: validateText,
  widget: () => ({ kind: "line" }),
  format: String,
};

const number: FieldType = {
  id: "number",
  schema: { type: "number", description: "a number, without quotes" },
  validate: (value: number, field) => outOfRange(value, field, String),
  widget: () => ({ kind: "number" }),
  format: String,
};

const boolean: FieldType = {
  id: "boolean",
  schema: { type: "boolean", description: "true or false" },
  widget: () => ({ kind: "checkbox" }),
  format: (value: boolean) => (value ? "Yes" : "No"),
};

const date: FieldType = {
  id: "date",
  schema: { type: "string", description: "a date, such as 2024-03-01" },
  validate(value: string, field) {
    const [, year, month, day] = (DAY.exec(value.trim()) ?? []).map(Number);
    const real =
      year !== undefined && month !== undefined && new Date(Date.UTC(year, month - 1, day)).getUTCMonth() === month - 1;
    return real ? outOfRange(value.trim().slice(0, 10), field, String) : "must be a real date, written as 2024-03-01";
  },
  widget: () => ({ kind: "date" }),
  format: (value: string) => value.replace(/^(\S{10})[Tt ]+(\d\d?:\d\d).*/, "$1 $2"),
};

const choice: FieldType = {
  id: "choice",
  schema: { type: ["string", "number", "boolean"], description: "one of its options" },
  needs: ["options"],
  validate: (value: string, { options }) =>
    options?.has(String(value)) ? undefined : `must be ${listed([...(options?.keys() ?? [])], "or", 20)}`,
  widget: ({ options }) => ({
    kind: "select",
    options: [...(options ?? [])].map(([value, label]) => ({ value, label })),
  }),
  format: (value: string, { options }) => options?.get(String(value)) ?? String(value),
};

const list: FieldType = {
  id: "list",
  schema: { type: "array", description: "a list" },
  isEmpty: (value) => Array.isArray(value) && value.length === 0,
  validate: (value: unknown[], field) =>
    outOfRange(value.length, field, (limit) => `${counted(limit, "entry", "entries")} long`),
  widget: ({ of }) => ({ kind: "list", of: of ? widgetOf(of) : { kind: "line" } }),
  format: (value: unknown[], { of }) => value.map((each) => formatValue(of, each)).join(", "),
};

const object: FieldType = {
  id: "object",
  schema: { type: "object", description: "a group of keys and values" },
  needs: ["fields"],
  isEmpty: (value) => typeof value === "object" && Object.keys(value ?? {}).length === 0,
  widget: ({ fields = [] }) => ({ kind: "group", parts: partsOf(fields) }),
  format: (value: Record<string, unknown>, { fields = [] }) =>
    fields
      .filter(({ key }) => value[key] !== undefined)
      .map((field) => `${field.label}: ${formatValue(field, value[field.key])}`)
      .join("; "),
};

const file: FieldType = {
  id: "file",
  schema: { type: "string", description: "the path or address of a file" },
  validate: validateText,
  widget: () => ({ kind: "file" }),
  format: String,
};

const image: FieldType = {
  ...file,
  id: "image",
  validate: (value: string, field) =>
    /^https?:|\.(a?png|jpe?g|gif|webp|avif|svg|ico|bmp|tiff?|heic)([?#].*)?$/i.test(value)
      ? validateText(value, field)
      : "must be a picture, such as a .jpg or .png file",
  widget: () => ({ kind: "image" }),
};

const reference: FieldType = {
  id: "reference",
  schema: { type: "string", description: "the path of an item" },
  needs: ["to"],
  validate(value: string, { to = [] }, { types }) {
    const path = referencePath(value);
    const fault = pathFault(path);
    if (fault) return `points at a path that ${fault}`;
    const type = [...types.values()].find((each) => each.matches(path));
    const wanted = to.map((id) => types.get(id)?.label ?? id);
    return type && to.includes(type.id)
      ? undefined
      : `must be the path, from the repository's root, of a ${listed(wanted, "or")}`;
  },
  widget: ({ to = [], owned }) => ({ kind: "reference", to, owned }),
  format: String,
};

const term: FieldType = {
  id: "term",
  schema: { type: ["string", "number"], description: "the name of a term" },
  needs: ["vocabulary"],
  validate(value: string | number, field, rules) {
    if (field.to) return reference.validate?.(String(value) as never, field, rules);
    const { fault } = rules.vocabularies.get(field.vocabulary ?? "")?.named(String(value)) ?? {};
    return fault ? `must name one term: ${fault}` : validateText(value, field);
  },
  widget: (field) => (field.to ? reference.widget(field) : { kind: "term", vocabulary: field.vocabulary ?? "" }),
  format: String,
};

const text: FieldType = { ...string, id: "text", widget: () => ({ kind: "lines" }) };

export const BUILT_IN_TYPES: readonly FieldType[] = [
  string,
  text,
  number,
  boolean,
  date,
  choice,
  list,
  object,
  image,
  file,
  term,
  reference,
];

/** Stands in for a type whose extension is not running here. Its values are kept, and not checked. */
export function absentType(id: string): FieldType {
  return {
    id,
    schema: { description: "anything" },
    widget: () => ({ kind: "raw" }),
    format: (value) => formatValue(undefined, value),
  };
}
