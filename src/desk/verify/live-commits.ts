import { CopydeskError, hasCode } from "../../base/errors";
import { listed } from "../../base/phrases";
import { draftRefFor, type Draft } from "../../catalog/drafts";
import type { Item } from "../../catalog/item";
import { isAnnotation, recordsOf, type ItemRecord } from "../../catalog/records";
import type { Commit, Oid } from "../../git/repository";
import { checkAdministrator } from "../../rules/config/review-change";
import { personFor } from "../../rules/model/people";
import type { Rules } from "../../rules/model/rules";
import { CONFIG_FOLDER, folderOf } from "../../rules/paths/item-path";
import { refuse } from "../admin/administer";
import { lastReadable } from "../admin/apply";
import { composePublish } from "../core/compose-publish";
import type { Context } from "../core/context";
import type { LiveChange } from "../core/publish-tree";
import { directChange } from "../items/direct-change";
import { latestChange, requireBondsKept } from "../items/latest-change";
import { requireState } from "../items/transition";
import { permitAnnotation } from "./annotations";
import { verifyDraft } from "./draft-commits";
import { verifyPlainChanges } from "./plain-changes";
import type { PushVerifier } from "./push-verifier";
import { claimsSchedule, requireScheduled } from "./scheduled-runs";

/** Judges one step of the live branch, from `parent` to `commit`, by the rules at `parent`. */
export async function verifyLiveCommit(
  verifier: PushVerifier,
  parent: Commit | undefined,
  commit: Commit,
): Promise<void> {
  if (!parent || !(await verifier.repository.entryAt(parent.tree, `${CONFIG_FOLDER}/config.yml`))) return;
  await verifier.about(commit, undefined, async () => {
    verifier.sandbox.set(parent.oid);
    const context = await verifier.sandbox.contextOf(commit.author).catch((error: unknown) => {
      if (!hasCode(error, "invalid-config")) throw error;
    });
    if (!context) return verifyWhileBroken(verifier, parent, commit);
    const records = recordsOf(commit);
    if (records.length === 0 || commit.parents[0] !== parent.oid) return verifyPlainChanges(verifier, context, commit);
    const doubt = await verifier.authorship.doubt(context.rules.people, commit);
    if (doubt && (!claimsSchedule(records) || records.some(isAnnotation))) throw doubt;
    if (!records.every(isAnnotation)) return verifyPublish(verifier, context.rules, parent, commit, records, !doubt);
    for (const { item } of records) await permitAnnotation(context, await context.snapshot.item(item), commit);
    await verifyPlainChanges(verifier, context, commit);
  });
}

/** Broken rules open nothing: until they are mended, only an administrator under the last readable ones may push. */
async function verifyWhileBroken({ desk, authorship }: PushVerifier, parent: Commit, commit: Commit): Promise<void> {
  const rules = (await lastReadable(desk, parent))?.rules;
  if (!rules) {
    const changes = await desk.repository.diffTrees(parent.tree, commit.tree);
    if (changes.every(({ path }) => folderOf(path) === CONFIG_FOLDER)) return;
    throw new CopydeskError(
      "invalid-config",
      "The configuration has never been readable. Mend it first, in a commit of its own.",
    );
  }
  await authorship.require(rules.people, commit);
  refuse(checkAdministrator(rules, personFor(rules.people, commit.author.email)));
}

