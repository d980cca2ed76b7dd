import { DataTransferItem, type DataTransfer, type TreeDragAndDropController } from "vscode";
import type { Target } from "../sites/active-item";
import type { SitePath } from "../sites/sites";
import type { TreeNode } from "./node-tree";

export const ITEMS_MIME = "application/vnd.copydesk.items";

/** Only text passes from one tree to another. */
interface Dragged {
  readonly root: string;
  readonly path: string;
}

/** Lets a tree's items be dragged onto a queue. */
export const ITEM_DRAGGING: TreeDragAndDropController<TreeNode> = {
  dragMimeTypes: [ITEMS_MIME],
  dropMimeTypes: [],
  handleDrag(nodes, transfer) {
    const dragged = (nodes as readonly Partial<Target & SitePath>[]).flatMap(({ site, item, path = item?.path }) =>
      site && path !== undefined ? { root: site.root, path } : [],
    );
    transfer.set(ITEMS_MIME, new DataTransferItem(JSON.stringify(dragged)));
  },
};

export async function draggedIn(transfer: DataTransfer): Promise<Dragged[]> {
  // From another tree the type comes twice, and `get` gives the first, which is empty.
  for (const [mime, item] of transfer) {
    const text = mime === ITEMS_MIME && (await item.asString());
    if (text) return JSON.parse(text) as Dragged[];
  }
  return [];
}
