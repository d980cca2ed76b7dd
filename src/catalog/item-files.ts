import { isContentFile } from "../content/front-matter/read";
import { isFile, MODE, type Entry, type Oid } from "../git/repository";
import { folderOf, offlinePath, unfoldPath } from "../rules/paths/item-path";
import { componentTypeOf, typeOf } from "./item-type";
import { findStored, type LiveSite } from "./locate";
import { componentsOf, entriesOf, type EntryFinder } from "./parts";
import { isAsset, pastedMediaOf } from "./pasted-media";
import { summaryUnder } from "./summaries";

/** The key of an item's main file. A bundled file's key is its path from the main file's folder. */
export const MAIN = "";

/** An item's files, keyed so that they compare equal wherever the item stands: moved, offline or live. */
export type ItemFiles = ReadonlyMap<string, Entry>;

/** An item's files in one tree, and the paths that they have there. */
export interface Placement {
  readonly files: ItemFiles;
  readonly paths: readonly string[];
  readonly offlineState?: string;
}

/** The key of an owned file that stays where it is when the item moves: a component, or pasted media. */
export function keyElsewhere(path: string): string {
  return `/${path}`;
}

export function isElsewhere(key: string): boolean {
  return key.startsWith("/");
}

/** A page bundle is an index file whose folder holds no other content. It owns the pictures and documents there. */
export async function isBundle({ repository, rules, live: { tree } }: LiveSite, path: string): Promise<boolean> {
  if (!/\/index\.(md|markdown|mdx)$/i.test(path)) return false;
  const folders = [folderOf(path)];
  for (const folder of folders) {
    for (const [name, entry] of await repository.listFolder(tree, folder)) {
      const inner = `${folder}/${name}`;
      if (entry.mode === MODE.folder) folders.push(inner);
      else if (inner !== path && (isContentFile(inner) || typeOf(rules, inner)) && !componentTypeOf(rules, inner))
        return false;
    }
  }
  return true;
}

/** The live branch decides, for all trees alike, whether an item is a bundle. */
export async function placementOf(site: LiveSite, tree: Oid, path: string): Promise<Placement> {
  const { repository } = site;
  const stored = await findStored(repository, tree, path);
  if (!stored) return { files: new Map(), paths: [] };
  const { entry, offlineState } = stored;
  const files = new Map([[MAIN, entry]]);
  if (await isBundle(site, path)) {
    const folder = folderOf(storedPath(path, MAIN, offlineState));
    for (const [at, asset] of await repository.listFiles(tree, folder)) {
      const unfolded = unfoldPath(at);
      if (unfolded.offlineState !== offlineState || !isAsset(unfolded.path) || !isFile(asset)) continue;
      files.set(unfolded.path.slice(folderOf(path).length + 1), asset);
    }
  }
  for (const [at, owned] of await ownedElsewhere(site, path, entry, entriesOf(repository, tree, offlineState)))
    files.set(keyElsewhere(at), owned);
  return { files, paths: [...files.keys()].map((key) => storedPath(path, key, offlineState)), offlineState };
}

async function ownedElsewhere(
  site: LiveSite,
  path: string,
  entry: Entry,
  find: EntryFinder,
): Promise<[string, Entry][]> {
  const { rules, summaries } = site;
  const type = typeOf(rules, path);
  if (!type || !(type.hasReferences || rules.media)) return [];
  const main = { path, type, summary: summaryUnder(rules, await summaries.of({ path, oid: entry.oid })) };
  const { found } = await componentsOf(rules, summaries, main, find);
  const owned = found.map((component): [string, Entry] => [component.path, component.entry]);
  for (const media of pastedMediaOf(rules, [main, ...found])) {
    const file = await find(media);
    if (isFile(file)) owned.push([media, file]);
  }
  return owned;
}

export function storedPath(path: string, key: string, offlineState?: string): string {
  const own = key === MAIN ? path : isElsewhere(key) ? key.slice(1) : `${folderOf(path)}/${key}`;
  return offlineState === undefined ? own : offlinePath(own, offlineState);
}

/** The tree edits that take an item's files from where they were and put `files` at `path`. */
export function editsToReplace(
  before: Placement,
  files: ItemFiles,
  path: string,
  offlineState?: string,
): Map<string, Entry | undefined> {
  const changes = new Map<string, Entry | undefined>(before.paths.map((old) => [old, undefined]));
  for (const [key, entry] of files) changes.set(storedPath(path, key, offlineState), entry);
  return changes;
}

export function sameFiles(one: ItemFiles, other: ItemFiles): boolean {
  return one.size === other.size && [...one].every(([key, entry]) => other.get(key)?.oid === entry.oid);
}
