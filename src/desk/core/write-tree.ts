import { mkdir, readdir, symlink, writeFile } from "node:fs/promises";
import { dirname, join, posix } from "node:path";
import { CopydeskError } from "../../base/errors";
import { checkPath } from "../../git/paths";
import { MODE, type Oid, type Repository } from "../../git/repository";

export interface Exported {
  readonly folder: string;
  readonly files: number;
  /** Submodules, and symbolic links that could lead out of the folder. */
  readonly leftOut: readonly string[];
}

/** Makes it if need be. */
export async function requireEmptyFolder(folder: string): Promise<void> {
  const present = await mkdir(folder, { recursive: true })
    .then(() => readdir(folder))
    .catch(({ code }: NodeJS.ErrnoException) => {
      throw new CopydeskError("usage", `${folder} can't be used as a folder (${code}). Name a new or empty one.`);
    });
  if (present.length > 0)
    throw new CopydeskError("already-exists", `${folder} is not empty. Name a new or empty folder.`);
}

export async function writeTree(
  repository: Repository,
  tree: Oid,
  folder: string,
  signal?: AbortSignal,
): Promise<Exported> {
  const entries = await repository.listFiles(tree);
  const leftOut: string[] = [];
  // Every folder is made before any link, so nothing is written through one, even where letter case is ignored.
  for (const [path, entry] of entries) {
    checkPath(path, entry);
    await mkdir(dirname(join(folder, path)), { recursive: true });
  }
  for (const [path, { mode, oid }] of entries) {
    signal?.throwIfAborted();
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
