import { restIfDue } from "../base/pace";
import type { ObjectStore } from "./object-store";
import { checkPath, invalidPathError } from "./paths";
import { MODE, type Difference, type Entry, type Oid } from "./repository";
import type { TreeObject } from "./tree-object";

const RUN = 32;
const PARALLEL_WRITES = 16;

export function sameEntry(a: Entry | undefined, b: Entry | undefined): boolean {
  return a?.oid === b?.oid && a?.mode === b?.mode;
}

export function folderOid(entry: Entry | undefined): Oid | undefined {
  return entry?.mode === MODE.folder ? entry.oid : undefined;
}

export async function entryAt(objects: ObjectStore, tree: Oid, path: string): Promise<Entry | undefined> {
  let entry: Entry | undefined = { mode: MODE.folder, oid: tree };
  for (const name of path === "" ? [] : path.split("/")) entry = (await objects.tree(folderOid(entry))).get(name);
  return entry;
}

export async function listFolder(objects: ObjectStore, tree: Oid, folder: string): Promise<Map<string, Entry>> {
  const found = await objects.tree(folderOid(await entryAt(objects, tree, folder)));
  const entries = new Map<string, Entry>();
  for (let index = 0; index < found.length; index++) {
    entries.set(found.name(index), found.entry(index));
    if (index % 1024 === 1023) await restIfDue();
  }
  return entries;
}

export async function listFiles(objects: ObjectStore, tree: Oid, folder = ""): Promise<Map<string, Entry>> {
  const files = new Map<string, Entry>();
  const top = folderOid(await entryAt(objects, tree, folder));
  await compare(objects, objects.emptyTree, await objects.tree(top), folder && `${folder}/`, ({ path, after }) => {
    if (after) files.set(path, after);
  });
  return files;
}

export async function diffTrees(objects: ObjectStore, before?: Oid, after?: Oid): Promise<Difference[]> {
  const differences: Difference[] = [];
  if (before === after) return differences;
  await compare(objects, await objects.tree(before), await objects.tree(after), "", (one) => differences.push(one));
  return differences;
}

async function compare(
  objects: ObjectStore,
  a: TreeObject,
  b: TreeObject,
  prefix: string,
  report: (difference: Difference) => void,
): Promise<void> {
  const changed = await changedEntries(a, b, prefix);
  for (let start = 0; start < changed.length; start += RUN) {
    const batch = changed.slice(start, start + RUN);
    // Asking for several folders at once saves a round trip to git for each.
    const folders = batch.filter(({ before, after }) => folderOid(before ?? after));
    const trees = await Promise.all(
      folders.map(({ before, after }) => Promise.all([objects.tree(before?.oid), objects.tree(after?.oid)])),
    );
    for (const difference of batch) {
      const pair = trees[folders.indexOf(difference)];
      if (pair) await compare(objects, ...pair, `${difference.path}/`, report);
      else report(difference);
    }
    await restIfDue();
  }
}

async function changedEntries(a: TreeObject, b: TreeObject, prefix: string): Promise<Difference[]> {
  const changed: Difference[] = [];
  for (let i = 0, j = 0, steps = 1; i < a.length || j < b.length; steps++) {
    if (steps % 1024 === 0) await restIfDue();
    const both = i < a.length && j < b.length;
    const run = !both ? 0 : a.sameRun(i, b, j, RUN) ? RUN : a.sameRun(i, b, j, 1) ? 1 : 0;
    if (run) {
      i += run;
      j += run;
      continue;
    }
    const order = both ? a.key(i).compare(b.key(j)) : i < a.length ? -1 : 1;
    if (order < 0) changed.push({ path: prefix + a.name(i), before: a.entry(i++) });
    else if (order > 0) changed.push({ path: prefix + b.name(j), after: b.entry(j++) });
    else {
      const difference = { path: prefix + a.name(i), before: a.entry(i++), after: b.entry(j++) };
      if (!sameEntry(difference.before, difference.after)) changed.push(difference);
    }
  }
  return changed;
}

type Changes = ReadonlyMap<string, Entry | undefined>;

export async function editTree(objects: ObjectStore, tree: Oid | undefined, changes: Changes): Promise<Oid> {
  for (const [path, entry] of changes) {
    checkPath(path, entry);
    if (entry) objects.checkOid(entry.oid);
  }
  const made = new Map<Oid, Buffer>();

  async function edit(oid: Oid | undefined, prefix: string, changes: Changes): Promise<Oid | undefined> {
    const folder = await objects.tree(oid);
    const own = new Map<string, Entry | undefined>();
    const deeper = new Map<string, Map<string, Entry | undefined>>();
    for (const [path, entry] of changes) {
      const slash = path.indexOf("/");
      const name = path.slice(0, slash);
      if (slash < 0) own.set(path, entry);
      else
        deeper.set(name, (deeper.get(name) ?? new Map<string, Entry | undefined>()).set(path.slice(slash + 1), entry));
    }
    const result = new Map<string, Entry | undefined>();
    for (const [name, inner] of deeper) {
      const old = folder.get(name);
      const edited = await edit(folderOid(old), `${prefix}${name}/`, inner);
      if (edited && (own.has(name) ? own.get(name) : old && !folderOid(old))) {
        throw invalidPathError(`${prefix}${name}/${[...inner.keys()][0]}`, `${prefix}${name} is not a folder`);
      }
      if (edited) result.set(name, { mode: MODE.folder, oid: edited });
      else if (folderOid(old)) result.set(name, undefined);
    }
    for (const [name, entry] of own) {
      const old = folder.get(name);
      const current = result.has(name) ? result.get(name) : old;
      if (!entry && current && old && !folderOid(old) && result.has(name)) continue;
      if (current && Boolean(folderOid(current)) !== Boolean(folderOid(entry))) {
        throw invalidPathError(prefix + name, folderOid(current) ? "it is a folder" : "it is not a folder");
      }
      result.set(name, entry);
    }
    const bytes = folder.edited(result);
    if (bytes.length === 0) return undefined;
    const edited = objects.hash("tree", bytes);
    if (edited !== oid) made.set(edited, bytes);
    await restIfDue();
    return edited;
  }

  const root = await edit(tree, "", changes);
  const queue = [...made];
  while (queue.length > 0) {
    await Promise.all(queue.splice(0, PARALLEL_WRITES).map(([oid, bytes]) => objects.writeTree(bytes, oid)));
  }
  return root ?? objects.write("tree", objects.emptyTree.bytes);
}
