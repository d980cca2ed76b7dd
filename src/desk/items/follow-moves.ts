import { fileTypeOf } from "../../catalog/item-type";
import { findStored } from "../../catalog/locate";
import { mentionsIn } from "../../catalog/mentions";
import { recordsOf } from "../../catalog/records";
import type { Snapshot } from "../../catalog/snapshot";
import type { Address } from "../../content/markdown/addresses";
import type { FileLocation } from "../../content/markdown/rewrite-link";
import { isFile, type Commit, type Entry, type Oid } from "../../git/repository";
import { followSiteChanges, type Sides } from "./follow-site-changes";
import { locationOf, rewriteLinks, type Move } from "./rewrite-links";

const known = new WeakMap<Snapshot, Map<Oid, Promise<Move[][]>>>();

/**
 * Gives a draft and its base the mending that the live file has had since. A paragraph that the draft rewrote then
 * does not clash over a link in it, and a link that the draft added follows its target too.
 */
export async function followMoves(snapshot: Snapshot, base: Commit, path: string, sides: Sides): Promise<Sides> {
  const { repository, rules, live } = snapshot;
  const type = fileTypeOf(rules, path);
  if (!type || !sides.draft || base.oid === live.oid || sides.draft.oid === sides.base?.oid) return sides;
  if (snapshot.siteReader) return followSiteChanges(snapshot, snapshot.siteReader, base, path, sides);
  if (mentionsIn(await snapshot.partAt(path, type, sides.draft.oid)).length === 0) return sides;
  const byBase = known.get(snapshot) ?? new Map<Oid, Promise<Move[][]>>();
  const reading = byBase.get(base.oid) ?? movesSince(snapshot, base);
  known.set(snapshot, byBase.set(base.oid, reading));
  const rounds = await reading;
  const standing = (address: Address): Promise<FileLocation | undefined> => fileAt(snapshot, address);
  const mend = async (entry: Entry | undefined): Promise<Entry | undefined> => {
    if (!entry || rounds.length === 0) return entry;
    let bytes = await repository.readBlob(entry.oid);
    for (const all of rounds) {
      const moves = all.filter(({ to }) => to.path !== path);
      bytes = await rewriteLinks({ rules, moves, standing }, path, bytes);
    }
    return { ...entry, oid: await repository.writeBlob(bytes) };
  };
  return { base: await mend(sides.base), draft: await mend(sides.draft), live: sides.live };
}

/** The file of the live branch that an address names by its path. */
export async function fileAt(
  { repository, rules, live }: Snapshot,
  address: Address,
): Promise<FileLocation | undefined> {
  const path = address.startsWith("file:") && address.slice("file:".length);
  return path && isFile((await findStored(repository, live.tree, path))?.entry) ? locationOf(rules, path) : undefined;
}

/** Those of each commit, oldest first. A path that is in use again may be meant as it is, and is left out. */
async function movesSince(snapshot: Snapshot, base: Commit): Promise<Move[][]> {
  const { repository, rules, live } = snapshot;
  const spotIn = async (commit: Oid, path: string): Promise<FileLocation> => {
    const stored = await findStored(repository, (await repository.readCommit(commit)).tree, path);
    return locationOf(rules, path, stored && (await snapshot.summaryOf(path, stored.entry.oid)).fields);
  };
  const rounds: Move[][] = [];
  for (const commit of await repository.commitsBetween([live.oid], [base.oid])) {
    const moves: Move[] = [];
    for (const { item, movedFrom } of recordsOf(commit)) {
      const [parent] = commit.parents;
      if (!movedFrom || !parent || (await findStored(repository, live.tree, movedFrom))) continue;
      moves.push({ from: await spotIn(parent, movedFrom), to: await spotIn(commit.oid, item) });
    }
    if (moves.length > 0) rounds.unshift(moves);
  }
  return rounds;
}
