import type { Rules } from "../rules/model/rules";
import { effective, type Scheme, type Section } from "../rules/model/section";
import { schemesFor } from "../rules/sections/access";
import { currentIn, settles, type PlacedDraft, type SectionRevisions } from "../rules/sections/section-revisions";
import type { Item } from "./item";
import { findStored } from "./locate";
import { recordsOf } from "./records";
import type { Snapshot } from "./snapshot";

/** The sections that lists show an item in. Content of a disabled section is under its parent. */
export function sectionsIn(scheme: Scheme, item: Item): Section[] {
  const placed = currentIn(scheme, shallowStanding(item));
  return [...new Set(placed ? scheme.assignmentOf(placed).sections.map(effective) : [])];
}

export function sectionsOf(rules: Rules, item: Item): Section[] {
  return schemesFor(rules, item.type).flatMap((scheme) => sectionsIn(scheme, item));
}

/** What access to an item depends on. Older revisions are read only where the latest leaves its sections in doubt. */
export async function sectionRevisionsOf(snapshot: Snapshot, item: Item): Promise<SectionRevisions> {
  const schemes = schemesFor(snapshot.rules, item.type);
  const { live, drafts: latest } = shallowStanding(item);
  const drafts = [...latest];
  for (const commit of item.draft?.revisions.slice(1) ?? []) {
    if (schemes.every((scheme) => drafts.some((draft) => settles(scheme, draft)))) break;
    const [record] = recordsOf(commit);
    const path = record?.moveTo ?? record?.item ?? item.path;
    const stored = await findStored(snapshot.repository, commit.tree, path);
    if (stored)
      drafts.push({ path, fields: (await snapshot.summaryOf(path, stored.entry.oid)).fields, checked: !!record });
  }
  return { live, drafts };
}

function shallowStanding({ path, live, latest, draft }: Item): SectionRevisions {
  const drafts: PlacedDraft[] =
    draft && latest
      ? [{ path: draft.moveTo ?? path, fields: latest.fields, checked: draft.claimedState !== undefined }]
      : [];
  return { live: live && { path, fields: live.fields }, drafts };
}
