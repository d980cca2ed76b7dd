import type { Placed, Scheme } from "../model/section";

/** A draft revision. It is `checked` if Copydesk made it, and so asked whether its author held its sections. */
export interface PlacedDraft extends Placed {
  readonly checked: boolean;
}

/** The revisions that say which sections an item is in. */
export interface SectionRevisions {
  readonly live?: Placed;
  /** Newest first, as far back as one that `settles` every scheme. */
  readonly drafts: readonly PlacedDraft[];
}

function isAssigned(scheme: Scheme, placed: Placed): boolean {
  return scheme.assignmentOf(placed).sections.length > 0;
}

export function settles(scheme: Scheme, draft: PlacedDraft): boolean {
  return draft.checked && isAssigned(scheme, draft);
}

/** The revision that no draft can overrule: the live one, else the last that was placed by someone entitled to. */
export function settledIn(scheme: Scheme, { live, drafts }: SectionRevisions): Placed | undefined {
  return (
    live ??
    drafts.find((draft) => settles(scheme, draft)) ??
    drafts.findLast((draft) => isAssigned(scheme, draft)) ??
    drafts[0]
  );
}

/** The newest revision that names a section. Clearing one, or breaking the front matter, opens and closes nothing. */
export function currentIn(scheme: Scheme, { live, drafts }: SectionRevisions): Placed | undefined {
  return drafts.find((draft) => isAssigned(scheme, draft)) ?? live ?? drafts[0];
}
