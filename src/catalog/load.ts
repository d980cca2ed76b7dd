import type { Oid } from "../git/repository";
import type { ContentType, Rules } from "../rules/model/rules";
import { takeDownState, type State } from "../rules/model/workflow";
import { folderOf, nameOf } from "../rules/paths/item-path";
import type { Draft } from "./drafts";
import { hidingFlags, type Item, type Version } from "./item";
import type { StoredFile } from "./locate";
import { problemsOfVersion } from "./problems";
import type { BlobAt } from "./summaries";

export type Content = Pick<Version, "summary" | "components">;

export interface ItemParts {
  readonly rules: Rules;
  readonly path: string;
  readonly type: ContentType;
  readonly liveCommit: Oid;
  readonly stored?: StoredFile & Content & { readonly recordedState?: string };
  readonly draft?: Draft;
  readonly drafted?: Content;
  readonly unsent: boolean;
  readonly proposed?: boolean;
}

export function assembleItem({
  rules,
  path,
  type,
  liveCommit,
  stored,
  draft,
  drafted,
  unsent,
  proposed,
}: ItemParts): Item | undefined {
  const version = (blob: Oid, state: State, { summary, components }: Content): Version => ({
    blob,
    state,
    fields: summary.fields,
    summary,
    components,
  });
  const live = stored && version(stored.entry.oid, liveState(path, type, stored), stored);
  const claimed = draft?.claimedState === undefined ? undefined : type.workflow.states.get(draft.claimedState);
  // Only the live branch can hold a default state, whatever a draft's trailer says.
  const state = draft ? (claimed && !claimed.default ? claimed : type.workflow.initial) : live?.state;
  if (!state) return undefined;
  const latest = draft ? (draft.blob && drafted ? version(draft.blob, state, drafted) : undefined) : live;
  const published = live?.state.published ?? false;
  return {
    path,
    type,
    title: (latest ?? live)?.summary.title ?? titleFromPath(path),
    state,
    published,
    pending: published && draft !== undefined,
    unsent,
    proposed,
    live,
    latest,
    draft,
    problems: latest ? problemsOfVersion(rules, { path, type, summary: latest.summary }, latest.components) : [],
    seen: draft?.tip.oid ?? liveCommit,
  };
}

function liveState(path: string, { workflow }: ContentType, stored: NonNullable<ItemParts["stored"]>): State {
  if (stored.offlineState !== undefined) {
    const state = workflow.states.get(stored.offlineState);
    return state && !state.published ? state : takeDownState(workflow);
  }
  if (hidingFlags(path, stored.summary.fields).length > 0) return workflow.initial;
  const recorded = stored.recordedState === undefined ? undefined : workflow.states.get(stored.recordedState);
  return recorded?.published ? recorded : workflow.firstPublished;
}

function titleFromPath(path: string): string {
  const stem = nameOf(path).replace(/\.[^.]+$/, "");
  return /^_?index$/i.test(stem) ? nameOf(folderOf(path)) || stem : stem;
}

export function blobsOf(path: string, stored: StoredFile | undefined, draft: Draft | undefined): BlobAt[] {
  return [stored?.entry.oid, draft?.blob].flatMap((oid) => (oid ? [{ path, oid }] : []));
}

/** With one published state, a file's place tells its state. With several, only history does. */
export function hasSeveralPublishedStates({ workflow }: ContentType): boolean {
  for (const state of workflow.states.values()) if (state.published && state !== workflow.firstPublished) return true;
  return false;
}
