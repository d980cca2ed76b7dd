import { CopydeskError } from "../../base/errors";
import { listed } from "../../base/phrases";
import type { Catalog } from "../../catalog/catalog";
import type { Item } from "../../catalog/item";
import type { Snapshot } from "../../catalog/snapshot";
import { hasAddress, type Person } from "../../rules/model/people";
import type { Rules } from "../../rules/model/rules";
import { SORT_KEYS, type Query } from "../../rules/schema/lists";
import { Context } from "../core/context";
import type { Desk } from "../core/desk";
import { requireIdentity } from "../core/identity";
import { wholeTermIndex } from "../terms/term-index";
import { conditionsFor, wordsOf } from "./filters";
import { itemRowsOf } from "./item-rows";
import { revisionRowsOf } from "./revision-rows";
import type { Row } from "./row";

export interface Window {
  readonly offset: number;
  readonly count: number;
}

export interface Answer {
  readonly total: number;
  /** Where `rows` begin among all that match. */
  readonly offset: number;
  readonly rows: readonly Row[];
}

const NEWEST_FIRST = "-date";

/** Asks the site as it is now. */
export async function query(desk: Desk, asked: Query = {}, window?: Window): Promise<Answer> {
  const context = await desk.begin(await desk.catalog.refresh());
  return windowOf(await matching(desk.catalog, context, asked), window);
}

/**
 * All rows that match, from a catalog that has been refreshed. Without `dated`, the history is read only if the query
 * needs it, and rows may lack their authors and dates.
 */
export async function matching(catalog: Catalog, context: Context, asked: Query, dated = true): Promise<Row[]> {
  const { sort = NEWEST_FIRST } = asked;
  const order = SORT_KEYS.find((key) => key === sort.replace(/^-/, ""));
  if (!order) {
    const message = `A list can't be sorted by "${sort}". Use ${listed(SORT_KEYS, "or")}, with a minus to reverse it.`;
    throw new CopydeskError("usage", message);
  }
  const rows = (asked.revisions ? revisionRowsOf : itemRowsOf)(catalog, context.rules);
  if (asked.term !== undefined) await wholeTermIndex(catalog, context.rules);
  await catalog.index.listeners.caughtUp();
  const byHistory = asked.revisions || (asked.author ?? asked.since ?? asked.until) !== undefined;
  if (dated || byHistory || order === "date" || order === "author") await rows.readHistory(context.snapshot);
  const conditions = conditionsFor(catalog, context, rows.table, asked);
  if (asked.mine) {
    requireIdentity(context.identity);
    const mine = await isMine(context.snapshot, context.person);
    conditions.push({ test: ({ item }) => item !== undefined && mine(item) });
  }
  return rows.table.select(conditions, order, sort.startsWith("-"));
}

/** A window past the end shows the last rows, as happens when a list shrinks under its reader. */
export function windowOf(rows: readonly Row[], { offset, count }: Window = { offset: 0, count: Infinity }): Answer {
  const start = Math.max(0, Math.min(offset, rows.length - count));
  return { total: rows.length, offset: start, rows: rows.slice(start, start + count) };
}

/** Items by words of their title or path, drafts first. It waits for nothing. */
export function findItems(
  catalog: Catalog,
  rules: Rules,
  text: string,
  among: (item: Item) => boolean,
  most: number,
): Item[] {
  const found: Item[] = [];
  for (const { item } of itemRowsOf(catalog, rules).table.select(wordsOf(text), "drafts")) {
    if (item && among(item) && found.push(item) === most) break;
  }
  return found;
}

async function isMine(snapshot: Snapshot, person: Person): Promise<(item: Item) => boolean> {
  const histories = await snapshot.itemHistories();
  return ({ path, live, draft }) =>
    (live !== undefined && hasAddress(person, histories.get(path)?.owner)) ||
    (draft?.revisions.some(({ author }) => hasAddress(person, author.email)) ?? false);
}
