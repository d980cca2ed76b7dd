import { CopydeskError, hasCode } from "../../base/errors";
import { findLiveBranch } from "../../catalog/live-rules";
import type { Snapshot } from "../../catalog/snapshot";
import type { Oid, RefMove, Remote, Repository, TransportOptions } from "../../git/repository";
import type { Desk } from "../core/desk";
import { keepDiscarded } from "../items/discard";
import {
  localTips,
  movesBetween,
  REPLACED,
  SEEN,
  SENDING,
  serverTips,
  tipsUnder,
  type Names,
  type Tips,
} from "./branches";
import { SyncFailure, type Notice } from "./notice";
import { planSync, type Plan } from "./plan";
import { Proposals } from "./proposals";
import { Sender } from "./sender";

export interface SyncRequest extends TransportOptions {
  /** Consents to sending the live branch's commits that Copydesk did not make. */
  readonly all?: boolean | undefined;
}

export interface Synced {
  readonly remote: string;
  /** The branches that changed here, and those that changed on the server. */
  readonly received: readonly string[];
  readonly sent: readonly string[];
  readonly notices: readonly Notice[];
}

const MOST_ROUNDS = 8;

/**
 * Takes in the server's live branch and drafts, puts unsent work on top, and sends it. This clone changes in one
 * step before anything is sent, so wherever it is interrupted, the next sync goes on from there.
 */
export async function sync(desk: Desk, request: SyncRequest = {}): Promise<Synced> {
  const { repository } = desk;
  const remote = await requireRemote(repository);
  const [received, sent, notices] = [new Set<string>(), new Set<string>(), new Map<string, Notice>()];
  let refusal: { error: CopydeskError; against: string } | undefined;
  let liveRefused: CopydeskError | undefined;
  let apart = false;

  for (let round = 1; ; round++) {
    const { snapshot, names, tracked } = await fetch(desk, remote, request);
    const [local, server, stored] = [
      await localTips(repository, names),
      await serverTips(repository, remote, names),
      await tipsUnder(repository, SEEN, names),
    ];
    const seen = new Map([...tracked, ...stored]);
    await requireNotRewritten(repository, seen.get(names.liveRef), server.get(names.liveRef));
    const against = JSON.stringify([...server].sort());
    // A refusal by a server that has not moved is its own will, and no lost race.
    if (refusal?.against === against) {
      if (liveRefused) throw new SyncFailure(refusal.error, [...notices.values()]);
      if (apart) liveRefused = refusal.error;
      apart = true;
    }
    try {
      if (local.get(names.liveRef) !== snapshot.live.oid)
        throw new CopydeskError("stale", "The site keeps changing here. Sync again.");
      const proposals = await Proposals.read(desk, remote, snapshot, server);
      const plan = await planSync(desk, {
        proposals,
        snapshot,
        local,
        server,
        seen,
        all: request.all ?? false,
        liveRefused: liveRefused?.message,
      });
      const outgoing = movesBetween(server, plan.server);
      await takeIn(repository, names, { local, server, stored }, plan, outgoing, proposals?.localMoves());
      for (const { ref } of movesBetween(local, plan.local)) received.add(ref);
      for (const notice of plan.notices) notices.set(`${notice.kind} ${notice.path ?? notice.message}`, notice);
      const sender = new Sender(repository, remote, names, request, sent);
      const refused = apart ? await sender.apart(outgoing) : await sender.together(outgoing);
      const [first] = refused?.values() ?? [];
      if (first && sent.size === 0) throw new SyncFailure(first, [...notices.values()]);
      for (const [ref, { message }] of refused ?? []) {
        const path = [...snapshot.drafts.byPath.values()].find((draft) => draft.ref === ref)?.path;
        notices.set(`held ${ref}`, {
          kind: "held",
          path,
          message: `${path ?? ref} is kept here, and not sent. ${message}`,
        });
      }
      const proposed = await proposals?.send(desk, request);
      for (const ref of proposed?.sent ?? []) sent.add(ref);
      for (const notice of proposed?.notices ?? []) notices.set(`proposed ${notice.branch}`, notice);
      if (!plan.again || round >= MOST_ROUNDS)
        return { remote: remote.name, received: [...received], sent: [...sent], notices: [...notices.values()] };
    } catch (error) {
      if (error instanceof SyncFailure || !(error instanceof CopydeskError)) throw error;
      if (!hasCode(error, "rejected", "stale") || round >= MOST_ROUNDS)
        throw new SyncFailure(error, [...notices.values()]);
      if (error.code === "rejected") refusal = { error, against };
    }
  }
}

