import { breadcrumbOf } from "../../rules/model/section";
import type { SortKey } from "../../rules/schema/lists";
import type { Row } from "./row";
import { RowIndex, type Condition } from "./row-index";

/** "drafts" puts items with a draft first, the newest at the top. */
export type Order = SortKey | "drafts";

type Comparison = (one: Row, other: Row) => number;

const { compare } = new Intl.Collator(undefined, { numeric: true });
const byWords =
  (words: (row: Row) => string): Comparison =>
  (one, other) =>
    words(one) === words(other) ? 0 : compare(words(one), words(other));
const draftTime = ({ item }: Row): number => item?.draft?.revisions[0].author.time ?? 0;

const ORDERS: Readonly<Record<Order, Comparison>> = {
  title: byWords(({ title }) => title),
  type: byWords(({ type }) => type.label),
  state: byWords(({ state }) => state.label),
  section: byWords(({ sections: [first] }) => (first ? breadcrumbOf(first) : "")),
  term: byWords(({ terms }) => terms[0]?.label ?? ""),
  author: byWords(({ authorName }) => authorName),
  date: (one, other) => one.time - other.time,
  path: () => 0,
  drafts: (one, other) => draftTime(other) - draftTime(one),
};

/** Past this many changes between two questions, sorting afresh costs less than keeping the orders. */
const MOST_PATCHES = 500;

/** Rows that stay sorted as they come and go, so that a question costs one pass and no sorting. */
export class RowTable {
  /** Everyone who has been a row's author, by address. */
  readonly people = new Map<string, string>();
  private readonly index = new RowIndex();
  private readonly free: number[] = [];
  private readonly slotByKey = new Map<string, number>();
  private readonly orders = new Map<Order, number[]>();
  private patches = 0;

  put(row: Row): void {
    this.remove(row.key);
    const slot = this.free.pop() ?? this.index.slots.length;
    this.index.set(slot, row);
    this.slotByKey.set(row.key, slot);
    for (const [order, sorted] of this.orders) sorted.splice(this.placeOf(row, order, sorted), 0, slot);
    for (const address of row.authors) if (!this.people.has(address)) this.people.set(address, address);
    if (row.authorName !== row.author) this.people.set(row.author, row.authorName);
  }

  remove(key: string): void {
    if (++this.patches > MOST_PATCHES) this.orders.clear();
    const slot = this.slotByKey.get(key);
    if (slot === undefined) return;
    for (const [order, sorted] of this.orders) sorted.splice(this.placeOf(this.at(slot), order, sorted), 1);
    this.index.set(slot, undefined);
    this.slotByKey.delete(key);
    this.free.push(slot);
  }

  get(key: string): Row | undefined {
    return this.index.slots[this.slotByKey.get(key) ?? -1];
  }

  /** The rows that meet every condition, in order. */
  select(conditions: readonly Condition[], order: Order, reversed = false): Row[] {
    this.patches = 0;
    const scores = this.index.scores(conditions);
    const rows: Row[] = [];
    for (const slot of this.sorted(order)) if (scores[slot] === conditions.length) rows.push(this.at(slot));
    return reversed ? rows.reverse() : rows;
  }

  private at(slot: number): Row {
    return this.index.slots[slot] as Row;
  }

  private sorted(order: Order): number[] {
    const sorted =
      this.orders.get(order) ??
      [...this.slotByKey.values()].sort((one, other) => inOrder(order, this.at(one), this.at(other)));
    this.orders.set(order, sorted);
    return sorted;
  }

  private placeOf(row: Row, order: Order, sorted: readonly number[]): number {
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (inOrder(order, this.at(sorted[middle] as number), row) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

function inOrder(order: Order, one: Row, other: Row): number {
  return ORDERS[order](one, other) || (one.key < other.key ? -1 : one.key > other.key ? 1 : 0);
}
