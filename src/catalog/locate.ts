import { isFile, type Commit, type Entry, type Oid, type Repository } from "../git/repository";
import type { ContentType, Rules } from "../rules/model/rules";
import { folderOf, nameOf, offlinePath } from "../rules/paths/item-path";
import { typeOf } from "./item-type";
import type { Summaries } from "./summaries";

/** The live commit, its rules, and the means to read files. */
export interface LiveSite {
  readonly repository: Repository;
  readonly summaries: Summaries;
  readonly live: Commit;
  readonly rules: Rules;
}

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

export async function locate({ repository, rules, live }: LiveSite, path: string): Promise<Located | undefined> {
  const type = typeOf(rules, path);
  return type && { path, type, stored: await findStored(repository, live.tree, path) };
}

/** The file at its own path, or else where it is kept offline. */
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
