import { readdir } from "node:fs/promises";
import { join, sep } from "node:path";
import { CopydeskError } from "../../base/errors";
import type { Item } from "../../catalog/item";
import { isBundle, MAIN } from "../../catalog/item-files";
import { componentTypeOf } from "../../catalog/item-type";
import { findStored } from "../../catalog/locate";
import { isAsset } from "../../catalog/pasted-media";
import { mergeText } from "../../content/merge/merge";
import { MODE, type Oid } from "../../git/repository";
import { folderOf, requireItemPath } from "../../rules/paths/item-path";
import type { Context, ItemRequest } from "../core/context";
import type { Desk } from "../core/desk";
import { hostOf } from "../core/hosts";
import { withText } from "../core/with-text";
import { add } from "./create";
import { bytesOf } from "./merge-draft";
import { reviseFiles } from "./save";

/**
 * Moves the uncommitted changes of a working file, and of the pictures in its bundle, into the item's draft, and puts
 * the files back as they were. If the text clashes with the draft's, both sides are kept in it between conflict
 * markers, which stop it from going live.
 */
export async function adoptChanges(desk: Desk, request: ItemRequest): Promise<{ item: Item; clean: boolean }> {
  const { repository } = desk;
  const { path: file, message } = request;
  requireItemPath(file);
  const context = await desk.begin();
  await context.snapshot.refuseLinks(file);
  const changed = await storeChanged(context, [file, ...(await bundledOnDisk(context, file))]);
  if (changed.size === 0)
    throw new CopydeskError("not-found", `${file} has no saved changes to move to a draft.`, { path: file });
  const text = changed.get(file);
  const working = text === undefined ? undefined : await repository.readBlob(text);

  const { path, key } = await hostOf(context.snapshot, file);
  const known = componentTypeOf(context.rules, file) ?? (await context.snapshot.find(path));
  const started = !known && working ? await add(desk, { path, content: working, message }) : undefined;
  let clean = true;
  const item = await reviseFiles(
    desk,
    { path, message, expect: started?.seen ?? request.expect },
    async (_turn, _item, latest) => {
      const files = new Map(
        latest.has(MAIN) ? latest : (await context.snapshot.placement(context.snapshot.live, path)).files,
      );
      for (const [asset, oid] of changed)
        if (asset !== file) files.set(asset.slice(folderOf(file).length + 1), { mode: MODE.file, oid });
      if (!working || started) return files;
      const checkedOut = await findStored(repository, (await context.revision("HEAD")).tree, file);
      const drafted = latest.get(key);
      const merged =
        drafted &&
        mergeText(await bytesOf(repository, checkedOut?.entry), await repository.readBlob(drafted.oid), working);
      clean = merged?.clean ?? true;
      return withText(repository, file, files, merged?.bytes ?? working, key);
    },
  );
  for (const [each, oid] of changed) {
    // A file that was written to again meanwhile holds work that the draft does not.
    if ((await repository.storeWorkingFile(each)) === oid) await repository.restoreWorkingFile(each);
  }
  return { item, clean };
}

async function bundledOnDisk({ snapshot, repository }: Context, path: string): Promise<string[]> {
  if (!(await isBundle(snapshot, path))) return [];
  const folder = folderOf(path);
  const names = await readdir(join(repository.root, folder), { recursive: true }).catch(() => []);
  return names.filter(isAsset).map((name) => `${folder}/${name.split(sep).join("/")}`);
}

async function storeChanged({ repository }: Context, paths: readonly string[]): Promise<Map<string, Oid>> {
  const changed = new Map<string, Oid>();
  for (const path of paths) {
    const oid = (await repository.isModified(path)) ? await repository.storeWorkingFile(path) : undefined;
    if (oid) changed.set(path, oid);
  }
  return changed;
}
