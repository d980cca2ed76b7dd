import { CopydeskError } from "../../base/errors";
import { counted, listed } from "../../base/phrases";
import type { Item } from "../../catalog/item";
import { findStored } from "../../catalog/locate";
import type { Snapshot } from "../../catalog/snapshot";
import type { Use } from "../../catalog/usage-index";
import { requireItemPath } from "../../rules/paths/item-path";
import type { Desk } from "../core/desk";

/** An item that points at a file. */
export interface User {
  readonly item: Item;
  /** Whether the site shows one of the uses. */
  readonly live: boolean;
  /** Whether a draft, or an item that is not published, holds one. */
  readonly draft: boolean;
  readonly uses: readonly Use[];
}

/** The other items that use an item, a component or any other file, live ones first. */
export async function usage(desk: Desk, path: string): Promise<User[]> {
  requireItemPath(path);
  const snapshot = await desk.catalog.snapshot();
  const users = await usersOf(snapshot, (await snapshot.movingTo(path))?.path ?? path);
  if (users.length > 0 || (await exists(snapshot, path))) return users;
  const message = `There is no file ${path} on the live branch or in a draft, and nothing points at it. Check the path.`;
  throw new CopydeskError("not-found", message, { path });
}

export async function usersOf(snapshot: Snapshot, path: string): Promise<User[]> {
  const byItem = new Map<Item, Use[]>();
  for (const use of (await snapshot.usage()).usesOf(path)) {
    if (use.item.path !== path) byItem.set(use.item, [...(byItem.get(use.item) ?? []), use]);
  }
  return [...byItem]
    .map(([item, uses]) => ({ item, uses, live: uses.some(({ live }) => live), draft: uses.some(({ live }) => !live) }))
    .sort((one, other) => Number(other.live) - Number(one.live));
}

/** Such as "office field, link". */
export function describeUses({ item, uses }: User): string {
  const ways = uses.map(({ field, kind, file }) => {
    const way = field
      ? `${field.filter((key) => typeof key === "string").join(".")} field`
      : kind === "image"
        ? kind
        : "link";
    return file === item.path ? way : `${way} in ${file}`;
  });
  return [...new Set(ways)].join(", ");
}

/** What to tell someone who proposes to delete an item, if live items use it. */
export async function deletionWarning(snapshot: Snapshot, { path, published }: Item): Promise<string | undefined> {
  const users = published ? (await usersOf(snapshot, path)).filter(({ live }) => live) : [];
  if (users.length === 0) return undefined;
  const paths = listed(users.map(({ item }) => item.path));
  return `It is used by ${counted(users.length, "live item")}: ${paths}. Publishing the deletion will need confirmation.`;
}

async function exists({ repository, live, drafts }: Snapshot, path: string): Promise<boolean> {
  for (const { tree } of [live, ...[...drafts.byPath.values()].map(({ tip }) => tip)]) {
    if (await findStored(repository, tree, path)) return true;
  }
  return false;
}
