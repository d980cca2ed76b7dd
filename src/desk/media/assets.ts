import { counted } from "../../base/phrases";
import type { Item } from "../../catalog/item";
import { isAsset } from "../../catalog/pasted-media";
import type { Snapshot } from "../../catalog/snapshot";
import { isFile, type Entry, type Oid } from "../../git/repository";
import { unfoldPath } from "../../rules/paths/item-path";
import { orphansAmong } from "./orphans";

/** A picture, document or other file that is not content. */
export interface Asset {
  readonly path: string;
  /** In bytes. For a file in Git LFS, those of the real file. */
  readonly size: number;
  /** "offline" is with an item that is not published, such as an archived one. */
  readonly place: "live" | "draft" | "offline";
  /** A commit that holds it. */
  readonly commit: Oid;
  /** The items whose published text uses it. */
  readonly liveUses: readonly Item[];
  /** The items that use it only in a draft, or are not published. */
  readonly draftUses: readonly Item[];
  readonly orphan: boolean;
}

export const ORPHAN_CAVEAT =
  "An orphan is a file that nothing names. A name that a template puts together is not seen.";

const LONGEST_POINTER = 1024;
const sizes = new Map<Oid, number>();

/** The assets of the live branch and those that drafts add, by path. */
export async function listAssets(snapshot: Snapshot): Promise<Asset[]> {
  const { repository, live, drafts } = snapshot;
  const found = new Map<string, Pick<Asset, "place" | "commit"> & { oid: Oid }>();
  const note = (stored: string, entry: Entry | undefined, commit: Oid): void => {
    const { path, offlineState } = unfoldPath(stored);
    const place = commit !== live.oid ? "draft" : offlineState === undefined ? "live" : "offline";
    if (!isFile(entry) || !isAsset(path) || (found.has(path) && place !== "live")) return;
    found.set(path, { place, commit, oid: entry.oid });
  };
  for (const [path, entry] of await repository.listFiles(live.tree)) note(path, entry, live.oid);
  for (const { base, tip } of drafts.byPath.values()) {
    for (const { path, after } of await repository.diffTrees(base.tree, tip.tree)) note(path, after, tip.oid);
  }

  const unmeasured = [...found.values()].map(({ oid }) => oid).filter((oid) => !sizes.has(oid));
  for await (const { oid, size, bytes } of repository.readBlobs(unmeasured, LONGEST_POINTER)) {
    const pointer = bytes && /^version https:\/\/git-lfs[^]*^size (\d+)$/m.exec(Buffer.from(bytes).toString());
    sizes.set(oid, pointer ? Number(pointer[1]) : size);
  }

  const usage = await snapshot.usage();
  const unused = [...found.keys()].filter((path) => usage.usesOf(path).length === 0);
  const orphans = await orphansAmong(snapshot, unused);
  return [...found]
    .sort(([one], [other]) => (one < other ? -1 : 1))
    .map(([path, { oid, place, commit }]) => {
      const uses = usage.usesOf(path);
      const liveUses = [...new Set(uses.filter((use) => use.live).map(({ item }) => item))];
      const draftUses = [...new Set(uses.map(({ item }) => item))].filter((item) => !liveUses.includes(item));
      return { path, size: sizes.get(oid) ?? 0, place, commit, liveUses, draftUses, orphan: orphans.has(path) };
    });
}

export function describeSize(bytes: number): string {
  if (bytes < 1024) return `${bytes} B`;
  return bytes < 2 ** 20 ? `${Math.round(bytes / 1024)} KB` : `${(bytes / 2 ** 20).toFixed(1)} MB`;
}

export function describeUses({ liveUses, draftUses, orphan }: Asset): string {
  if (orphan) return "orphan";
  const counts = [
    liveUses.length && counted(liveUses.length, "live use"),
    draftUses.length && counted(draftUses.length, "draft use"),
  ];
  return counts.filter(Boolean).join(", ") || "part of the site";
}
