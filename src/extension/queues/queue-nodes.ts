import { ThemeIcon, TreeItemCollapsibleState, type TreeItem } from "vscode";
import { readQueue, type QueueEntry, type QueueListing } from "../../desk/queues/read-queue";
import { holds } from "../../rules/model/people";
import { messageOf } from "../shell/messages/notifications";
import type { Site } from "../shell/sites/site";
import type { SitePath } from "../shell/sites/sites";
import type { TreeNode } from "../shell/trees/node-tree";

export class QueueNode implements TreeNode {
  readonly id: string;
  /** For the `when` clauses of menus. */
  readonly flags: string;

  constructor(
    readonly site: Site,
    readonly listing: QueueListing,
  ) {
    this.id = `${site.root}\0${listing.id}`;
    this.flags = site.context && holds(site.context.person, "edit queues") ? " editable" : "";
  }

  row(): TreeItem {
    const { label, items, max, file } = this.listing;
    return {
      id: this.id,
      label,
      description: `${items.length}${max ? ` of ${max}` : ""}`,
      tooltip: `${file}\nDrag published items here. Changes go live at once.`,
      iconPath: new ThemeIcon("list-ordered"),
      contextValue: `queue${this.flags}`,
      collapsibleState: TreeItemCollapsibleState.Expanded,
    };
  }

  children(): TreeNode[] {
    return this.listing.items.map((entry, index) => new EntryNode(this, entry, index + 1));
  }
}

export class EntryNode implements TreeNode, SitePath {
  readonly site: Site;
  readonly path: string;

  constructor(
    readonly queue: QueueNode,
    private readonly entry: QueueEntry,
    readonly position: number,
  ) {
    this.site = queue.site;
    this.path = entry.path;
  }

  row(): TreeItem {
    const { queue, position, site } = this;
    const { path, title, published } = this.entry;
    const repeated = queue.listing.items.findIndex((each) => each.path === path) + 1 < position;
    return {
      // By path, so that the selection follows a row that moves.
      id: `${queue.id}\0${path}\0${repeated ? position : ""}`,
      label: title,
      description: published ? String(position) : `${position} · not published`,
      tooltip: path,
      iconPath: new ThemeIcon(published ? "file" : "warning"),
      contextValue: `queued${queue.flags}`,
      command: { title: "Open", command: "copydesk.open", arguments: [{ site, path }] },
    };
  }
}

export function queueNodes(site: Site): Promise<TreeNode[]> {
  const snapshot = site.context?.snapshot;
  const nodes = snapshot?.rules.queues.map(({ id, label }) =>
    readQueue(snapshot, id).then(
      (listing): TreeNode => new QueueNode(site, listing),
      (error: unknown): TreeNode => ({
        row: () => ({
          label,
          description: messageOf(error),
          tooltip: messageOf(error),
          iconPath: new ThemeIcon("error"),
        }),
      }),
    ),
  );
  return Promise.all(nodes ?? []);
}
