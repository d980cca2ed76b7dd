import { draftRefFor, readBranches, type Draft } from "../../catalog/drafts";
import { sameFiles, type ItemFiles } from "../../catalog/item-files";
import { recordsOf } from "../../catalog/records";
import type { Snapshot } from "../../catalog/snapshot";
import { chainOf } from "../../catalog/unsent";
import type { Commit, Oid, Repository } from "../../git/repository";
import type { Tips } from "./branches";
import { combineFiles, combineTrees } from "./combine";
import type { Unsent } from "./replay-draft";

/** The first parents that `tip` has and `other` lacks, oldest first. */
export async function chainBeyond(repository: Repository, tip: Oid, other: Oid): Promise<Commit[]> {
  return chainOf(tip, await repository.commitsBetween([tip], [other]));
}

/** Whether the live branch has a proposal's commits, or at some point had all of its changes, as after a squash. */
export async function isMerged(repository: Repository, chain: readonly Commit[], live: Oid): Promise<boolean> {
  const [fork, mine] = [chain[0]?.parents[0], chain.at(-1)];
  if (!fork || !mine) return !mine;
  const base = await repository.readCommit(fork);
  const changed = (await repository.diffTrees(base.tree, mine.tree)).length > 0;
  for (const theirs of await chainBeyond(repository, live, fork)) {
    const has = changed
      ? (await combineTrees(repository, { base, mine, theirs })) === theirs.tree
      : theirs.message.includes(mine.message.trim());
    if (has) return true;
  }
  return false;
}

/**
 * The server's drafts that a pull request has published, each with the edits that came after. `published` are the
 * draft tips that merged proposals name. A host may delete a proposal before this clone sees it, so texts count too.
 */
export async function mergedDrafts(
  snapshot: Snapshot,
  server: Tips,
  published: ReadonlySet<Oid>,
): Promise<Map<string, Unsent | undefined>> {
  const { repository, rules, liveRef } = snapshot;
  const live = await repository.readCommit(server.get(liveRef) ?? "");
  const merged = new Map<string, Unsent | undefined>();
  const refs = [...server].filter(([ref]) => ref !== liveRef);
  for (const [ref, { tip, found }] of await readBranches(repository, rules, live.oid, refs)) {
    if (!found) {
      const items = recordsOf(await repository.readCommit(tip)).map(({ item }) => draftRefFor(rules, item));
      if (items.includes(ref)) merged.set(ref, undefined);
    } else if (!("reason" in found)) {
      const start = found.line.find(({ oid }) => published.has(oid)) ?? (await revisionOnLive(snapshot, found, live));
      if (!start) continue;
      const commits = found.line.slice(0, found.line.indexOf(start)).reverse();
      const path = placeAt(found, start);
      const edited = commits.some(({ tree }) => tree !== start.tree);
      merged.set(ref, edited ? { path, start, startsAt: path, commits } : undefined);
    }
  }
  return merged;
}

/** The newest revision that, if published, gives just what some commit of the live branch did to the item. */
async function revisionOnLive(snapshot: Snapshot, draft: Draft, live: Commit): Promise<Commit | undefined> {
  const { repository } = snapshot;
  const blobAt = async ({ tree }: Commit): Promise<Oid | undefined> =>
    (await repository.entryAt(tree, draft.path))?.oid;
  if ((await blobAt(draft.base)) === (await blobAt(live))) return undefined;
  const filesAt = async (commit: Commit, path = draft.path): Promise<ItemFiles> =>
    (await snapshot.placement(commit, path)).files;
  const base = await filesAt(draft.base);
  const liveChanges: { theirs: ItemFiles; commit: Commit }[] = [];
  let before = draft.base;
  for (const commit of await chainBeyond(repository, live.oid, draft.base.oid)) {
    if ((await blobAt(commit)) !== (await blobAt(before))) liveChanges.push({ theirs: await filesAt(before), commit });
    before = commit;
  }
  for (const revision of draft.revisions) {
    const path = placeAt(draft, revision);
    const mine = await filesAt(revision, path);
    if (path === draft.path && sameFiles(base, mine)) continue;
    // A rebase lays the revisions down one by one, so each is also tried against the text before the first.
    for (const { theirs, commit } of liveChanges) {
      for (const side of new Set([theirs, liveChanges[0]?.theirs ?? theirs])) {
        const { files, clean } = await combineFiles(repository, draft.path, { base, mine, theirs: side });
        if (clean && sameFiles(files, await filesAt(commit, path))) return revision;
      }
    }
  }
  return undefined;
}

function placeAt({ path, line, revisions }: Draft, commit: Commit): string {
  const revision = line.slice(line.indexOf(commit)).find((each) => revisions.includes(each));
  return (revision && recordsOf(revision)[0]?.moveTo) ?? path;
}
