import type { Item } from "../../catalog/item";
import type { Query } from "../../rules/schema/lists";
import type { Desk } from "../core/desk";
import { matching } from "./query";

export type ListRequest = Omit<Query, "revisions">;

/** In the order of their paths, unless another is asked for. */
export async function list(desk: Desk, request: ListRequest = {}): Promise<Item[]> {
  const context = await desk.begin(await desk.catalog.refresh());
  // Preparing to filter costs more than listing everything.
  if (Object.values(request).every((value) => value === undefined))
    return [...desk.catalog.index.items.values()].sort((one, other) => (one.path < other.path ? -1 : 1));
  const rows = await matching(desk.catalog, context, { ...request, sort: request.sort ?? "path" }, false);
  return rows.flatMap(({ item }) => item ?? []);
}
