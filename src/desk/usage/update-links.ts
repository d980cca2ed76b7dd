import { isElsewhere, MAIN, storedPath } from "../../catalog/item-files";
import { isContentFile } from "../../content/front-matter/read";
import type { Address } from "../../content/markdown/addresses";
import type { FileLocation } from "../../content/markdown/rewrite-link";
import { destinationOf, type LiveChange, type PublishTree } from "../core/publish-tree";
import { fileAt } from "../items/follow-moves";
import { locationOf, oldAddressesOf, rewriteLinks, type Move } from "../items/rewrite-links";
import { LiveUsage } from "./live-usage";

/** Keeps what points at a moved item, and what it points at, leading to the same place, in a site that names no generator. */
export async function updateLinks(publish: PublishTree): Promise<void> {
  const { snapshot, rules } = publish;
  if (rules.site) return;
  const moves = (await Promise.all(publish.liveChanges.map((liveChange) => movesOf(publish, liveChange)))).flat();
  if (moves.length === 0) return;
  const usage = await LiveUsage.of(snapshot);
  const standing = async (address: Address): Promise<FileLocation | undefined> => {
    if (address.startsWith("file:")) return fileAt(snapshot, address);
    const [holder] = await usage.holders(address);
    return holder && { path: holder.path, url: address.slice("url:".length) };
  };
  const mend = async (path: string, keys: Iterable<string>, offlineState: string | undefined): Promise<void> => {
    for (const key of keys) {
      const [own, stored] = [storedPath(path, key), storedPath(path, key, offlineState)];
      const bytes = isContentFile(own) ? await publish.read(stored) : undefined;
      const mended = bytes && (await rewriteLinks({ rules, moves, standing }, own, bytes));
      if (mended && mended !== bytes) await publish.write(stored, mended);
    }
  };
  for (const liveChange of publish.liveChanges) {
    await mend(destinationOf(liveChange), liveChange.files.keys(), offlineStateOf(liveChange));
  }
  const names = moves
    .flatMap((move) => [...oldAddressesOf(move, false), ...oldAddressesOf(move, true)])
    .map(([name]) => name);
  for (const { path } of await usage.possibleUsers(names)) {
    if (publish.liveChanges.some(({ item }) => item.path === path)) continue;
    const { files, offlineState } = await snapshot.placement(snapshot.live, path);
    await mend(path, files.keys(), offlineState);
  }
}

/** The main file, and the files of its bundle. */
async function movesOf(publish: PublishTree, liveChange: LiveChange): Promise<Move[]> {
  const { snapshot, rules } = publish;
  const { item, files } = liveChange;
  const path = destinationOf(liveChange);
  const entry = path !== item.path && (await publish.entryAt(storedPath(path, MAIN, offlineStateOf(liveChange))));
  if (!entry) return [];
  const { fields } = await snapshot.summaryOf(path, entry.oid);
  const bundled = [...files.keys()].filter((key) => key !== MAIN && !isElsewhere(key));
  return [
    { from: locationOf(rules, item.path, item.live?.fields), to: locationOf(rules, path, fields) },
    ...bundled.map((key) => ({
      from: locationOf(rules, storedPath(item.path, key)),
      to: locationOf(rules, storedPath(path, key)),
    })),
  ];
}

function offlineStateOf({ step }: LiveChange): string | undefined {
  return step.to.published ? undefined : step.to.id;
}
