import { CopydeskError } from "../../base/errors";
import { counted, listed } from "../../base/phrases";
import { readBranches, type Draft } from "../../catalog/drafts";
import { sameFiles } from "../../catalog/item-files";
import { recordsOf } from "../../catalog/records";
import type { Snapshot } from "../../catalog/snapshot";
import { chainOf } from "../../catalog/unsent";
import type { Commit, Oid, Repository } from "../../git/repository";
import type { Desk } from "../core/desk";
import { requireIdentity } from "../core/identity";
import { DISCARDED } from "../items/discard";
import { PushVerifier, RefusalError } from "../verify/push-verifier";
import { verifyDraftMove } from "../verify/verify";
import { movesBetween, type Tips } from "./branches";
import { combineTrees } from "./combine";
import type { Notice } from "./notice";
import type { Proposals } from "./proposals";
import { replayRebasedRevision } from "./rebased";
import { Replay } from "./replay";
import { replayDraft } from "./replay-draft";
import { isEditorial, isPublication, replayLiveCommit } from "./replay-live";

export interface SyncState {
  /** This clone, before anything is taken in. */
  readonly snapshot: Snapshot;
  readonly local: Tips;
  readonly server: Tips;
  readonly seen: Tips;
  /** Sends the live branch's other commits too. */
  readonly all: boolean;
  /** Why the server will not take the live branch, once it has said so. Publishes then go back to their queues. */
  readonly liveRefused?: string | undefined;
  /** Where the live branch is protected. */
  readonly proposals?: Proposals | undefined;
}

export interface Plan {
  /** What this clone's branches and the server's are to be. */
  readonly local: Tips;
  readonly server: Tips;
  /** Tips that leave this clone's branches, for safety copies. */
  readonly replaced: readonly Oid[];
  readonly discarded: readonly Oid[];
  readonly notices: readonly Notice[];
  /** Something can be sent only after this push. */
  readonly again: boolean;
}

/** Works out a sync without moving a ref. Only the branches that differ are read. */
export async function planSync(desk: Desk, situation: SyncState): Promise<Plan> {
  const { repository } = desk;
  const { snapshot, local, server, seen, proposals } = situation;
  const { liveRef } = snapshot;
  const serverLive = server.get(liveRef);
  const differing = [...new Set([...local.keys(), ...server.keys()])].filter(
    (ref) => ref !== liveRef && (local.get(ref) !== server.get(ref) || proposals?.retired.has(ref)),
  );
  const tipsIn = (tips: Tips): Oid[] => [liveRef, ...differing].flatMap((ref) => tips.get(ref) ?? []);
  const own = await repository.commitsBetween(tipsIn(local), [...tipsIn(server), ...tipsIn(seen)]);
  const chain = chainOf(snapshot.live.oid, own);
  const unrelated: Commit[] = [];
  for (const commit of situation.all ? [] : chain) {
    if (!(await isEditorial(repository, commit)) && !(serverLive && (await isPull(repository, commit, serverLive))))
      unrelated.push(commit);
  }
  if (!serverLive) return planFirstPush(situation, unrelated);

  const replay = new Replay(
    desk,
    liveRef,
    new Set(own.map(({ oid }) => oid)),
    (await repository.signsCommits()) ? (await desk.identity())?.email : undefined,
  );
  const strays = new Set(snapshot.drafts.strays.map(({ ref }) => ref));
  const mine = [...snapshot.drafts.byPath.values()].filter(({ ref }) => differing.includes(ref));
  const discarded = await endedHere(replay, situation, differing);
  const ended = new Set([...discarded, ...(proposals?.retired.keys() ?? [])]);
  // A hot-fix that no longer fits joins the item's draft, even one that is the same here and on the server.
  const hotFixed = chain
    .flatMap(recordsOf)
    .flatMap(({ item, change }) => (change === "hot-fix" ? (snapshot.drafts.byPath.get(item)?.ref ?? []) : []));
  replay.sandbox.set(
    serverLive,
    [...differing, ...hotFixed].flatMap((ref) =>
      server.has(ref) && !ended.has(ref) ? [[ref, server.get(ref) ?? ""] as const] : [],
    ),
  );
  for (const { ref, reason } of snapshot.drafts.strays)
    replay.tell("stray", ref, `${ref} is not a draft, and is left alone. ${reason}`);

  const held = new Set<string>();
  if (unrelated.length > 0) replay.notices.push(unrelatedNotice(unrelated));
  await proposals?.restart(replay, discarded);
  const later = await bringLive(replay, situation, unrelated.length > 0 ? [] : chain);
  await proposals?.takeFrom(replay);
  for (const draft of mine) {
    if (unrelated.length > 0 && (await restsOnUnsent(replay, snapshot, draft))) held.add(draft.ref);
    else if (replay.unsent.has(draft.tip.oid)) await replayDraft(replay, draft);
  }

  const sendable = replay.live;
  const staged = replay.tips();
  const next = { local: new Map(local), server: new Map(server).set(liveRef, sendable) };
  let again = false;
  for (const ref of new Set([...differing, ...staged.keys()])) {
    if (ref === liveRef || strays.has(ref) || held.has(ref)) continue;
    const tip = staged.get(ref);
    put(next.local, ref, tip);
    // A new draft in the place of a discarded one is a deletion and then a creation, since drafts are never rewritten.
    if (ended.has(ref) && tip) again = true;
    put(next.server, ref, ended.has(ref) ? undefined : tip);
  }
  await holdRefused(replay, server, next.server);
  for (const commit of later) await replayLiveCommit(replay, commit);
  next.local.set(liveRef, unrelated.length > 0 ? await mergedWithServer(desk, snapshot.live, serverLive) : replay.live);

  const gone = mine
    .filter(({ ref, tip }) => !next.local.has(ref) && !replay.unsent.has(tip.oid))
    .map(({ tip }) => tip.oid);
  const lost = new Set((await repository.commitsBetween(gone, tipsIn(next.local))).map(({ oid }) => oid));
  return {
    ...next,
    again,
    replaced: [...replay.kept],
    discarded: gone.filter((oid) => lost.has(oid)),
    notices: replay.notices,
  };
}

