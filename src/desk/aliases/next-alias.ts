import type { Draft } from "../../catalog/drafts";
import type { Item } from "../../catalog/item";
import type { Part } from "../../catalog/parts";
import { recordFor, type ItemRecord } from "../../catalog/records";
import type { Snapshot } from "../../catalog/snapshot";
import { comesFrom } from "../../content/aliases/alias";
import type { AliasRule } from "../../rules/schema/aliases";
import { aliasIn, pageOf, patternAlias } from "./page";

/** An item on its way to the site. */
export interface Candidate {
  readonly item: Item;
  readonly draft: Draft | undefined;
  readonly page: Part;
  readonly rule: AliasRule;
}

export type NextAlias =
  | { readonly kind: "kept"; readonly alias: string | undefined }
  | { readonly kind: "manual" | "generated"; readonly alias: string };

/** The alias that publishing gives, before clashes are looked at. It reads no other item. */
export function nextAlias(snapshot: Snapshot, candidate: Candidate): NextAlias {
  const { item, page, rule } = candidate;
  const before = item.live && pageOf(item, item.live);
  const [was, given] = [before && aliasIn(before, rule), aliasIn(page, rule)];
  const base = patternAlias(snapshot, page, rule);
  const choice = choiceIn(candidate);
  if (given !== undefined && given !== was) {
    const generated = choice?.alias === "generated" && base !== undefined && comesFrom(given, base, rule);
    return generated ? { kind: "generated", alias: base } : { kind: "manual", alias: given };
  }
  // An alias that the draft lacks comes back, since revisions from before the first publication never have one.
  const kept = { kind: "kept", alias: was } as const;
  if (base === undefined) return kept;
  if (!before || (was === undefined && !item.published)) return { kind: "generated", alias: base };
  if (rule.onChange === "keep" || choice?.alias === "manual") return kept;
  const formerBase = patternAlias(snapshot, before, rule);
  const followed = was === undefined || (formerBase !== undefined && comesFrom(was, formerBase, rule));
  return followed && formerBase !== base ? { kind: "generated", alias: base } : kept;
}

/** Whether the address that it has, or had until it was archived, will lead to the new one. */
export function leavesRedirect(candidate: Omit<Candidate, "page">): boolean {
  const { item, rule } = candidate;
  return item.live?.state.default === true && (choiceIn(candidate)?.oldAlias ?? rule.onChange) !== "replace";
}

function choiceIn({ item, draft }: Omit<Candidate, "page">): ItemRecord | undefined {
  return draft?.line.map((commit) => recordFor(commit, item.path)).find((record) => record?.alias);
}
