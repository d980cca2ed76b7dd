import { CopydeskError } from "../../base/errors";
import { listed } from "../../base/phrases";
import { sameFiles } from "../../catalog/item-files";
import { typeOf } from "../../catalog/item-type";
import { recordsOf } from "../../catalog/records";
import type { Snapshot } from "../../catalog/snapshot";
import type { Commit } from "../../git/repository";
import { takeDownState } from "../../rules/model/workflow";
import { unfoldPath } from "../../rules/paths/item-path";
import type { Context } from "../core/context";
import type { Desk } from "../core/desk";
import { itemsAfter, type Outcome } from "../core/outcome";
import type { LiveChange } from "../core/publish-tree";
import { Sandbox } from "../core/sandbox";
import { apply, writePublish } from "../core/write-publish";
import { directChange } from "../items/direct-change";
import { MOVED_BACK_FROM } from "../site/site-change";
import type { ReleaseRequest } from "./publishing";
import { requireRelease } from "./read-releases";

/** Puts back, in one commit, what the release's last publication changed. Items that it added go offline. */
export async function rollBackRelease(desk: Desk, request: ReleaseRequest): Promise<Outcome[]> {
  const { items } = await apply(desk, "roll back release", async (context) => {
    const { name, publication } = await requireRelease(context, request.name, "past");
    if (!publication || publication.rolledBack)
      throw new CopydeskError("no-transition", `"${name}" has been rolled back already, so nothing was done.`);
    const commit = await context.repository.readCommit(publication.commit);
    const sandbox = new Sandbox(desk, context.snapshot.liveRef);
    sandbox.set(commit.parents[0] ?? commit.oid);
    const before = await sandbox.desk.catalog.snapshot();
    const paths = await pathsChanged(context, before, commit);
    await requireUnchanged(context.snapshot, name, commit, paths);

    const moved = new Set(recordsOf(commit).flatMap(({ item, movedFrom }) => (movedFrom === undefined ? [] : item)));
    const liveChanges: LiveChange[] = [];
    for (const path of paths) {
      const liveChange = await changeBack(context, before, path, moved.has(path));
      const movedTo = context.rules.site && recordsOf(commit).find(({ movedFrom }) => movedFrom === path)?.item;
      if (liveChange) liveChanges.push({ ...liveChange, more: { Rollback: name, [MOVED_BACK_FROM]: movedTo } });
    }
    if (liveChanges.length === 0)
      throw new CopydeskError(
        "no-transition",
        `"${name}" changed nothing on the site, so there is nothing to roll back.`,
      );
    const message = request.message?.trim() || `Rolled back: ${name}`;
    const moves = await writePublish(context, liveChanges, { message, force: request.force });
    return { items: liveChanges.map(({ item }) => item).filter(({ live }) => live), moves };
  });
  return itemsAfter(desk, items);
}

/** The release's items at their old and new paths, and the pages whose links followed a move. */
async function pathsChanged({ repository, rules }: Context, before: Snapshot, commit: Commit): Promise<string[]> {
  const own = recordsOf(commit).flatMap(({ item, movedFrom = item }) => [item, movedFrom]);
  const changed = (await repository.diffTrees(before.live.tree, commit.tree)).map(({ path }) => unfoldPath(path).path);
  return [...new Set([...own, ...changed.filter((path) => typeOf(rules, path))])];
}

async function requireUnchanged(
  snapshot: Snapshot,
  name: string,
  commit: Commit,
  paths: readonly string[],
): Promise<void> {
  const changed: string[] = [];
  const records = recordsOf(commit);
  for (const path of paths) {
    const [then, now] = [await snapshot.placement(commit, path), await snapshot.placement(snapshot.live, path)];
    const record = records.find(({ item }) => item === path);
    const state = (await snapshot.find(path))?.live?.state.id;
    const inTheWay = snapshot.drafts.byPath.has(path) && (now.files.size === 0 || record?.movedFrom !== undefined);
    const sameState = then.offlineState === now.offlineState && (!record || !state || record.state === state);
    if (inTheWay || !sameState || !sameFiles(then.files, now.files)) changed.push(path);
  }
  if (changed.length === 0) return;
  const message = `"${name}" can't be rolled back: ${listed(changed)} changed after it was published, and that work would be lost. Revert its items one by one.`;
  throw new CopydeskError("conflict", message, { path: changed[0] });
}

async function changeBack(
  context: Context,
  before: Snapshot,
  path: string,
  moved: boolean,
): Promise<LiveChange | undefined> {
  const { snapshot } = context;
  const [was, item] = [await before.find(path), await snapshot.find(path)];
  const [then, now] = [await before.placement(before.live, path), await snapshot.placement(snapshot.live, path)];
  if (!was) {
    if (!item?.live) return undefined;
    const state = takeDownState(item.type.workflow).id;
    return directChange(
      context,
      moved ? { path, files: new Map() } : { path, files: now.files, state, clearsFlags: true },
    );
  }
  const same = sameFiles(then.files, now.files);
  if (same && was.state.id === item?.live?.state.id) return undefined;
  const liveChange = await directChange(context, { path, files: then.files, state: was.state.id, clearsFlags: true });
  return { ...liveChange, change: liveChange.change ?? (same ? undefined : "revert") };
}