/** Brings the unsent live commits, and gives those that have to stay here because the server refuses the branch. */
async function bringLive(replay: Replay, { liveRefused }: SyncState, chain: readonly Commit[]): Promise<Commit[]> {
  const later: Commit[] = [];
  for (const commit of chain) {
    if (await isPull(replay.repository, commit, replay.live)) {
      replay.keep(commit);
      continue;
    }
    if (await replayRebasedRevision(replay, commit)) continue;
    if (liveRefused === undefined || isPublication(commit)) await replayLiveCommit(replay, commit, liveRefused);
    else later.push(commit);
  }
  if (later.length > 0)
    replay.tell(
      "held",
      undefined,
      `${counted(later.length, "change")} to the live branch can't be sent. ${liveRefused}`,
    );
  return later;
}

/** A merge of the server's own commits, as by "git pull", has nothing to add once the rest is on top of them. */
async function isPull(repository: Repository, commit: Commit, serverLive: Oid): Promise<boolean> {
  if (commit.parents.length < 2 || isPublication(commit)) return false;
  return (await repository.commitsBetween(commit.parents.slice(1), [serverLive])).length === 0;
}

/** The server's drafts that were discarded here, and that nobody has added to since. */
async function endedHere(
  replay: Replay,
  { snapshot: { repository, live, rules }, local, server, seen }: SyncState,
  differing: readonly string[],
): Promise<Set<string>> {
  const shared = differing.filter((ref) => server.has(ref) && seen.has(ref) && local.get(ref) !== seen.get(ref));
  if (shared.length === 0) return new Set();
  const commitsOf = async (refs: Iterable<readonly [string, Oid]>): Promise<Map<Oid, Commit>> => {
    const branches = await readBranches(repository, rules, live.oid, [...refs]);
    return new Map([...branches.values()].flatMap(({ line }) => line.map((commit) => [commit.oid, commit])));
  };
  const discarded = await commitsOf(await repository.listRefs(DISCARDED));
  const going = await commitsOf([...local].filter(([ref]) => differing.includes(ref)));
  const ended = new Set<string>();
  for (const ref of shared) {
    const tip = discarded.get(seen.get(ref) ?? "");
    if (!tip || going.has(tip.oid)) continue;
    const path = recordsOf(tip)[0]?.item;
    if (server.get(ref) === tip.oid) ended.add(ref);
    else
      replay.tell("returned", path, `The draft of ${path ?? ref} is not discarded after all: someone has added to it.`);
  }
  return ended;
}

