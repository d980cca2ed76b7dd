import { MAIN, storedPath, type ItemFiles } from "../../catalog/item-files";
import { DRAFT_MARKER, EARLIER_MARKER, LATER_MARKER, LIVE_MARKER } from "../../content/conflict-markers";
import { isDocument } from "../../content/front-matter/read";
import { mergeText } from "../../content/merge/merge";
import { decodeText, encodeText } from "../../content/text";
import type { Commit, Entry, Oid, Repository } from "../../git/repository";
import { bytesOf } from "../items/merge-draft";

export interface Sides<T> {
  readonly base: T;
  readonly mine: T;
  readonly theirs: T;
}

/**
 * Both people's changes to an item. Clashing texts are kept between markers. Otherwise a changed file wins over a
 * removed one, and of two pictures mine does, with theirs one revision back.
 */
export async function combineFiles(
  repository: Repository,
  path: string,
  { base, mine, theirs }: Sides<ItemFiles>,
): Promise<{ files: ItemFiles; clean: boolean }> {
  const files = new Map<string, Entry>();
  let clean = true;
  for (const key of new Set([...base.keys(), ...mine.keys(), ...theirs.keys()])) {
    const sides = { base: base.get(key), mine: mine.get(key), theirs: theirs.get(key) };
    const combined = await combineEntry(repository, sides, isDocument(storedPath(path, key)));
    if (combined.entry) files.set(key, combined.entry);
    clean &&= combined.clean;
  }
  const oneRemovedIt = base.has(MAIN) && mine.has(MAIN) !== theirs.has(MAIN);
  if (!oneRemovedIt) return { files, clean };
  return clean ? { files: new Map(), clean } : { files: mine.has(MAIN) ? mine : theirs, clean };
}

/** Their tree with my changes; missing if they clash. */
export async function combineTrees(
  repository: Repository,
  { base, mine, theirs }: Sides<Commit>,
): Promise<Oid | undefined> {
  const changes = new Map<string, Entry | undefined>();
  for (const { path, before, after } of await repository.diffTrees(base.tree, mine.tree)) {
    const sides = { base: before, mine: after, theirs: await repository.entryAt(theirs.tree, path) };
    const { entry, clean } = await combineEntry(
      repository,
      sides,
      [before, after, sides.theirs].every((side) => side?.mode.startsWith("100") ?? true),
    );
    if (!clean) return undefined;
    changes.set(path, entry);
  }
  return repository.editTree(theirs.tree, changes);
}

async function combineEntry(
  repository: Repository,
  { base, mine, theirs }: Sides<Entry | undefined>,
  asText: boolean,
): Promise<{ entry: Entry | undefined; clean: boolean }> {
  if (theirs?.oid === base?.oid || theirs?.oid === mine?.oid) return { entry: mine, clean: true };
  if (mine?.oid === base?.oid) return { entry: theirs, clean: true };
  if (!mine || !theirs || !asText) return { entry: mine ?? theirs, clean: false };
  const { clean, bytes } = mergeText(
    await bytesOf(repository, base),
    await bytesOf(repository, mine),
    await bytesOf(repository, theirs),
  );
  return { entry: { mode: mine.mode, oid: await repository.writeBlob(clean ? bytes : relabelled(bytes)) }, clean };
}

/** "Live" would pass a colleague's unreviewed text off as the safe choice. */
function relabelled(marked: Uint8Array): Uint8Array {
  const { text, encoding } = decodeText(marked);
  return encodeText(text.replaceAll(DRAFT_MARKER, LATER_MARKER).replaceAll(LIVE_MARKER, EARLIER_MARKER), encoding);
}
