import { CopydeskError } from "../../base/errors";
import { counted, listed } from "../../base/phrases";
import { partsOf } from "../../catalog/item";
import { isElsewhere, MAIN, storedPath } from "../../catalog/item-files";
import { mentionsIn } from "../../catalog/mentions";
import type { Part } from "../../catalog/parts";
import { addressesOfFile } from "../../content/markdown/addresses";
import { goesLive, partsAfter, type PublishTree } from "../core/publish-tree";
import { liveAddresses, LiveUsage } from "./live-usage";

/** Refuses, until it is confirmed, to take down what the site's other pages use, in a site that names no generator. */
export async function requireUnused(publish: PublishTree): Promise<void> {
  const { liveChanges, snapshot, force } = publish;
  const leaving = liveChanges
    .filter((liveChange) => liveChange.item.published && !goesLive(liveChange))
    .map(({ item }) => item);
  if (force || publish.rules.site || leaving.length === 0) return;
  const usage = await LiveUsage.of(snapshot);
  const arriving: [string, Part[]][] = [];
  for (const each of liveChanges.filter(goesLive)) arriving.push([each.item.path, await partsAfter(publish, each)]);
  const [used, users] = [new Set<string>(), new Set<string>()];
  for (const item of leaving) {
    const { files } = await snapshot.placement(snapshot.live, item.path);
    const bundled = [...files.keys()].filter((key) => key !== MAIN && !isElsewhere(key));
    const addresses = new Set([
      ...liveAddresses(item),
      ...bundled.flatMap((key) => addressesOfFile(storedPath(item.path, key))),
    ]);
    const staying = (await usage.possibleUsers(addresses))
      .filter(({ path, published }) => published && !liveChanges.some((liveChange) => liveChange.item.path === path))
      .map((user): [string, Part[]] => [user.path, partsOf(user, user.live)]);
    for (const [path, parts] of [...staying, ...arriving]) {
      if (!parts.flatMap(mentionsIn).some((each) => each.addresses.some((address) => addresses.has(address)))) continue;
      used.add(item.path);
      users.add(path);
    }
  }
  if (users.size === 0) return;
  const [names, paths] = [[...used], [...users].sort()];
  const message =
    `${listed(names)} ${names.length > 1 ? "are" : "is"} used by ${counted(paths.length, "live item")}, which would point at nothing: ` +
    `${listed(paths)}. Change ${paths.length > 1 ? "them" : "it"} first, or go ahead all the same (--force).`;
  throw new CopydeskError("in-use", message, { path: names[0], users: paths });
}
