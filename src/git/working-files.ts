import { readlinkSync, type Stats } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { readFolder, statOf } from "./disk";
import type { IndexEntry, Worktree } from "./engine";
import type { ObjectStore } from "./object-store";
import { checkPath, parentsOf } from "./paths";
import { MODE, type Difference, type Entry } from "./repository";
import { isOn } from "./settings";

/** How one path stands in the index and on disk, against the two sides of a difference. */
export interface PathState extends Difference {
  readonly staged: IndexEntry | undefined;
  readonly stat: Stats | undefined;
  readonly fileIsBefore: boolean;
  readonly fileIsAfter: boolean;
  /** Something else, on disk or in the index, that the new file would replace. */
  readonly obstacle: string | undefined;
}

/** The first of the path's parents that is not a real folder. */
export function nonFolderParent(root: string, path: string): string | undefined {
  return parentsOf(path).find((parent) => !statOf(join(root, parent))?.isDirectory());
}

/** What is at `path`, never looking through a symbolic link. */
export function workingStat(root: string, path: string): Stats | undefined {
  return nonFolderParent(root, path) ? undefined : statOf(join(root, path));
}

export function linkTarget(file: string): Buffer {
  const target = readlinkSync(file, "buffer");
  return process.platform === "win32" ? Buffer.from(target.toString().replaceAll("\\", "/")) : target;
}

export function filesBelow(root: string, folder: string): string[] {
  return readFolder(join(root, folder)).flatMap((entry) =>
    entry.isDirectory() ? filesBelow(root, `${folder}/${entry.name}`) : [`${folder}/${entry.name}`],
  );
}

export async function readPathStates(
  worktree: Worktree,
  objects: ObjectStore,
  differences: readonly Difference[],
): Promise<PathState[]> {
  const { root } = worktree.layout;
  for (const { path, after } of differences) checkPath(path, after);
  const settings = await worktree.settings();
  const fold = (path: string): string => (isOn(settings, "core.ignorecase") ? path.toLowerCase() : path);
  const removed = new Set(differences.filter(({ before, after }) => before && !after).map(({ path }) => fold(path)));
  const index = await worktree.staged(differences.flatMap(({ path }) => [path, nonFolderParent(root, path) ?? path]));
  const kept = [...index.keys()].filter((path) => !removed.has(fold(path)));
  const keptBelow = new Map(kept.flatMap((path) => parentsOf(path).map((parent) => [parent, path])));

  const files = [];
  for (const difference of differences) {
    const { path, before } = difference;
    // Where letter case is ignored, a file that is renamed by case alone seems to be in its own way.
    const stat = !before && removed.has(fold(path)) ? undefined : workingStat(root, path);
    const file = join(root, path);
    const bytes = stat?.isSymbolicLink() ? linkTarget(file) : stat?.isFile() ? await readFile(file) : undefined;
    files.push({ difference, stat, oid: bytes && objects.hash("blob", bytes) });
  }
  // Line endings and filters matter only for a file whose own bytes are neither side's.
  const unknown = files.filter(
    ({ difference: { before, after }, stat, oid }) => stat?.isFile() && oid !== before?.oid && oid !== after?.oid,
  );
  const converted = unknown.length > 0 ? await worktree.hash(unknown.map(({ difference }) => difference.path)) : [];
  unknown.forEach((file, position) => (file.oid = converted[position]));

  function sameKind(stat: Stats, { mode }: Entry): boolean {
    if (mode === MODE.symlink) return stat.isSymbolicLink() || !isOn(settings, "core.symlinks", true);
    const executable = (stat.mode & 0o100) !== 0;
    return stat.isFile() && (executable === (mode === MODE.executable) || !isOn(settings, "core.filemode", true));
  }

  function obstacleTo({ path, after }: Difference, stat: Stats | undefined): string | undefined {
    if (!after) return undefined;
    const parent = nonFolderParent(root, path);
    if (parent && !removed.has(fold(parent)) && (index.has(parent) || statOf(join(root, parent)))) return parent;
    const inside = stat?.isDirectory() && after.mode !== MODE.submodule ? filesBelow(root, path) : [];
    return keptBelow.get(path) ?? inside.find((file) => !removed.has(fold(file)));
  }

  return files.map(({ difference, stat, oid }) => {
    const fileIs = (entry: Entry | undefined): boolean => {
      if (!entry || entry.mode === MODE.submodule) return !stat || stat.isDirectory();
      return stat !== undefined && oid === entry.oid && sameKind(stat, entry);
    };
    const staged = index.get(difference.path);
    const leftOut = !stat && Boolean(staged?.skipped);
    return {
      ...difference,
      staged,
      stat,
      fileIsBefore: leftOut || fileIs(difference.before),
      fileIsAfter: leftOut || fileIs(difference.after),
      obstacle: leftOut ? undefined : obstacleTo(difference, stat),
    };
  });
}
