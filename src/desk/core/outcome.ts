import type { Item } from "../../catalog/item";
import type { Desk } from "./desk";

/** An item that an action has ended: deleted, or discarded before it was ever on the live branch. */
export interface Gone extends Pick<Item, "path" | "type" | "title"> {
  readonly gone: true;
}

export type Outcome = Item | Gone;

/** What has become of these items, wherever they now stand. */
export async function itemsAfter(desk: Desk, items: readonly Item[]): Promise<Outcome[]> {
  const snapshot = await desk.catalog.snapshot();
  const outcomes: Outcome[] = [];
  for (const { path, type, title, draft } of items) {
    const now = (await snapshot.find(path)) ?? (draft?.moveTo ? await snapshot.find(draft.moveTo) : undefined);
    outcomes.push(now ?? { path, type, title, gone: true });
  }
  return outcomes;
}

export async function itemAfter(desk: Desk, item: Item): Promise<Outcome> {
  const [outcome = item] = await itemsAfter(desk, [item]);
  return outcome;
}
