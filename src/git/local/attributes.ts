import type { Attributes } from "../engine";
import type { ObjectStore } from "../object-store";
import { checkPath, parentsOf } from "../paths";
import { MODE, type Oid } from "../repository";
import { entryAt } from "../trees";

/** A tree's .gitattributes files above a path, or nothing if none of them names a filter. */
export async function filterAttributes(objects: ObjectStore, tree: Oid, path: string): Promise<Attributes | undefined> {
  checkPath(path);
  const texts = new Map<string, string>();
  for (const file of [".gitattributes", ...parentsOf(path).map((parent) => `${parent}/.gitattributes`)]) {
    const entry = await entryAt(objects, tree, file);
    const isFile = entry?.mode === MODE.file || entry?.mode === MODE.executable;
    texts.set(file, isFile ? String(await objects.read("blob", entry.oid)) : "");
  }
  return [...texts.values()].some((text) => text.includes("filter=")) ? texts : undefined;
}
