import { mkdir, readdir, rm, symlink, writeFile } from "node:fs/promises";
import { dirname, join, posix } from "node:path";
import { CopydeskError } from "../../base/errors";
import { checkPath } from "../../git/paths";
import { MODE, type Oid, type Repository } from "../../git/repository";
import { composePublish } from "../core/compose-publish";
import type { Desk } from "../core/desk";
import type { LiveChange } from "../core/publish-tree";
import { filesToPublish } from "../items/merge-draft";
import { assumedChange } from "./blockers";
import { requireRelease } from "./read-releases";

export interface Exported {
  readonly folder: string;
  readonly files: number;
  /** Submodules, and symbolic links that could lead out of the folder. */
  readonly leftOut: readonly string[];
}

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
  const present = await mkdir(folder, { recursive: true })
    .then(() => readdir(folder))
    .catch(({ code }: NodeJS.ErrnoException) => {
      throw new CopydeskError("usage", `${folder} can't be used as a folder (${code}). Name a new or empty one.`);
    });
  if (present.length > 0)
    throw new CopydeskError("already-exists", `${folder} is not empty. Name a new or empty folder.`);
  try {
    return await writeTree(desk.repository, tree, folder);
  } catch (error) {
    for (const top of (await desk.repository.listFolder(tree, "")).keys())
      if ((await readdir(folder)).includes(top)) await rm(join(folder, top), { recursive: true, force: true });
    throw error;
  }
}

async function writeTree(repository: Repository, tree: Oid, folder: string): Promise<Exported> {
  const entries = await repository.listFiles(tree);
  const leftOut: string[] = [];
  // Every folder is made before any link, so nothing is written through one, even where letter case is ignored.
  for (const [path, entry] of entries) {
    checkPath(path, entry);
    await mkdir(dirname(join(folder, path)), { recursive: true });
  }
  for (const [path, { mode, oid }] of entries) {
    const file = join(folder, path);
    if (mode === MODE.submodule) leftOut.push(path);
    else if (mode === MODE.symlink) {
      const target = Buffer.from(await repository.readBlob(oid)).toString();
      const made =
        staysInside(path, target) &&
        (await symlink(target, file).then(
          () => true,
          () => false,
        ));
      if (!made) leftOut.push(path);
    } else {
      const options = { flag: "wx", mode: mode === MODE.executable ? 0o777 : 0o666 };
      await writeFile(file, await repository.readFile(tree, path, oid), options);
    }
  }
  return { folder, files: entries.size - leftOut.length, leftOut };
}

/** A ".." after a name could step back out of another link, so it may only lead. */
function staysInside(path: string, target: string): boolean {
  const names = target.replace(/^(\.\.?\/)+/, "").split("/");
  if (/^\/|[\\:]/.test(target) || names.includes("..")) return false;
  return posix.join(posix.dirname(path), target).split("/")[0] !== "..";
}
