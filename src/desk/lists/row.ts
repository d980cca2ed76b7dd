import type { Item } from "../../catalog/item";
import { sectionsOf } from "../../catalog/item-sections";
import { termsOf } from "../../rules/fields/terms";
import type { ContentType, Rules, Term } from "../../rules/model/rules";
import type { Section } from "../../rules/model/section";
import type { State } from "../../rules/model/workflow";

/** An item or a revision, with all that lists filter and sort by. */
export interface Row {
  readonly key: string;
  readonly path: string;
  /** As it is today. Missing for a revision of an item that was since moved or deleted. */
  readonly item: Item | undefined;
  readonly title: string;
  readonly type: ContentType;
  readonly state: State;
  readonly sections: readonly Section[];
  readonly terms: readonly Term[];
  /** Who made the revision, or the item's latest one. Addresses are in lower case. */
  readonly author: string;
  readonly authorName: string;
  /** Everyone whom the author filter finds it by. */
  readonly authors: readonly string[];
  /** Seconds since the epoch. */
  readonly time: number;
  /** What the text filter searches, folded. */
  readonly text: string;
  readonly revision: { readonly oid: string; readonly message: string } | undefined;
}

/** Without accents or capitals. */
export function foldText(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}

export function sectionsAndTerms(rules: Rules, item: Item | undefined): Pick<Row, "sections" | "terms"> {
  if (!item) return { sections: [], terms: [] };
  return { sections: sectionsOf(rules, item), terms: termsOf(rules, item) };
}

export function nameFor(rules: Rules, address: string, signed = address): string {
  return rules.people.byAddress.get(address)?.name ?? signed;
}
