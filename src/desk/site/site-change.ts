import { isElsewhere, storedPath } from "../../catalog/item-files";
import { isOnline, type MappedFile } from "../../catalog/site-map";
import { addressesOf, keyOf, redirectAddressesOf, resolvePointer } from "../../catalog/site-pointers";
import { isDocument } from "../../content/front-matter/read";
import type { Address } from "../../content/markdown/addresses";
import type { Pointer, Site } from "../../site/model/site";
import { destinationOf, type PublishTree } from "../core/publish-tree";
import type { SiteChange } from "../items/rewrite-pointers";

/** The trailer by which a rollback, which deletes one file and restores another, says that the two are one page. */
export const MOVED_BACK_FROM = "Moved-Back-From";

/** A file on the live branch and in the publish, wherever it has moved. */
export interface FileChange {
  readonly old: MappedFile | undefined;
  readonly now: MappedFile | undefined;
}

export interface PublishedChange extends SiteChange {
  /** The files whose text, addresses or visibility the publish changes. */
  readonly files: readonly FileChange[];
  /** Those files, and all that point at an address which one of them gains or loses. As the publish has them. */
  readonly affected: readonly MappedFile[];
}

/**
 * What the publish, as far as it is composed, does to the site. Missing where config.yml names no generator, and for a
 * publish that only edits words, which therefore reads no other page.
 */
export async function siteChangeOf(publish: PublishTree): Promise<PublishedChange | undefined> {
  const { snapshot, rules } = publish;
  const { siteReader, live } = snapshot;
  if (!siteReader) return undefined;
  const tree = await publish.tree();
  const moved = movesOf(publish);
  const paths = await siteReader.pathsBetween(live.tree, tree);
  const [olds, news] = [await siteReader.filesAt(live.tree, paths), await siteReader.filesAt(tree, paths)];
  const [oldSite, site] = [await siteReader.siteAt(live.tree), await siteReader.siteAt(tree)];
  const arrived = new Set(moved.values());
  const all = paths
    .filter((path) => !arrived.has(path))
    .map((path): FileChange => ({ old: olds.get(path), now: news.get(moved.get(path) ?? path) }));
  const isPlaced = ({ old, now }: FileChange): boolean => placeOf(oldSite, old) !== placeOf(site, now);
  const placed = all.filter(isPlaced);
  const files = all.filter((each) => isPlaced(each) || each.old?.oid !== each.now?.oid);
  const isNewAsset = ({ old, now }: FileChange): boolean => !old && !isDocument(now?.file.path ?? "");
  if (placed.every(isNewAsset) && !files.some((each) => mayBreak(site, each))) return undefined;

  const [before, after] = [await siteReader.mapAt(live.tree), await siteReader.mapAt(tree)];
  const addresses = placed.flatMap(({ old, now }) => [...allAddresses(oldSite, old), ...allAddresses(site, now)]);
  const users = [...new Set(addresses)].flatMap((address) => after.usersOf(address));
  const affected = new Map([...files.flatMap(({ now }) => now ?? []), ...users].map((each) => [each.file.path, each]));
  return { rules, before, after, moved, files, affected: [...affected.values()] };
}

/** The main files, and the files of their bundles. */
function movesOf({ liveChanges }: PublishTree): Map<string, string> {
  return new Map(
    liveChanges.flatMap((change) => {
      const undone = liveChanges.find(
        ({ item, files }) => files.size === 0 && item.path === change.more?.[MOVED_BACK_FROM],
      );
      const [from, to] = [(undone ?? change).item.path, destinationOf(change)];
      const keys = from === to ? [] : [...change.files.keys()].filter((key) => !isElsewhere(key));
      return keys.map((key) => [storedPath(from, key), storedPath(to, key)] as const);
    }),
  );
}

function allAddresses(site: Site, mapped: MappedFile | undefined): Address[] {
  return mapped ? [...addressesOf(site, mapped.file), ...redirectAddressesOf(mapped.file)] : [];
}

/** All that other files can tell of this one. */
function placeOf(site: Site, mapped: MappedFile | undefined): string {
  if (!mapped) return "";
  const { url, hidden, from, until } = mapped.file;
  return JSON.stringify([allAddresses(site, mapped), url, isOnline(mapped), hidden, from, until]);
}

/** Whether an edit adds something that the generator could fail on. */
function mayBreak(site: Site, { old, now }: FileChange): boolean {
  if (!now) return false;
  const known = new Set(old?.pointers.map(keyOf));
  const isFatal = (pointer: Pointer): boolean => resolvePointer(site, pointer, now.file).ifMissing === "fatal";
  return !!now.problems?.length || now.pointers.some((pointer) => !known.has(keyOf(pointer)) && isFatal(pointer));
}
