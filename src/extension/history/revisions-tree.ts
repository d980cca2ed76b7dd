import { Disposable, TreeItem } from "vscode";
import { ageOf } from "../../base/phrases";
import type { Item } from "../../catalog/item";
import { historyOf, type RevisionEntry } from "../../desk/items/revisions";
import type { ActiveTarget, ActiveItem, Target } from "../shell/sites/active-item";
import type { Site } from "../shell/sites/site";
import { NodeTree, type TreeNode } from "../shell/trees/node-tree";
import { iconOf } from "../shell/trees/state-icon";

export class RevisionNode implements TreeNode, Target {
  readonly site: Site;
  readonly item: Item;

  constructor(
    private readonly active: ActiveTarget,
    readonly entry: RevisionEntry,
    /** The revision before this one. */
    readonly previous: RevisionEntry | undefined,
    readonly isLatest: boolean,
  ) {
    ({ site: this.site, item: this.item } = active);
  }

  row(): TreeItem {
    const { commit, state, message, onLive } = this.entry;
    const { name, email, time } = commit.author;
    const standing = this.item.unsent ? "waiting for the server" : state.published && "live";
    const marks = [this.isLatest && "latest", onLive && standing].filter(Boolean).join(", ");
    const [subject = ""] = message.split("\n");
    const row = new TreeItem(marks ? `${state.label} (${marks})` : state.label);
    // A made-up subject only repeats the state and the title.
    const said = subject === `${state.label}: ${this.item.title}` ? undefined : subject;
    row.id = commit.oid;
    row.description = [name, ageOf(time), said].filter(Boolean).join(" · ");
    row.tooltip = `${message}\n\n${name} <${email}>\n${new Date(time * 1000).toLocaleString()}\n${commit.oid.slice(0, 10)}`;
    row.iconPath = iconOf(this.item.type.workflow, state);
    const revertible = !this.isLatest && this.active.abilities.can.has("revert");
    row.contextValue = `revision ${[!this.isLatest && "older", revertible && "revert"].filter(Boolean).join(" ")} `;
    row.command = { title: "Open", command: "copydesk.openRevision", arguments: [this] };
    return row;
  }
}

/** The active item's revisions, newest first. */
export function showRevisionsTree(active: ActiveItem): Disposable {
  const tree = new NodeTree("copydesk.revisions", async () => {
    const { current } = active;
    const snapshot = current?.site.context?.snapshot;
    if (!snapshot) return [];
    const entries = await historyOf(snapshot, current.item);
    return entries.map((entry, index) => new RevisionNode(current, entry, entries[index + 1], index === 0));
  });
  const update = (): void => {
    tree.view.description = active.current?.item.title;
    tree.refresh();
  };
  return Disposable.from(tree, active.onDidChange(update));
}
