import type { ContentType, Rules, Term, TermLookup } from "../model/rules";
import { covers, type Placed } from "../model/section";
import { slotsIn } from "./values";

interface Classified {
  readonly path: string;
  readonly type: ContentType;
  readonly live?: Pick<Placed, "fields"> | undefined;
  readonly latest?: Pick<Placed, "fields"> | undefined;
}

/** The terms of an item's latest revision, in all vocabularies. */
export function termsOf(rules: Rules, { path, type, live, latest }: Classified): Term[] {
  return termsIn(rules, type, { path, fields: (latest ?? live)?.fields ?? {} });
}

/** The terms of one revision, each once, in the order of its fields. A name with a fault gives none. */
export function termsIn({ vocabularies }: Rules, type: ContentType, item: Placed): Term[] {
  if (vocabularies.size === 0) return [];
  const namings: (TermLookup | undefined)[] = [];
  for (const { field, value } of slotsIn(type.fields, item.fields)) {
    const name = nameIn(value);
    if (field.vocabulary !== undefined && name) namings.push(vocabularies.get(field.vocabulary)?.named(name));
  }
  for (const { scheme, named } of vocabularies.values()) {
    if (!scheme || !covers(scheme, type.id)) continue;
    for (const section of scheme.assignmentOf(item).sections) if (section.parent) namings.push(named(section.id));
  }
  const terms = new Map<string, Term>();
  for (const term of namings.flatMap((naming) => naming?.term ?? [])) {
    const key = `${term.vocabulary}:${term.id}`;
    if (!terms.has(key)) terms.set(key, term);
  }
  return [...terms.values()];
}

/** YAML reads a tag such as 2024 as a number. */
export function nameIn(value: unknown): string {
  return typeof value === "string" || typeof value === "number" ? String(value).trim() : "";
}
