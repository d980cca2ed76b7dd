import { CopydeskError, hasCode } from "../../base/errors";
import { draftRefFor, readBranches } from "../../catalog/drafts";
import { sameFiles } from "../../catalog/item-files";
import { isAnnotation, recordsOf, type ItemRecord } from "../../catalog/records";
import type { Commit, Repository } from "../../git/repository";
import { parseMessage } from "../../git/trailers";
import { CONFIG_FOLDER, folderOf } from "../../rules/paths/item-path";
import type { Context } from "../core/context";
import type { LiveChange } from "../core/publish-tree";
import { writePublish } from "../core/write-publish";
import { directChange } from "../items/direct-change";
import { latestChange, requireBondsKept } from "../items/latest-change";
import { requireState } from "../items/transition";
import { verifyLiveCommit } from "../verify/live-commits";
import { PushVerifier, RefusalError } from "../verify/push-verifier";
import { combineFiles, combineTrees } from "./combine";
import type { Replay } from "./replay";
import { copyAnnotation, replayCommits, replayDraft } from "./replay-draft";

/** Whether Copydesk made a commit of the live branch, or it changes the configuration alone. */
export async function isEditorial(repository: Repository, commit: Commit): Promise<boolean> {
  if (recordsOf(commit).length > 0 || /^Queue: /m.test(commit.message)) return true;
  const [parent, other] = commit.parents;
  if (!parent || other) return false;
  const changes = await repository.diffTrees((await repository.readCommit(parent)).tree, commit.tree);
  return changes.every(({ path }) => folderOf(path) === CONFIG_FOLDER);
}

export function isPublication(commit: Commit): boolean {
  return recordsOf(commit).some((record) => !isAnnotation(record));
}

/**
 * Puts one unsent commit of the live branch in the sandbox, under the rules that the sandbox has. If it can't be, the
 * drafts that it took in stay in their queues. `withdrawn` is the reason not to try.
 */
export async function replayLiveCommit(replay: Replay, commit: Commit, withdrawn?: string): Promise<void> {
  const { sandbox, repository } = replay;
  const parent = await repository.readCommit(commit.parents[0] ?? "");
  const records = recordsOf(commit);
  const { drafted, asSeen } = await bringDraftsOf(replay, parent, commit);
  const before = replay.tips();
  try {
    if (withdrawn) throw new CopydeskError("rejected", withdrawn);
    if (!asSeen) throw new CopydeskError("stale", "Someone else changed it in the meantime.");
    const context = await sandbox.contextOf(commit.author);
    const staged = drafted.flatMap((path) => context.snapshot.drafts.byPath.get(path) ?? []);
    if (
      parent.oid === replay.live &&
      !replay.lacksSignature(commit) &&
      staged.every(({ tip }) => commit.parents.includes(tip.oid))
    ) {
      for (const { ref } of staged) sandbox.refs.set(ref, undefined);
      sandbox.refs.set(sandbox.liveRef, commit.oid);
    } else {
      replay.keep(commit);
      await remake(replay, context, { parent, commit, records, drafted });
    }
    await judge(replay, context.snapshot.live);
  } catch (error) {
    const reason = error instanceof RefusalError ? error.reason : error;
    // A failing disk is no verdict on the publish, which the next sync can still send.
    if (hasCode(reason, "git-failed")) throw reason;
    if (!(reason instanceof CopydeskError)) throw reason;
    if (!(await isEditorial(repository, commit))) {
      const wayOut = `To make a draft of it instead: sync without sending it, run "git reset ${before.get(sandbox.liveRef)?.slice(0, 10)}", and then "copydesk adopt" each page.`;
      throw new CopydeskError(
        reason.code,
        `"${commit.message.split("\n")[0]}" can't be sent. ${reason.message} ${wayOut}`,
        reason.details,
      );
    }
    sandbox.set(before.get(sandbox.liveRef) ?? "", before);
    replay.keep(commit);
    await giveBack(replay, parent, commit, reason.message);
  }
}

