import { isElsewhere, MAIN, storedPath } from "../../catalog/item-files";
import { isContentFile } from "../../content/front-matter/read";
import type { Address } from "../../content/markdown/addresses";
import type { Spot } from "../../content/markdown/rewrite-link";
import { destinationOf, type Arrival, type Edition } from "../core/publish-tree";
import { fileAt } from "../items/follow-moves";
import { mendMentions, namesOf, spotOf, type Move } from "../items/rewrite-links";
import { LiveUsage } from "./live-usage";

/** Keeps what points at a moved item, and what it points at, leading to the same place. */
export async function mendReferences(edition: Edition): Promise<void> {
  const { snapshot, rules } = edition.turn;
  const moves = (await Promise.all(edition.arrivals.map((arrival) => movesOf(edition, arrival)))).flat();
  if (moves.length === 0) return;
  const usage = await LiveUsage.of(snapshot);
  const standing = async (address: Address): Promise<Spot | undefined> => {
    if (address.startsWith("file:")) return fileAt(snapshot, address);
    const [holder] = await usage.holders(address);
    return holder && { path: holder.path, url: address.slice("url:".length) };
  };
  const mend = async (path: string, keys: Iterable<string>, offlineState: string | undefined): Promise<void> => {
    for (const key of keys) {
      const [own, stored] = [storedPath(path, key), storedPath(path, key, offlineState)];
      const bytes = isContentFile(own) ? await edition.read(stored) : undefined;
      const mended = bytes && (await mendMentions({ rules, moves, standing }, own, bytes));
      if (mended && mended !== bytes) await edition.write(stored, mended);
    }
  };
  for (const arrival of edition.arrivals) {
    await mend(destinationOf(arrival), arrival.files.keys(), offlineStateOf(arrival));
  }
  const names = moves.flatMap((move) => [...namesOf(move, false), ...namesOf(move, true)]).map(([name]) => name);
  for (const { path } of await usage.possibleUsers(names)) {
    if (edition.arrivals.some(({ item }) => item.path === path)) continue;
    const { files, offlineState } = await snapshot.placement(snapshot.live, path);
    await mend(path, files.keys(), offlineState);
  }
}

/** The main file, and the files of its bundle. */
async function movesOf(edition: Edition, arrival: Arrival): Promise<Move[]> {
  const { snapshot, rules } = edition.turn;
  const { item, files } = arrival;
  const path = destinationOf(arrival);
  const entry = path !== item.path && (await edition.entryAt(storedPath(path, MAIN, offlineStateOf(arrival))));
  if (!entry) return [];
  const { fields } = await snapshot.summaryOf(path, entry.oid);
  const bundled = [...files.keys()].filter((key) => key !== MAIN && !isElsewhere(key));
  return [
    { from: spotOf(rules, item.path, item.live?.fields), to: spotOf(rules, path, fields) },
    ...bundled.map((key) => ({
      from: spotOf(rules, storedPath(item.path, key)),
      to: spotOf(rules, storedPath(path, key)),
    })),
  ];
}

function offlineStateOf({ step }: Arrival): string | undefined {
  return step.to.published ? undefined : step.to.id;
}
