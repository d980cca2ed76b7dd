import { CopydeskError } from "../../base/errors";
import { typeOf } from "../../catalog/item-type";
import type { Snapshot } from "../../catalog/snapshot";
import type { ContentType } from "../../rules/model/rules";
import { folderOf, nameOf, offlinePath, requireItemPath } from "../../rules/paths/item-path";

/** Whether a file, an offline item or another item's draft has this path, on a disk that ignores letter case. */
export async function isTaken(snapshot: Snapshot, path: string, except?: string): Promise<boolean> {
  const { repository, live, drafts } = snapshot;
  const fold = (text: string): string => text.normalize().toLowerCase();
  const clashes = (other: string | undefined): boolean => other !== except && fold(other ?? "") === fold(path);
  for (const draft of drafts.byPath.values()) {
    if (draft.path !== except && (clashes(draft.path) || (draft.moveTo && clashes(draft.moveTo)))) return true;
  }
  const inFolder = (name: string): string => path.slice(0, -nameOf(path).length) + name;
  const online = await repository.listFolder(live.tree, folderOf(path));
  const offline = await repository.listFolder(live.tree, folderOf(offlinePath(path, "")));
  const names = [...online.keys(), ...[...offline.keys()].map((name) => name.replace(/\.[^.]*$/, ""))];
  return names.some((name) => clashes(inFolder(name)));
}

/** The type that an item at this path would have. Refuses a path that can't take one. */
export async function requireFreePath(snapshot: Snapshot, path: string, except?: string): Promise<ContentType> {
  requireItemPath(path);
  await snapshot.refuseLinks(path);
  const type = typeOf(snapshot.rules, path);
  if (!type) {
    const message = `No content type covers ${path}. Choose a path that fits the "files" of a type in .copydesk/config.yml.`;
    throw new CopydeskError("invalid-path", message, { path });
  }
  if (await isTaken(snapshot, path, except)) {
    throw new CopydeskError("already-exists", `There is already an item at ${path}. Choose another name.`, { path });
  }
  return type;
}
