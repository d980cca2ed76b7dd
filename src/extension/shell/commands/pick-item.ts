import { window, type QuickPickItem } from "vscode";
import type { Item } from "../../../catalog/item";
import { findItems } from "../../../desk/lists/query";
import { withoutIcons } from "../messages/plain-text";
import type { Target } from "../sites/active-item";
import type { Site } from "../sites/site";

/** Only the first matches go to the list, so that it answers at once on any size of site. */
const MOST_SHOWN = 100;

/** Lets the person find an item by words of its title or path. Drafts come first. */
export function pickItem(
  site: Site,
  among: (item: Item) => boolean = () => true,
  placeholder = "Which item? Type words of its title or path.",
): Promise<Target | undefined> {
  const picker = window.createQuickPick<QuickPickItem & { item: Item }>();
  const search = (query: string): void => {
    const found = site.context ? findItems(site.desk.catalog, site.context.rules, query, among, MOST_SHOWN) : [];
    picker.items = found.map((item) => ({
      label: withoutIcons(item.title),
      description: withoutIcons(`${item.state.label} · ${item.path}`),
      alwaysShow: true,
      item,
    }));
  };
  picker.placeholder = placeholder;
  picker.onDidChangeValue(search);
  search("");
  picker.show();
  void site.desk.catalog.index.listeners
    .caughtUp()
    .then(() => picker.items.length < MOST_SHOWN && site.items.size > MOST_SHOWN && search(picker.value));
  return new Promise<Target | undefined>((resolve) => {
    picker.onDidAccept(() => picker.selectedItems[0] && resolve({ site, item: picker.selectedItems[0].item }));
    picker.onDidHide(() => resolve(undefined));
  }).finally(() => picker.dispose());
}
