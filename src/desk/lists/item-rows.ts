import { pace } from "../../base/pace";
import type { Catalog } from "../../catalog/catalog";
import type { ItemHistory } from "../../catalog/history-index";
import type { Item } from "../../catalog/item";
import type { Snapshot } from "../../catalog/snapshot";
import type { Rules } from "../../rules/model/rules";
import { foldText, nameFor, sectionsAndTerms, type Row } from "./row";
import { RowTable } from "./row-table";

const kept = new WeakMap<Catalog, ItemRows>();

/** The catalog's rows for these rules. They show what `catalog.index` shows. */
export function itemRowsOf(catalog: Catalog, rules: Rules): ItemRows {
  const known = kept.get(catalog);
  if (known?.rules === rules) return known;
  known?.stop();
  const rows = new ItemRows(catalog, rules);
  kept.set(catalog, rows);
  return rows;
}

/** A row for each item. Until `readHistory`, only drafts have authors and dates. */
class ItemRows {
  readonly table = new RowTable();
  readonly stop: () => void;
  private readonly entries = new Map<string, ItemHistory | undefined>();
  private history: { readonly of: string; readonly read: Promise<void> } | undefined;

  constructor(
    private readonly catalog: Catalog,
    readonly rules: Rules,
  ) {
    this.stop = catalog.index.followGradually((before, after) => {
      if (after) this.table.put(this.rowFor(after));
      else if (before) this.table.remove(before.path);
    });
  }

  async readHistory(snapshot: Snapshot): Promise<void> {
    if (this.history?.of !== snapshot.live.oid) this.history = { of: snapshot.live.oid, read: this.catchUp(snapshot) };
    await this.history.read.catch((error: unknown) => {
      this.history = undefined;
      throw error;
    });
  }

  private async catchUp(snapshot: Snapshot): Promise<void> {
    const historyIndex = await snapshot.itemHistories();
    for (const item of this.catalog.index.items.values()) {
      const entry = historyIndex.get(item.path);
      if (entry === this.entries.get(item.path)) continue;
      this.entries.set(item.path, entry);
      this.table.put(this.rowFor(item));
      if (pace.due) await pace.rest();
    }
  }

  private rowFor(item: Item): Row {
    const { path, title, type, state, draft } = item;
    const entry = item.live && this.entries.get(path);
    const latest = draft?.revisions[0].author;
    const author = latest?.email.toLowerCase() ?? entry?.lastAuthor ?? "";
    const drafters = draft?.revisions.map((revision) => revision.author.email.toLowerCase()) ?? [];
    const before = this.table.get(path);
    const { sections, terms } = before?.item === item ? before : sectionsAndTerms(this.rules, item);
    return {
      key: path,
      path,
      item,
      title,
      type,
      state,
      sections,
      terms,
      author,
      authorName: nameFor(this.rules, author, latest?.name),
      authors: [...new Set([author, ...drafters, ...(entry?.authors ?? [])])].filter(Boolean),
      time: latest?.time ?? entry?.time ?? 0,
      text: foldText(`${title} ${path}`),
      revision: undefined,
    };
  }
}
