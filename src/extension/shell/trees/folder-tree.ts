import type { Item } from "../../../catalog/item";

/** Items by folder, with counts that stay right as items come and go, so that no refresh walks them all. */
export class FolderTree {
  count = 0;
  readonly folders = new Map<string, FolderTree>();
  readonly items = new Map<string, Item>();

  add(item: Item, parts = item.path.split("/"), depth = 0): void {
    const name = parts[depth] ?? "";
    this.count++;
    if (depth === parts.length - 1) return void this.items.set(name, item);
    const folder = this.folders.get(name) ?? new FolderTree();
    this.folders.set(name, folder);
    folder.add(item, parts, depth + 1);
  }

  remove(item: Item, parts = item.path.split("/"), depth = 0): void {
    const name = parts[depth] ?? "";
    this.count--;
    if (depth === parts.length - 1) return void this.items.delete(name);
    const folder = this.folders.get(name);
    folder?.remove(item, parts, depth + 1);
    if (folder?.count === 0) this.folders.delete(name);
  }

  all(): Item[] {
    return [...this.items.values(), ...[...this.folders.values()].flatMap((folder) => folder.all())];
  }

  /** Skips folders that hold nothing but one folder, and gives the names that it passed. */
  compacted(): { names: string[]; folder: FolderTree } {
    const [only, other] = this.folders;
    if (!only || other || this.items.size > 0) return { names: [], folder: this };
    const { names, folder } = only[1].compacted();
    return { names: [only[0], ...names], folder };
  }
}
