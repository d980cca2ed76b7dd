import type { Item } from "../../../src/catalog/item";
import type { Desk } from "../../../src/desk/core/desk";
import { show } from "../../../src/desk/items/show";
import { list } from "../../../src/desk/lists/list";
import { linkedNames, markedName } from "./fixture";

/** An item with a marker, and what Copydesk says of it. */
export interface Page {
  readonly name: string;
  readonly path: string;
  readonly url: string;
  readonly text: string;
  readonly item: Item;
  /** The names of the pages that it links to. */
  readonly linked: readonly string[];
}

export async function readPages(desk: Desk): Promise<Page[]> {
  const pages: Page[] = [];
  for (const item of await list(desk)) {
    const text = Buffer.from(await show(desk, item.path)).toString();
    const name = markedName(text);
    if (name) pages.push({ name, path: item.path, url: item.url ?? "", text, item, linked: linkedNames(text) });
  }
  return pages;
}
