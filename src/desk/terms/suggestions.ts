import { parseDocument } from "yaml";
import { counted } from "../../base/phrases";
import type { Fields } from "../../content/document";
import type { Cursor } from "../../content/front-matter/cursor";
import { isFields, valueAt } from "../../content/values";
import { holds, type Person } from "../../rules/model/people";
import type { ContentType, Field } from "../../rules/model/rules";
import { breadcrumbOf, grantFor, type Scheme } from "../../rules/model/section";
import { schemesFor } from "../../rules/sections/access";
import { itemsUnder, valueFor, type TermIndex } from "./term-index";

export interface Suggestion {
  readonly kind: "key" | "choice" | "term" | "section";
  readonly label: string;
  readonly detail: string;
  readonly help?: string | undefined;
  /** What replaces the unfinished word, in the file's own syntax. */
  readonly text: string;
}

export interface SuggestionRequest {
  readonly person: Person;
  readonly type: ContentType;
  /** What the file already holds. */
  readonly fields: Fields;
  readonly cursor: Cursor;
}

type Offer = Omit<Suggestion, "text"> & { readonly value: string | number | boolean };

/** The keys or values that fit where someone is typing. References have a completion of their own. */
export function suggestionsFor(index: TermIndex, typing: SuggestionRequest): Suggestion[] {
  const { type, cursor } = typing;
  const field = fieldFor(type.fields, cursor.keys);
  const schemes = type.isComponent ? [] : schemesFor(index.rules, type);
  if (cursor.at === "key" || (cursor.at === "entry" && field?.fields)) {
    return keySuggestions(cursor.keys.length === 0 ? type.fields : (field?.fields ?? []), schemes, typing);
  }
  const scheme = schemes.find((each) => each.field === cursor.keys.join("."));
  const offers = scheme ? sectionOffers(scheme, typing.person) : field ? valueOffers(index, field) : [];
  return offers.map(({ value, ...offer }) => ({ ...offer, text: spell(value, cursor) }));
}

/** For a list, the field of its entries. */
function fieldFor(fields: readonly Field[], [key, ...rest]: readonly string[]): Field | undefined {
  let field = fields.find((each) => each.key === key);
  while (field?.of) field = field.of;
  return rest.length > 0 ? fieldFor(field?.fields ?? [], rest) : field;
}

function keySuggestions(
  defined: readonly Field[],
  schemes: readonly Scheme[],
  typing: SuggestionRequest,
): Suggestion[] {
  const { fields, cursor } = typing;
  const offers = new Map<string, Pick<Suggestion, "detail" | "help">>();
  for (const { key, label, required, help } of defined)
    offers.set(key, { detail: required ? `${label}, required` : label, help });
  for (const { field, label } of schemes) {
    const keys = field?.split(".") ?? [];
    const key = keys.pop();
    if (key && keys.join(".") === cursor.keys.join(".")) offers.set(key, { detail: label });
  }
  const present = valueAt(fields, cursor.keys);
  const keyText = (key: string): string => {
    if (cursor.quote) return spell(key, cursor);
    const bare = cursor.syntax !== "json" && /^[\w-]+$/.test(key);
    return `${bare ? key : JSON.stringify(key)}${cursor.syntax === "toml" ? " = " : ": "}`;
  };
  return [...offers]
    .filter(([key]) => !(isFields(present) && Object.hasOwn(present, key)))
    .map(([key, offer]) => ({ ...offer, kind: "key", label: key, text: keyText(key) }));
}

function sectionOffers({ sections }: Scheme, person: Person): Offer[] {
  const bypasses = holds(person, "bypass sections");
  return sections
    .filter((section) => section.parent && section.enabled && (bypasses || grantFor(person, section)))
    .map((section) => ({ kind: "section", label: section.id, detail: breadcrumbOf(section), value: section.id }));
}

function valueOffers(index: TermIndex, field: Field): Offer[] {
  const widget = field.type.widget(field);
  if (widget.kind === "checkbox")
    return [true, false].map((value) => ({ kind: "choice", label: String(value), detail: "", value }));
  if (widget.kind === "select")
    return widget.options.map(({ value, label }) => ({
      kind: "choice",
      label: value,
      detail: label === value ? "" : label,
      value: String(Number(value)) === value && Number.isFinite(Number(value)) ? Number(value) : value,
    }));
  const vocabulary = widget.kind === "term" ? index.rules.vocabularies.get(widget.vocabulary) : undefined;
  if (!vocabulary) return [];
  return index.entriesOf(vocabulary).map((entry) => {
    const value = valueFor(vocabulary, entry.term);
    const count = counted(itemsUnder(entry).size, "item");
    const detail = value === entry.term.label ? count : `${entry.term.label}, ${count}`;
    return { kind: "term", label: value, detail, value };
  });
}

function spell(value: Offer["value"], { syntax, quote }: Cursor): string {
  if (typeof value !== "string") return String(value);
  if (quote === '"') return JSON.stringify(value).slice(1, -1);
  if (quote) return value.replaceAll("'", "''");
  return syntax === "yaml" && isPlainYaml(value) ? value : JSON.stringify(value);
}

/** Site generators that read YAML 1.1 take "no" for false, and "1:20" for a number. */
function isPlainYaml(text: string): boolean {
  return /^[\p{L}\p{N}][\p{L}\p{N} ./_-]*$/u.test(text) && parseDocument(text, { version: "1.1" }).toJS() === text;
}
