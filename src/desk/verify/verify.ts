import { CopydeskError, hasCode } from "../../base/errors";
import { listed } from "../../base/phrases";
import { draftRefFor } from "../../catalog/drafts";
import { findLiveBranch } from "../../catalog/live-rules";
import { recordsOf } from "../../catalog/records";
import { chainOf } from "../../catalog/unsent";
import type { Oid, RefMove } from "../../git/repository";
import type { Rules } from "../../rules/model/rules";
import { lastReadable } from "../admin/apply";
import type { Desk } from "../core/desk";
import { permitAny } from "../items/direct-change";
import { mergeDraft } from "../items/merge-draft";
import type { Evidence } from "./authorship";
import { verifyDraft } from "./draft-commits";
import { verifyLiveCommit } from "./live-commits";
import { PushVerifier, RefusalError, type Refusal } from "./push-verifier";
import { requireProvenSchedules } from "./scheduled-runs";

export interface VerifyRequest extends Evidence {
  /** Those that are neither the live branch nor drafts pass. */
  readonly moves: readonly RefMove[];
  /** A server names it, so that a pushed branch can't declare itself live. */
  readonly liveRef?: string | undefined;
  /** The branches before the moves, as a server has them. By default there is only what the moves start from. */
  readonly before?: ReadonlyMap<string, Oid> | undefined;
}

export interface Verdict {
  readonly refusals: readonly Refusal[];
  readonly judged: number;
  /** How many commits' authors were taken at their word. */
  readonly unproven: number;
}

/** Replays the rules over the commits that some moves of refs bring. Its cost follows their number. */
export async function verify(desk: Desk, request: VerifyRequest): Promise<Verdict> {
  const { repository } = desk;
  const liveRef = request.liveRef ?? (await findLiveBranch(repository));
  const liveMove = request.moves.find(({ ref }) => ref === liveRef);
  const liveBefore = liveMove ? liveMove.from : (request.before?.get(liveRef) ?? (await repository.readRef(liveRef)));
  const rulesAt = async (tip: Oid | undefined): Promise<Rules | undefined> =>
    tip ? (await lastReadable(desk, await repository.readCommit(tip)))?.rules : undefined;
  const prefix = `refs/heads/${((await rulesAt(liveBefore)) ?? (await rulesAt(liveMove?.to)))?.draftPrefix}`;
  const draftMoves = request.moves.filter(({ ref }) => ref.startsWith(prefix));
  const verifier = new PushVerifier(desk, liveRef, { before: request.before ?? new Map(), moves: draftMoves }, request);

  const refusals: Refusal[] = [];
  const tryOn = (ref: string, judging: Promise<void>): Promise<void> =>
    judging.catch((error: unknown) => {
      if (!(error instanceof RefusalError)) throw error;
      refusals.push(error.on(ref));
    });
  if (liveMove) await tryOn(liveRef, verifyLiveMove(verifier, liveMove));
  const live = liveMove?.to ?? liveBefore;
  const rules = refusals.length === 0 ? await rulesAt(live) : undefined;
  if (live && rules) for (const move of draftMoves) await tryOn(move.ref, verifyDraftMove(verifier, rules, live, move));
  return { refusals, judged: verifier.seen.size, unproven: verifier.authorship.unproven };
}

async function verifyLiveMove(verifier: PushVerifier, { from, to }: RefMove): Promise<void> {
  const { repository } = verifier;
  await requireForward(
    verifier,
    from,
    to,
    "The live branch can't be deleted or rewritten. Make a new change that undoes the old one.",
  );
  if (!to) return;
  const chain = chainOf(to, await repository.commitsBetween([to], from ? [from] : []));
  // After a plain "git pull" the old tip is a second parent, and the rules on the first parents are out of date.
  if (from && chain[0] && chain[0].parents[0] !== from) {
    const old = await repository.readCommit(from);
    const rules = (await lastReadable(verifier.desk, old))?.rules;
    if (rules)
      await requireProvenSchedules(
        verifier,
        rules,
        await repository.commitsBetween([to], [from, ...verifier.replaced]),
      );
    return verifyLiveCommit(verifier, old, await repository.readCommit(to)).catch((error: unknown) => {
      if (!(error instanceof RefusalError)) throw error;
      const { code, message, details } = error.reason;
      const advice =
        'After "git pull", the whole push counts as one change without review. Use "copydesk sync" instead.';
      throw new RefusalError(error.commit, new CopydeskError(code, `${message} ${advice}`, details), error.item);
    });
  }
  for (const commit of chain) {
    const [parent] = commit.parents;
    await verifyLiveCommit(verifier, parent === undefined ? undefined : await repository.readCommit(parent), commit);
  }
}

/** Judges one draft branch's move by the rules at `live`. Throws `Refused`. */
export async function verifyDraftMove(
  verifier: PushVerifier,
  rules: Rules,
  live: Oid,
  { ref, from, to }: RefMove,
): Promise<void> {
  if (!to) return from ? verifyDeletion(verifier, rules, live, from) : undefined;
  await requireForward(
    verifier,
    from,
    to,
    "A draft can't be rewritten. Sync, which puts your changes on top of it.",
    live,
  );
  const tip = await verifier.repository.readCommit(to);
  await verifier.about(tip, undefined, async () => {
    const draft = await verifier.draftAt(rules, live, to, ref);
    if (!draft) return;
    const usual = draftRefFor(rules, draft.path);
    if (ref !== usual && verifier.accepted.has(usual) && !verifier.dropped.has(usual)) {
      throw new CopydeskError("conflict", `${draft.path} already has the draft ${usual}. Add to that one.`, {
        path: draft.path,
      });
    }
    await verifyDraft(verifier, { rules, live, draft, known: verifier.replaced });
    const { context } = await verifier.itemAt(rules, live, draft.path, to, tip.author);
    const { foreign } = await mergeDraft(context.snapshot, draft);
    if (foreign.length === 0) return;
    const message = `The draft also changes ${listed(foreign)}. Bring it up to date ("copydesk merge"), which leaves other files out.`;
    throw new CopydeskError("foreign-changes", message, { path: draft.path });
  });
}

/** Deleting a draft that is neither published nor renamed in the same push discards it, which is the pusher's act. */
async function verifyDeletion(verifier: PushVerifier, rules: Rules, live: Oid, tip: Oid): Promise<void> {
  const { repository, authorship } = verifier;
  const pusher = authorship.pusher(rules.people);
  if (!pusher || (await repository.commitsBetween([tip], [live, ...verifier.arriving])).length === 0) return;
  await verifier.about(await repository.readCommit(tip), undefined, async () => {
    const draft = await verifier.draftAt(rules, live, tip).catch((error: unknown) => {
      if (!hasCode(error, "foreign-changes")) throw error;
    });
    const met = draft && (await verifier.itemAt(rules, live, draft.path, tip, pusher));
    if (met?.item)
      permitAny(
        met.context,
        await met.context.subject(met.item),
        met.item.published ? [{ kind: "discard" }] : [{ kind: "discard" }, { kind: "erase" }],
      );
  });
}

async function requireForward(
  verifier: PushVerifier,
  from: Oid | undefined,
  to: Oid | undefined,
  message: string,
  kept?: Oid,
): Promise<void> {
  if (!from) return;
  const [lost] = await verifier.repository.commitsBetween(
    [from],
    [to, kept].filter((oid) => oid !== undefined),
  );
  if (lost) throw new RefusalError(lost, new CopydeskError("rewritten", message), recordsOf(lost)[0]?.item);
}
