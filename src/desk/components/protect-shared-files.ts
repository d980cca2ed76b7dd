import { CopydeskError } from "../../base/errors";
import { isElsewhere, storedPath } from "../../catalog/item-files";
import { componentTypeOf } from "../../catalog/item-type";
import { claimedTwice } from "../core/hosts";
import { goesLive, type Arrival, type Edition } from "../core/publish-tree";

/** Keeps one item's arrival from changing, through a file that both name, what another item shows. */
export async function protectOthersFiles(edition: Edition): Promise<void> {
  const { snapshot, rules, repository } = edition.turn;
  const claimed = new Map<string, string>();
  for (const arrival of edition.arrivals) {
    const { item, files } = arrival;
    const before = await snapshot.placement(snapshot.live, item.path);
    for (const key of new Set([...before.files.keys(), ...files.keys()].filter(isElsewhere))) {
      const path = storedPath(item.path, key);
      const [now, next] = [await repository.entryAt(snapshot.live.tree, path), await edition.entryAt(path)];
      if (componentTypeOf(rules, path)) {
        const rival = files.has(key) ? claimed.get(path) : undefined;
        if (files.has(key)) claimed.set(path, item.path);
        const touched = now?.oid !== next?.oid || before.files.has(key) !== files.has(key);
        const others = rival ? [rival] : touched ? await otherHosts(edition, path) : [];
        if (others.length > 0 && files.has(key) && goesLive(arrival)) throw claimedTwice(path, [item.path, ...others]);
        if (others.length > 0) edition.changes.delete(path);
      } else if (now && next && now.oid !== next.oid) {
        const message = `The draft of ${item.path} replaces ${path}, which other pages may show. Add the new file under a name of its own.`;
        throw new CopydeskError("foreign-changes", message, { path: item.path });
      } else if (now && !next && (await isShownElsewhere(edition, arrival, key, path))) edition.changes.delete(path);
    }
  }
}

/** The hosts that have the component on the live branch and are not part of this edition. */
async function otherHosts({ turn, arrivals }: Edition, component: string): Promise<string[]> {
  return (await turn.snapshot.index())
    .hostsOf(component)
    .filter(({ live }) => live?.components.found.some(({ path }) => path === component))
    .map(({ path }) => path)
    .filter((path) => !arrivals.some(({ item }) => item.path === path));
}

async function isShownElsewhere(
  { turn, arrivals }: Edition,
  leaving: Arrival,
  key: string,
  path: string,
): Promise<boolean> {
  if (arrivals.some((other) => other !== leaving && goesLive(other) && other.files.has(key))) return true;
  const uses = (await turn.snapshot.usage()).usesOf(path);
  return uses.some(({ item, live }) => live && !arrivals.some((arrival) => arrival.item.path === item.path));
}