async function requireRemote(repository: Repository): Promise<Remote> {
  const remote = await repository.remoteFor(await findLiveBranch(repository));
  if (remote) return remote;
  throw new CopydeskError(
    "no-remote",
    "This site has no server to sync with. Add one: git remote add origin <address>",
  );
}

async function fetch(
  desk: Desk,
  remote: Remote,
  options: TransportOptions,
): Promise<{ snapshot: Snapshot; names: Names; tracked: Tips }> {
  const before = await desk.catalog.snapshot().catch((error: unknown) => followServer(desk, remote, options, error));
  const names = { liveRef: before.liveRef, prefix: `refs/heads/${before.rules.draftPrefix}` };
  // Before its first sync, a clone knows the server only from what git has fetched.
  const tracked = (await desk.repository.readRef(SEEN + before.rules.liveBranch))
    ? new Map()
    : await serverTips(desk.repository, remote, names);
  await remote.fetch(options);
  return { snapshot: await desk.catalog.snapshot(), names, tracked };
}

/** While the rules here are broken, the one thing to do is to take the server's newer ones, which may be mended. */
async function followServer(
  { repository, catalog }: Desk,
  remote: Remote,
  options: TransportOptions,
  error: unknown,
): Promise<Snapshot> {
  if (!hasCode(error, "invalid-config")) throw error;
  const ref = await findLiveBranch(repository);
  await remote.fetch(options);
  const [from, to] = [await repository.readRef(ref), await repository.readRef(remote.trackingRef(ref))];
  if (!from || !to || (await repository.commitsBetween([from], [to])).length > 0) throw error;
  await repository.moveRefs([{ ref, from, to }], "copydesk: sync");
  return catalog.snapshot();
}

async function requireNotRewritten(repository: Repository, seen: Oid | undefined, now: Oid | undefined): Promise<void> {
  if (!seen || !now || (await repository.commitsBetween([seen], [now])).length === 0) return;
  const advice = "Nothing was changed here. Ask whoever did it, and then work in a fresh clone.";
  throw new CopydeskError(
    "rewritten",
    `The server's live branch was rewritten, and no longer has ${seen.slice(0, 10)}. ${advice}`,
  );
}

async function takeIn(
  repository: Repository,
  names: Names,
  now: Record<"local" | "server" | "stored", Tips>,
  plan: Plan,
  outgoing: readonly RefMove[],
  more: readonly RefMove[] = [],
): Promise<void> {
  const sending = new Map(outgoing.flatMap(({ ref, to }) => (to && ref !== names.liveRef ? [[ref, to] as const] : [])));
  const copies = await repository.listRefs(REPLACED);
  const moves = [
    ...movesBetween(now.local, plan.local),
    // A draft that goes out unchanged must still be as the plan saw it.
    ...[...sending.keys()].flatMap((ref) =>
      now.local.get(ref) === plan.local.get(ref) ? { ref, from: now.local.get(ref), to: now.local.get(ref) } : [],
    ),
    ...movesBetween(now.stored, now.server, SEEN),
    ...movesBetween(await tipsUnder(repository, SENDING, names), sending, SENDING),
    ...plan.replaced.flatMap((oid) =>
      copies.has(REPLACED + oid) ? [] : { ref: REPLACED + oid, from: undefined, to: oid },
    ),
    ...plan.discarded.map(keepDiscarded),
    ...more,
  ];
  if (moves.length > 0) await repository.moveRefs(moves, "copydesk: sync");
}
