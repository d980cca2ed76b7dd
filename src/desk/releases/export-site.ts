import { readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { composePublish } from "../core/compose-publish";
import type { Desk } from "../core/desk";
import type { LiveChange } from "../core/publish-tree";
import { requireEmptyFolder, writeTree, type Exported } from "../core/write-tree";
import { filesToPublish } from "../items/merge-draft";
import { assumedChange } from "./blockers";
import { requireRelease } from "./read-releases";

/** Writes the whole site as it would be with the release live, approved or not, into a new or empty folder. */
export async function previewRelease(
  desk: Desk,
  { name, folder }: { readonly name: string; readonly folder: string },
): Promise<Exported> {
  const context = await desk.begin();
  const liveChanges: LiveChange[] = [];
  for (const item of (await requireRelease(context, name, "open")).items)
    if (item.draft) liveChanges.push(assumedChange(item, await filesToPublish(context.snapshot, item.draft)));
  const tree = await composePublish(context, liveChanges, { force: true });
  await requireEmptyFolder(folder);
  try {
    return await writeTree(desk.repository, tree, folder);
  } catch (error) {
    for (const top of (await desk.repository.listFolder(tree, "")).keys())
      if ((await readdir(folder)).includes(top)) await rm(join(folder, top), { recursive: true, force: true });
    throw error;
  }
}