async function bringDraftsOf(
  replay: Replay,
  parent: Commit,
  commit: Commit,
): Promise<{ drafted: string[]; asSeen: boolean }> {
  const drafted: string[] = [];
  let asSeen = true;
  if (!isPublication(commit)) return { drafted, asSeen };
  const { rules } = await replay.sandbox.contextOf(commit.author);
  for (const tip of commit.parents.slice(1)) {
    const draft = (await readBranches(replay.repository, rules, parent.oid, [[tip, tip]])).get(tip)?.found;
    if (!draft || "reason" in draft) continue;
    drafted.push(draft.path);
    asSeen = (await replayDraft(replay, { ...draft, ref: draftRefFor(rules, draft.path) })) && asSeen;
  }
  return { drafted, asSeen };
}

interface Original {
  readonly parent: Commit;
  readonly commit: Commit;
  readonly records: readonly ItemRecord[];
  readonly drafted: readonly string[];
}

async function remake(replay: Replay, context: Context, original: Original): Promise<void> {
  const { repository, sandbox } = replay;
  const { parent, commit, records } = original;
  if (isPublication(commit)) {
    const liveChanges: LiveChange[] = [];
    for (const record of records)
      liveChanges.push({ ...(await changeAgain(context, original, record)), more: record.more });
    await requireBondsKept(context, liveChanges);
    const moves = await writePublish(context, liveChanges, { message: parseMessage(commit.message).text, force: true });
    return sandbox.refs.repository.moveRefs(moves, "");
  }
  if (records.length > 0) return copyAnnotation(replay, context, undefined, commit);
  const tree = await combineTrees(repository, { base: parent, mine: commit, theirs: context.snapshot.live });
  const { author, message } = commit;
  if (!tree) {
    throw new CopydeskError(
      "conflict",
      `"${message.split("\n")[0]}" changes what someone else has changed on the server too.`,
    );
  }
  if (tree === context.snapshot.live.tree) return;
  sandbox.refs.set(
    sandbox.liveRef,
    await repository.writeCommit({ tree, parents: [replay.live], author, time: author.time, message }),
  );
}

async function changeAgain(
  context: Context,
  { parent, commit, drafted }: Original,
  record: ItemRecord,
): Promise<LiveChange> {
  const { snapshot, repository } = context;
  const path = record.movedFrom ?? record.item;
  if (drafted.includes(path)) {
    const item = await snapshot.item(path);
    return latestChange(
      context,
      item,
      await context.permit(item, { kind: "transition", to: requireState(item, record.state ?? "") }),
    );
  }
  const [base, theirs] = [await snapshot.placement(parent, path), await snapshot.placement(snapshot.live, path)];
  const mine = record.change === undefined ? base : await snapshot.placement(commit, path);
  const { files, clean } = await combineFiles(repository, path, {
    base: base.files,
    mine: mine.files,
    theirs: theirs.files,
  });
  const seen = record.change === "hot-fix" || sameFiles(base.files, theirs.files);
  if (!clean || !seen || base.offlineState !== theirs.offlineState)
    throw new CopydeskError("stale", `Someone else changed ${path} in the meantime.`);
  const liveChange = await directChange(context, { path, files, state: record.state, clearsFlags: true });
  return {
    ...liveChange,
    change: record.change,
    step: { ...liveChange.step, transition: record.transition ?? liveChange.step.transition },
  };
}

/** What the server's hook would say, so that work is checked by the current rules with or without one. */
async function judge({ desk, sandbox, repository, live }: Replay, before: Commit): Promise<void> {
  if (live === before.oid) return;
  await verifyLiveCommit(
    new PushVerifier(desk, sandbox.liveRef, { before: new Map(), moves: [] }, { trusting: true }),
    before,
    await repository.readCommit(live),
  );
}

/** A hot-fix has no draft to stay in, so its text becomes one. */
async function giveBack(replay: Replay, parent: Commit, commit: Commit, reason: string): Promise<void> {
  const records = recordsOf(commit).filter((record) => !isAnnotation(record));
  const [subject] = commit.message.split("\n");
  if (records.length === 0)
    replay.tell(
      "returned",
      undefined,
      `"${subject}" was not applied. ${reason} A copy is kept as ${commit.oid.slice(0, 10)}.`,
    );
  for (const { item, movedFrom, change } of records) {
    const path = movedFrom ?? item;
    if (change === "hot-fix") await replayCommits(replay, { path, start: parent, startsAt: path, commits: [commit] });
    const where = change === "hot-fix" ? "Its text is now a draft." : "The item is as it was before.";
    replay.tell("returned", path, `"${subject}" did not reach the site. ${reason} ${where}`);
  }
}
