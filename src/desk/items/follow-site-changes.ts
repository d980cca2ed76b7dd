import { isAnnotation, recordsOf } from "../../catalog/records";
import { addressesOf } from "../../catalog/site-pointers";
import type { SiteReader } from "../../catalog/site-reader";
import type { Snapshot } from "../../catalog/snapshot";
import { chainOf } from "../../catalog/unsent";
import type { Commit, Entry, Oid } from "../../git/repository";
import { folderOf } from "../../rules/paths/item-path";
import { rewritePointers, type SiteChange } from "./rewrite-pointers";

export type Sides = Record<"base" | "draft" | "live", Entry | undefined>;

const known = new WeakMap<Snapshot, Map<Oid, Promise<SiteChange | undefined>>>();

/** Rewrites a draft and its base for the addresses that publishes have changed since the draft began. */
export async function followSiteChanges(
  snapshot: Snapshot,
  reader: SiteReader,
  base: Commit,
  path: string,
  sides: Sides,
): Promise<Sides> {
  const { repository } = snapshot;
  const byBase = known.get(snapshot) ?? new Map<Oid, Promise<SiteChange | undefined>>();
  const reading = byBase.get(base.oid) ?? changeSince(snapshot, reader, base);
  known.set(snapshot, byBase.set(base.oid, reading));
  const change = await reading;
  if (!change) return sides;
  const rewrite = async (entry: Entry | undefined): Promise<Entry | undefined> => {
    const rewritten = entry && (await rewritePointers(change, path, await repository.readBlob(entry.oid)));
    return entry && rewritten && { ...entry, oid: await repository.writeBlob(rewritten.bytes) };
  };
  return { base: await rewrite(sides.base), draft: await rewrite(sides.draft), live: sides.live };
}

/** Missing if no published item has lost an address, which is found without reading the others. */
async function changeSince(
  { repository, rules, live }: Snapshot,
  reader: SiteReader,
  base: Commit,
): Promise<SiteChange | undefined> {
  const origins = new Map<string, string>();
  const commits = chainOf(live.oid, await repository.commitsBetween([live.oid], [base.oid]));
  for (const { item, movedFrom = item } of commits.flatMap(recordsOf).filter((record) => !isAnnotation(record))) {
    const origin = origins.get(movedFrom) ?? movedFrom;
    origins.delete(movedFrom);
    origins.set(item, origin);
  }
  const [olds, news] = [
    await reader.filesAt(base.tree, [...origins.values()]),
    await reader.filesAt(live.tree, [...origins].flat()),
  ];
  const [oldSite, site] = [await reader.siteAt(base.tree), await reader.siteAt(live.tree)];
  const hasLost = ([path, origin]: [string, string]): boolean => {
    const [old, now] = [olds.get(origin), news.get(path)];
    const kept = now && addressesOf(site, now.file);
    return !!old && !!kept && addressesOf(oldSite, old.file).some((address) => !kept.includes(address));
  };
  if (![...origins].some(hasLost)) return undefined;
  const [before, after] = [await reader.mapAt(base.tree), await reader.mapAt(live.tree)];
  const moved = new Map<string, string>();
  // A path that is in use again may be meant as it is.
  for (const [path, origin] of [...origins].filter(([, origin]) => !news.get(origin))) {
    moved.set(origin, path);
    if (!/\/index\.\w+$/.test(origin)) continue;
    for (const bundled of (await repository.listFiles(base.tree, folderOf(origin))).keys()) {
      if (bundled !== origin && !after.get(bundled))
        moved.set(bundled, folderOf(path) + bundled.slice(folderOf(origin).length));
    }
  }
  return { rules, before, after, moved };
}
