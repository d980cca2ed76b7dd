import { isBundle, sameFiles } from "../../catalog/item-files";
import { componentTypeOf, typeOf } from "../../catalog/item-type";
import { configTextsAt } from "../../catalog/live-rules";
import { isAsset, isPastedMedia } from "../../catalog/pasted-media";
import type { Snapshot } from "../../catalog/snapshot";
import { decodeText } from "../../content/text";
import type { Commit, Difference, Entry } from "../../git/repository";
import { checkAdministrator, reviewChange } from "../../rules/config/review-change";
import type { ContentType } from "../../rules/model/rules";
import { CONFIG_FOLDER, folderOf, unfoldPath } from "../../rules/paths/item-path";
import { queueChangeRefusal } from "../../rules/queues/queue-change";
import { entriesIn } from "../../rules/queues/queue-file";
import { CONFIG_FILES } from "../../rules/schema/files";
import { readMenu } from "../../rules/sections/menu";
import { configurationAt, dependentOf, refuse } from "../admin/administer";
import { composePublish } from "../core/compose-publish";
import type { Context } from "../core/context";
import type { LiveChange } from "../core/publish-tree";
import { directChange } from "../items/direct-change";
import { bytesOf } from "../items/merge-draft";
import type { PushVerifier } from "./push-verifier";

/** Judges a commit on the live branch by its differences alone. Files that no rule is about pass. */
export async function verifyPlainChanges(verifier: PushVerifier, context: Context, commit: Commit): Promise<void> {
  const { snapshot, repository, rules } = context;
  const differences = await repository.diffTrees(snapshot.live.tree, commit.tree);
  const items = new Set<string>();
  const settings: Difference[] = [];
  for (const difference of differences) {
    const owners = await ownersOf(snapshot, difference);
    for (const owner of owners) items.add(owner);
    if (owners.length === 0 && (await isSetting(context, difference))) settings.push(difference);
  }
  const queues = differences.filter(({ path }) => rules.queues.some(({ file }) => file === path));
  if (items.size + settings.length + queues.length === 0) return;
  await verifier.authorship.require(rules.people, commit);

  const liveChanges: LiveChange[] = [];
  for (const path of items) {
    const [before, after] = [await snapshot.placement(snapshot.live, path), await snapshot.placement(commit, path)];
    const untouched =
      before.files.size > 0 && before.offlineState === after.offlineState && sameFiles(before.files, after.files);
    if (!untouched)
      liveChanges.push(await directChange(context, { path, files: after.files, state: after.offlineState }));
  }
  // Composed for its refusals only: plain git makes no derived changes.
  if (liveChanges.length > 0) await composePublish(context, liveChanges, { force: true, verifying: true });
  for (const difference of queues) await verifyQueue(context, difference, liveChanges);
  if (settings.length > 0) await verifySettings(verifier, context, commit, settings);
}

/** The items that a changed file is part of. */
async function ownersOf(snapshot: Snapshot, { path: stored, before }: Difference): Promise<string[]> {
  const { path } = unfoldPath(stored);
  const { rules } = snapshot;
  if (typeOf(rules, path)) return [path];
  if (componentTypeOf(rules, path)) return (await snapshot.index()).hostsOf(path).map((host) => host.path);
  if (isPastedMedia(rules, path))
    return before ? (await snapshot.usage()).usesOf(path).map(({ item }) => item.path) : [];
  for (let folder = isAsset(path) ? folderOf(path) : ""; folder; folder = folderOf(folder)) {
    for (const index of ["md", "markdown", "mdx"].map((ending) => `${folder}/index.${ending}`)) {
      if ((await snapshot.find(index)) && (await isBundle(snapshot, index))) return [index];
    }
  }
  return [];
}

/** A navigation file counts when sections are taken from it and its entries change. */
async function isSetting(context: Context, { path, before, after }: Difference): Promise<boolean> {
  if (path.toLowerCase().split("/")[0] === CONFIG_FOLDER)
    return !isAsset(unfoldPath(path).path) && !componentTypeOf(context.rules, unfoldPath(path).path);
  if (!context.rules.schemes.some(({ source }) => source.menu === path)) return false;
  const menu = (entry: Entry | undefined): Promise<string> =>
    textOf(context, entry)
      .then((text) => JSON.stringify(readMenu(path, text)))
      .catch(() => "");
  return (await menu(before)) !== (await menu(after));
}

async function verifySettings(
  { sandbox }: PushVerifier,
  context: Context,
  commit: Commit,
  settings: readonly Difference[],
): Promise<void> {
  const { snapshot, repository, rules, person } = context;
  const isConfig = ({ path }: Difference): boolean => CONFIG_FILES.some((name) => path === `${CONFIG_FOLDER}/${name}`);
  if (!settings.every(isConfig)) refuse(checkAdministrator(rules, person));
  const before = { texts: await configTextsAt(repository, snapshot.live.tree), rules };
  // An item that the same commit mends or removes does not stand in the way.
  const changed = new Set(
    (await repository.diffTrees(snapshot.live.tree, commit.tree)).map(({ path }) => unfoldPath(path).path),
  );
  const items = [...(await snapshot.index()).items.values()].filter(({ path }) => !changed.has(path));
  refuse(
    reviewChange(before, await configurationAt(sandbox.desk, commit.tree), commit.author.email, items.map(dependentOf)),
  );
}

async function verifyQueue(
  context: Context,
  difference: Difference,
  liveChanges: readonly LiveChange[],
): Promise<void> {
  const queue = context.rules.queues.find(({ file }) => file === difference.path);
  const [before, after] = [await textOf(context, difference.before), await textOf(context, difference.after)];
  const published = new Map<string, ContentType>();
  for (const path of entriesIn(after) ?? []) {
    const liveChange = liveChanges.find(({ item }) => item.path === path);
    const item = liveChange?.item ?? (await context.snapshot.find(path));
    if (item && (liveChange ? liveChange.step.to.published : item.published)) published.set(path, item.type);
  }
  const refusal =
    queue && queueChangeRefusal(context.person, { queue, before, after, publishedType: (path) => published.get(path) });
  if (refusal) throw refusal;
}

async function textOf({ repository }: Context, entry: Entry | undefined): Promise<string> {
  return decodeText(await bytesOf(repository, entry)).text;
}
