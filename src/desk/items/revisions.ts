import { labelFor } from "../../base/phrases";
import type { Item } from "../../catalog/item";
import { findStored } from "../../catalog/locate";
import { isAnnotation, recordsOf, type ItemRecord } from "../../catalog/records";
import type { Snapshot } from "../../catalog/snapshot";
import type { Commit } from "../../git/repository";
import { parseMessage } from "../../git/trailers";
import type { State } from "../../rules/model/workflow";
import type { Desk } from "../core/desk";

export interface RevisionEntry {
  readonly commit: Commit;
  /** Where the item's main file stands in this revision. */
  readonly path: string;
  readonly state: State;
  readonly record: ItemRecord | undefined;
  /** The log message, without the trailers. */
  readonly message: string;
  /** Whether it is the one that the live branch holds. */
  readonly onLive: boolean;
}

/** An item's revisions, newest first, through any moves. */
export async function history(desk: Desk, path: string): Promise<RevisionEntry[]> {
  const snapshot = await desk.catalog.snapshot();
  return historyOf(snapshot, await snapshot.item(path));
}

export async function historyOf(snapshot: Snapshot, item: Item): Promise<RevisionEntry[]> {
  const past = item.live ? await pastOf(snapshot, item, item.path, snapshot.live) : [];
  const forward: RevisionEntry[] = [];
  let { path } = item;
  for (const commit of item.draft?.revisions ?? []) {
    const entry = entryFor(item, commit, path, item.type.workflow.initial);
    forward.push(commit === item.draft?.revisions[0] ? { ...entry, state: item.state } : entry);
    path = entry.record?.movedFrom ?? path;
  }
  const live = past.map((entry, index) =>
    index === 0 && item.live ? { ...entry, onLive: true, state: item.live.state } : entry,
  );
  // Latest comes first. Below it, a hot-fix made while the draft was open stands where it happened in time.
  const merged = forward.splice(0, 1);
  const since = item.draft ? await snapshot.repository.commitsBetween([snapshot.live.oid], [item.draft.tip.oid]) : [];
  const later = new Set(since.map(({ oid }) => oid));
  for (const entry of live) {
    const time = later.has(entry.commit.oid) ? entry.commit.author.time : -Infinity;
    while (forward[0] && forward[0].commit.author.time > time) merged.push(...forward.splice(0, 1));
    merged.push(entry);
  }
  return [...merged, ...forward];
}

async function pastOf(snapshot: Snapshot, item: Item, path: string, tip: Commit): Promise<RevisionEntry[]> {
  const { workflow } = item.type;
  const commits = await snapshot.commitsOf(path, tip.oid);
  // The tip may be the commit that published a move away from this path.
  const drafted = await draftedIn(snapshot, new Set([tip, ...commits]), path);
  const entries: RevisionEntry[] = [];
  for (const commit of commits) {
    const entry = entryFor(item, commit, path, drafted.has(commit.oid) ? workflow.initial : workflow.firstPublished);
    const { record } = entry;
    if (isAnnotation(record) && !(await changes(snapshot, commit, path))) continue;
    // Other commits only mention the path, or belong to another item that once stood here or was on its way here.
    if (
      !record &&
      (recordsOf(commit).some(({ moveTo }) => moveTo === path) || !(await changes(snapshot, commit, path)))
    ) {
      continue;
    }
    if (record?.change === "delete" && !drafted.has(commit.oid) && entries.length > 0) break;
    entries.push(entry);
    if (record?.movedFrom !== undefined && record.movedFrom !== path) {
      const before = await pastOf(snapshot, item, record.movedFrom, commit);
      return [...entries, ...before.filter((older) => older.commit.oid !== commit.oid)];
    }
    if (record?.change === "create") break;
  }
  return entries;
}

/** What each merge brought in. One that publishes 500 items is in 500 histories. */
const brought = new WeakMap<Commit, readonly string[]>();

/** The commits that reached the live branch as part of one of this item's drafts. */
async function draftedIn({ repository }: Snapshot, commits: Iterable<Commit>, path: string): Promise<Set<string>> {
  const drafted = new Set<string>();
  for (const commit of commits) {
    const [first, ...others] = commit.parents;
    const publishes = recordsOf(commit).some(
      ({ item, movedFrom, change }) => (item === path || movedFrom === path) && change !== "merge",
    );
    if (!first || others.length === 0 || !publishes) continue;
    const oids = brought.get(commit) ?? (await repository.commitsBetween(others, [first])).map(({ oid }) => oid);
    brought.set(commit, oids);
    for (const oid of oids) drafted.add(oid);
  }
  return drafted;
}

async function changes({ repository }: Snapshot, commit: Commit, path: string): Promise<boolean> {
  const [parent] = commit.parents;
  // A shallow clone lacks the parents of its oldest commits.
  const tree = parent && (await repository.readCommit(parent).catch(() => undefined))?.tree;
  const [before, after] = [
    tree ? await findStored(repository, tree, path) : undefined,
    await findStored(repository, commit.tree, path),
  ];
  return after !== undefined && (before?.entry.oid !== after.entry.oid || before.offlineState !== after.offlineState);
}

function entryFor(item: Item, commit: Commit, path: string, plainState: State): RevisionEntry {
  const record = recordsOf(commit).find((each) => each.item === path);
  const id = record?.state ?? plainState.id;
  const state = item.type.workflow.states.get(id) ?? { id, label: labelFor(id), published: false, default: false };
  return {
    commit,
    path: record?.moveTo ?? path,
    state,
    record,
    message: parseMessage(commit.message).text,
    onLive: false,
  };
}
