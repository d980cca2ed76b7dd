import { isFile, type Entry, type Oid, type Repository } from "../git/repository";
import type { ContentType } from "../rules/model/rules";
import { folderOf, nameOf, offlinePath } from "../rules/paths/item-path";

/** An item's main file as a tree holds it. */
export interface StoredFile {
  readonly entry: Entry;
  readonly offlineState?: string;
}

/** Where an item's main files are, before they are read. */
export interface Located {
  readonly path: string;
  readonly type: ContentType;
  readonly stored: StoredFile | undefined;
}

export async function findStored(repository: Repository, tree: Oid, path: string): Promise<StoredFile | undefined> {
  const entry = await repository.entryAt(tree, path);
  if (entry) return isFile(entry) ? { entry } : undefined;
  const folder = folderOf(offlinePath(path, ""));
  const start = `${nameOf(path)}.`;
  for (const [name, entry] of await repository.listFolder(tree, folder)) {
    const offlineState = name.startsWith(start) ? name.slice(start.length) : ".";
    if (!offlineState.includes(".") && isFile(entry)) return { entry, offlineState };
  }
  return undefined;
}