/** The trailers only say which action to try. It is taken again here, and has to give the very same tree. */
async function verifyPublish(
  verifier: PushVerifier,
  rules: Rules,
  parent: Commit,
  commit: Commit,
  records: readonly ItemRecord[],
  proven: boolean,
): Promise<void> {
  const { sandbox, repository } = verifier;
  const drafts = new Map<string, Draft>();
  const carried = new Set<string>();
  for (const tip of commit.parents.slice(1)) {
    const draft = await verifier.draftAt(rules, parent.oid, tip);
    if (!draft) continue;
    const known = await acceptedTip(verifier, rules, parent.oid, draft);
    const carrier = proven ? personFor(rules.people, commit.author.email) : undefined;
    if (
      await verifyDraft(verifier, { rules, live: parent.oid, draft, known: [...known, ...verifier.replaced], carrier })
    )
      carried.add(draft.path);
    drafts.set(draft.path, draft);
  }
  const tips = new Map<string, Oid>();
  for (const ref of [...drafts.values()].flatMap(({ bonds }) => bonds.map((path) => draftRefFor(rules, path)))) {
    const tip = verifier.accepted.get(ref);
    if (tip && !verifier.dropped.has(ref)) tips.set(ref, tip);
  }
  for (const { path, tip } of drafts.values()) tips.set(draftRefFor(rules, path), tip.oid);
  sandbox.set(parent.oid, tips);
  const context = await sandbox.contextOf(commit.author);
  if (claimsSchedule(records)) await requireScheduled(context, records);

  const liveChanges: LiveChange[] = [];
  for (const record of records) {
    const path = record.movedFrom ?? record.item;
    const item = drafts.delete(path) ? await context.snapshot.item(path) : undefined;
    liveChanges.push(
      await (item ? draftedChange(context, item, record, carried.has(path)) : undraftedChange(context, commit, record)),
    );
  }
  await requireBondsKept(context, liveChanges);
  const extra = (
    await repository.diffTrees(
      await composePublish(context, liveChanges, { force: true, verifying: true }),
      commit.tree,
    )
  ).map(({ path }) => path);
  if (extra.length + drafts.size === 0) return;
  const message = `It does not do what its trailers say: ${listed([...extra, ...drafts.keys()])} would differ, or ride along. Publish with Copydesk, and change other files in a commit of their own.`;
  throw new CopydeskError("foreign-changes", message, { path: extra[0] });
}

/** The server's tip of the item's draft. A decision about an older revision than that is stale. */
async function acceptedTip(verifier: PushVerifier, rules: Rules, live: Oid, { path, tip }: Draft): Promise<Oid[]> {
  const accepted = verifier.accepted.get(draftRefFor(rules, path));
  if (!accepted) return [];
  if ((await verifier.repository.commitsBetween([accepted], [tip.oid, live])).length === 0) return [accepted];
  throw new CopydeskError(
    "stale",
    `It publishes ${path} without the newest revisions of its draft. Sync, and look at it again.`,
    { path },
  );
}

async function draftedChange(context: Context, item: Item, record: ItemRecord, carried: boolean): Promise<LiveChange> {
  const to = requireState(item, record.state ?? "");
  if (
    !to.default ||
    record.item !== (item.draft?.moveTo ?? item.path) ||
    (record.change === "delete") !== !item.latest
  ) {
    throw new CopydeskError(
      "foreign-changes",
      `Its trailers do not fit the draft of ${item.path}. Publish it with Copydesk.`,
      { path: item.path },
    );
  }
  const subject = await context.subject(item);
  const authors = [...(subject.authors ?? []), ...(carried ? [context.person.email] : [])];
  return latestChange(context, item, context.permitOn({ ...subject, authors }, { kind: "transition", to }));
}

async function undraftedChange(
  context: Context,
  commit: Commit,
  { item: path, state, change, movedFrom, more }: ItemRecord,
): Promise<LiveChange> {
  const { snapshot } = context;
  // Any other step leaves the files as they were, apart from what composing it derives.
  const { files } = await snapshot.placement(change === undefined ? snapshot.live : commit, path);
  if (movedFrom !== undefined || (change === "delete") !== (files.size === 0)) {
    throw new CopydeskError(
      "foreign-changes",
      `Its trailers do not fit what it does to ${path}. Make the change with Copydesk.`,
      { path },
    );
  }
  return { ...(await directChange(context, { path, files, state, clearsFlags: true })), more };
}
