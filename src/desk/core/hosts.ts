import { CopydeskError } from "../../base/errors";
import { listed } from "../../base/phrases";
import { keyElsewhere, MAIN } from "../../catalog/item-files";
import { componentTypeOf } from "../../catalog/item-type";
import type { Snapshot } from "../../catalog/snapshot";

/** A content file as part of an item. */
export interface HostedFile {
  /** The item's path. */
  readonly path: string;
  /** The file's key among the item's files. */
  readonly key: string;
}

/** An item's main file is its own; a component is worked on through the item that owns it. */
export async function hostOf(snapshot: Snapshot, file: string): Promise<HostedFile> {
  if (!componentTypeOf(snapshot.rules, file)) return { path: file, key: MAIN };
  const hosts = (await snapshot.index()).hostsOf(file);
  const current = hosts.filter(({ latest }) => latest?.components.found.some(({ path }) => path === file));
  const [host, rival] = current.length > 0 ? current : hosts;
  if (rival)
    throw claimedTwice(
      file,
      hosts.map(({ path }) => path),
    );
  if (host) return { path: host.path, key: keyElsewhere(file) };
  throw new CopydeskError("not-found", `${file} is a component that no item owns. Name it in an item's field first.`, {
    path: file,
  });
}

export function claimedTwice(component: string, hosts: readonly string[]): CopydeskError {
  const message = `The component ${component} is claimed by ${listed(hosts)}, and can belong to only one. Remove it from the others, or give each a copy.`;
  return new CopydeskError("invalid-content", message, { path: hosts[0] });
}
