import type { Item } from "../../../catalog/item";
import type { Site } from "../sites/site";
import { FolderTree } from "./folder-tree";

interface Kept<Key> {
  readonly basis: readonly unknown[];
  readonly groups: Map<Key, FolderTree>;
  readonly stop: () => void;
}

/** Each site's items in groups that follow its index, so that a refresh costs by what changed. */
export class ItemGroups<Key> {
  private readonly bySite = new WeakMap<Site, Kept<Key>>();

  /** `basis` is all that `keysOf` depends on besides the item. When it changes, the items are grouped afresh. */
  of(site: Site, basis: readonly unknown[], keysOf: (item: Item) => Iterable<Key>): ReadonlyMap<Key, FolderTree> {
    const kept = this.bySite.get(site);
    if (kept?.basis.length === basis.length && basis.every((part, at) => part === kept.basis[at])) return kept.groups;
    kept?.stop();
    const groups = new Map<Key, FolderTree>();
    // Remembered, since another extension's scheme need not give the same answer twice.
    const keysByPath = new Map<string, Key[]>();
    const stop = site.desk.catalog.index.followGradually((before, after) => {
      if (before) {
        for (const key of keysByPath.get(before.path) ?? []) groups.get(key)?.remove(before);
        keysByPath.delete(before.path);
      }
      if (!after) return;
      const keys = [...new Set(keysOf(after))];
      keysByPath.set(after.path, keys);
      for (const key of keys) {
        if (!groups.has(key)) groups.set(key, new FolderTree());
        groups.get(key)?.add(after);
      }
    });
    this.bySite.set(site, { basis, groups, stop });
    return groups;
  }
}
