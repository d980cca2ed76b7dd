import { partsOf } from "../../../catalog/item";
import { boundTo } from "../../../desk/items/bound";
import type { Target } from "../sites/active-item";
import { latestUri, openDocument } from "./uris";

/** Saves the editors of the item's files, and of the items that go live with it. */
export async function saveEditors({ site, item }: Target): Promise<Target | undefined> {
  const items = [item, ...(site.context ? await boundTo(site.context.snapshot, item) : [])];
  const files = items.flatMap((each) => (each.latest ? partsOf(each, each.latest) : []));
  const unsaved = files
    .flatMap(({ path }) => openDocument(latestUri(site, path)) ?? [])
    .filter(({ isDirty }) => isDirty);
  for (const document of unsaved) if (!(await document.save())) return undefined;
  return { site, item: unsaved.length > 0 ? ((await site.find(item.path)) ?? item) : item };
}
