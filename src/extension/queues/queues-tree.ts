import { commands, Disposable, window, type DataTransfer } from "vscode";
import { CopydeskError } from "../../base/errors";
import { counted } from "../../base/phrases";
import { changeQueue, type QueueRequest } from "../../desk/queues/change-queue";
import { acceptsType } from "../../rules/queues/queue-file";
import { pickItem } from "../shell/commands/pick-item";
import type { CommandRegistry } from "../shell/commands/registry";
import { showError, showInfo } from "../shell/messages/notifications";
import { quoted, withoutIcons } from "../shell/messages/plain-text";
import type { Target } from "../shell/sites/active-item";
import { draggedIn, ITEM_DRAGGING, ITEMS_MIME } from "../shell/trees/dragging";
import { NodeTree, type TreeNode } from "../shell/trees/node-tree";
import { siteNodes } from "../shell/trees/site-nodes";
import { EntryNode, QueueNode, queueNodes } from "./queue-nodes";

/** The Queues tree and its commands. */
export function showQueues(registry: CommandRegistry): Disposable {
  const { sites } = registry;
  const tree = new NodeTree("copydesk.queues", () => siteNodes(sites, queueNodes), {
    dragAndDropController: {
      ...ITEM_DRAGGING,
      dropMimeTypes: [ITEMS_MIME],
      handleDrop: (target, transfer) => drop(target, transfer).catch(showError),
    },
  });
  const addForEntry = (name: string, run: (entry: EntryNode) => unknown): void =>
    registry.add(name, (clicked?: unknown) => {
      const entry = clicked instanceof EntryNode ? clicked : tree.view.selection[0];
      if (!(entry instanceof EntryNode)) return showInfo("Select an item in the Queues view first.");
      return run(entry);
    });
  const shift = ({ queue, path, position }: EntryNode, by: number): Promise<unknown> =>
    change(queue, { action: "move", paths: [path], position: Math.max(1, position + by) });
  addForEntry("moveUpInQueue", (entry) => shift(entry, -1));
  addForEntry("moveDownInQueue", (entry) => shift(entry, 1));
  addForEntry("removeFromQueue", ({ queue, path }) => change(queue, { action: "remove", paths: [path] }));
  registry.addForItems("addToQueue", { among: ({ published }) => published }, addToQueue);
  registry.add("pickForQueue", pickForQueue);
  const update = (): void => {
    const some = sites.ready.some(({ context }) => context?.rules.queues.length);
    void commands.executeCommand("setContext", "copydesk.hasQueues", some);
    tree.refresh();
  };
  return Disposable.from(tree, sites.onDidChange(update));
}

function change({ site, listing }: QueueNode, request: Omit<QueueRequest, "queue">): Promise<unknown> {
  return site.run((desk) => changeQueue(desk, { ...request, queue: listing.id, expect: listing.seen }));
}

/** Items take the position of the row that they land on, or go last on the queue's own row. */
async function drop(target: TreeNode | undefined, transfer: DataTransfer): Promise<void> {
  const entry = target instanceof EntryNode ? target : undefined;
  const queue = entry?.queue ?? target;
  const dragged = await draggedIn(transfer);
  if (!(queue instanceof QueueNode) || dragged.length === 0) return;
  if (dragged.some(({ root }) => root !== queue.site.root)) {
    throw new CopydeskError("usage", `${queue.listing.label} is of another site. Drop the item on a queue of its own.`);
  }
  await change(queue, { action: "place", paths: dragged.map(({ path }) => path), position: entry?.position });
}

async function addToQueue({ site, item }: Target, targets: readonly Target[]): Promise<void> {
  const what = targets.length > 1 ? counted(targets.length, "item") : quoted(item.title);
  const picks = (site.context?.rules.queues ?? [])
    .filter((queue) => targets.every((target) => acceptsType(queue, target.item.type)))
    .map((queue) => ({ label: withoutIcons(queue.label), queue }));
  if (picks.length === 0)
    throw new CopydeskError("usage", `No queue takes ${what}. See "queues" in the configuration.`);
  const pick = await window.showQuickPick(picks, { placeHolder: `Add ${what} to which queue? It goes live at once.` });
  if (!pick) return;
  const paths = targets.map((target) => target.item.path);
  await site.run((desk) => changeQueue(desk, { queue: pick.queue.id, action: "add", paths }));
  showInfo(`Added ${what} to ${pick.queue.label}.`);
}

async function pickForQueue(queue: QueueNode): Promise<void> {
  const { site, listing } = queue;
  const held = new Set(listing.items.map(({ path }) => path));
  const target = await pickItem(
    site,
    ({ published, type, path }) => published && acceptsType(listing, type) && !held.has(path),
  );
  if (target) await change(queue, { action: "add", paths: [target.item.path] });
}
