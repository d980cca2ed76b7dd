import { CopydeskError } from "../../base/errors";
import { isElsewhere, storedPath } from "../../catalog/item-files";
import { componentTypeOf } from "../../catalog/item-type";
import { claimedTwice } from "../core/hosts";
import { goesLive, type LiveChange, type PublishTree } from "../core/publish-tree";

/** Keeps one item's publish from changing, through a file that both name, what another item shows. */
export async function protectSharedFiles(publish: PublishTree): Promise<void> {
  const { snapshot, rules, repository } = publish;
  const claimed = new Map<string, string>();
  for (const liveChange of publish.liveChanges) {
    const { item, files } = liveChange;
    const before = await snapshot.placement(snapshot.live, item.path);
    for (const key of new Set([...before.files.keys(), ...files.keys()].filter(isElsewhere))) {
      const path = storedPath(item.path, key);
      const [now, next] = [await repository.entryAt(snapshot.live.tree, path), await publish.entryAt(path)];
      if (componentTypeOf(rules, path)) {
        const rival = files.has(key) ? claimed.get(path) : undefined;
        if (files.has(key)) claimed.set(path, item.path);
        const touched = now?.oid !== next?.oid || before.files.has(key) !== files.has(key);
        const others = rival ? [rival] : touched ? await otherHosts(publish, path) : [];
        if (others.length > 0 && files.has(key) && goesLive(liveChange))
          throw claimedTwice(path, [item.path, ...others]);
        if (others.length > 0) publish.edits.delete(path);
      } else if (now && next && now.oid !== next.oid) {
        const message = `The draft of ${item.path} replaces ${path}, which other pages may show. Add the new file under a name of its own.`;
        throw new CopydeskError("foreign-changes", message, { path: item.path });
      } else if (now && !next && (await isShownElsewhere(publish, liveChange, key, path))) publish.edits.delete(path);
    }
  }
}

/** The hosts that have the component on the live branch and are not part of this publish. */
async function otherHosts({ snapshot, liveChanges }: PublishTree, component: string): Promise<string[]> {
  return (await snapshot.index())
    .hostsOf(component)
    .filter(({ live }) => live?.components.found.some(({ path }) => path === component))
    .map(({ path }) => path)
    .filter((path) => !liveChanges.some(({ item }) => item.path === path));
}

async function isShownElsewhere(
  { snapshot, liveChanges }: PublishTree,
  leaving: LiveChange,
  key: string,
  path: string,
): Promise<boolean> {
  if (liveChanges.some((other) => other !== leaving && goesLive(other) && other.files.has(key))) return true;
  const uses = (await snapshot.usage()).usesOf(path);
  return uses.some(({ item, live }) => live && !liveChanges.some((liveChange) => liveChange.item.path === item.path));
}