/** A draft of a text that only an unsent commit has would give that text away. */
async function restsOnUnsent(replay: Replay, snapshot: Snapshot, { base, path }: Draft): Promise<boolean> {
  if (!replay.unsent.has(base.oid)) return false;
  const sent = await snapshot.placement(await replay.repository.readCommit(replay.live), path);
  const rests = !sameFiles((await snapshot.placement(base, path)).files, sent.files);
  if (rests) replay.tell("held", path, `The draft of ${path} builds on a commit that is not sent, and waits for it.`);
  return rests;
}

/** Leaves the server's tip as it is for each draft that the current rules refuse. */
async function holdRefused(replay: Replay, before: Tips, next: Map<string, Oid>): Promise<void> {
  const { desk, sandbox } = replay;
  const moves = movesBetween(before, next).filter(({ ref, to }) => ref !== sandbox.liveRef && to);
  if (moves.length === 0) return;
  const { rules } = await sandbox.desk.begin();
  const verifier = new PushVerifier(
    desk,
    sandbox.liveRef,
    { before, moves: movesBetween(before, next).filter(({ ref }) => ref !== sandbox.liveRef) },
    { trusting: true },
  );
  for (const move of moves) {
    try {
      await verifyDraftMove(verifier, rules, replay.live, move);
    } catch (error) {
      if (!(error instanceof RefusalError)) throw error;
      const { item, message } = error.on(move.ref);
      // What it went on from may have been published in this very sync.
      const published = move.from && (await replay.repository.commitsBetween([move.from], [replay.live])).length === 0;
      put(next, move.ref, published ? undefined : move.from);
      replay.tell("held", item, `Your changes to ${item ?? move.ref} are kept here, and not sent. ${message}`);
    }
  }
}

/** Takes in the server's commits as "git pull" would, which rewrites none of the person's own. */
async function mergedWithServer(desk: Desk, mine: Commit, serverLive: Oid): Promise<Oid> {
  const { repository } = desk;
  const arrived = await repository.commitsBetween([serverLive], [mine.oid]);
  const fork = chainOf(serverLive, arrived)[0]?.parents[0];
  if (arrived.length === 0) return mine.oid;
  const tree =
    fork &&
    (await combineTrees(repository, {
      base: await repository.readCommit(fork),
      mine,
      theirs: await repository.readCommit(serverLive),
    }));
  if (!tree)
    throw new CopydeskError(
      "conflict",
      'Your own commits on the live branch clash with the server\'s. Settle that with "git pull", and sync again.',
    );
  const author = requireIdentity(await desk.identity());
  return repository.writeCommit({
    tree,
    parents: [mine.oid, serverLive],
    author,
    message: "Merge the server's live branch",
  });
}

/** A server without the live branch gets all of it or nothing. */
function planFirstPush({ snapshot, local, server }: SyncState, unrelated: readonly Commit[]): Plan {
  const plan = { local, server, replaced: [], discarded: [], notices: [], again: false };
  if (unrelated.length > 0) return { ...plan, notices: [unrelatedNotice(unrelated)] };
  const drafts = [...snapshot.drafts.byPath.values()].map(({ ref, tip }) => [ref, tip.oid] as const);
  return { ...plan, server: new Map([...drafts, ...server, [snapshot.liveRef, snapshot.live.oid]]) };
}

function unrelatedNotice(commits: readonly Commit[]): Notice {
  const subjects = listed(
    commits.map(({ message }) => `"${message.split("\n")[0]}"`),
    "and",
    3,
  );
  const message = `The live branch has ${counted(commits.length, "commit")} that Copydesk did not make: ${subjects}. Nothing is published until you send those too (--all).`;
  return { kind: "unrelated", message };
}

function put(tips: Map<string, Oid>, ref: string, tip: Oid | undefined): void {
  if (tip) tips.set(ref, tip);
  else tips.delete(ref);
}
