import type { Rules } from "../config/read-rules";
import type { ContentType } from "../config/read-types";
import type { Placed } from "../model/plugins";
import { covers, type Scheme } from "../model/section";
import type { VocabularySource } from "../schema/vocabularies";
import { slotsIn } from "./values";
import type { Field } from "./widgets";

export interface Term {
  /** The id of its vocabulary. */
  readonly vocabulary: string;
  /** Its path in the hierarchy, such as "sea/fishing". A free tag has its name in lower case, and an item its path. */
  readonly id: string;
  readonly key: string;
  readonly label: string;
  readonly parent: Term | undefined;
  readonly formerly: readonly string[];
  readonly fields: Readonly<Record<string, unknown>>;
}

export type Naming = { term: Term; fault?: undefined } | { term?: undefined; fault: string };

export interface Vocabulary {
  readonly id: string;
  readonly label: string;
  readonly free: boolean;
  /** Those that the configuration lists, each before its children. Free tags and items are known only to the index. */
  readonly terms: readonly Term[];
  /** Set if its terms are the sections of a scheme. */
  readonly scheme: Scheme | undefined;
  /** Set if its terms are items. Content then names a term by its path, as in a reference. */
  readonly type: ContentType | undefined;
  readonly fields: readonly Field[];
  readonly source: VocabularySource;
  /** The one term with this id, key, label or former name, in any letter case. */
  named(name: string): Naming;
}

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
  const namings: (Naming | undefined)[] = [];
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
