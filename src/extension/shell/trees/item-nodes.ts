import { ThemeColor, ThemeIcon, TreeItem, TreeItemCollapsibleState } from "vscode";
import { ageOf } from "../../../base/phrases";
import type { Item } from "../../../catalog/item";
import { describeProblem } from "../../../catalog/problems";
import { describeHidden, describeState, describeWait } from "../../../desk/items/status";
import { abilitiesOf } from "../../../desk/permissions/abilities";
import { briefSchedule, describeSchedule, schedulesOf } from "../../../desk/schedules/read-schedules";
import { holds } from "../../../rules/model/people";
import { nameOf } from "../../../rules/paths/item-path";
import { flagsOf, type Target } from "../sites/active-item";
import type { Site } from "../sites/site";
import type { FolderTree } from "./folder-tree";
import { describeAccess } from "./item-access";
import type { NodeTree, TreeNode } from "./node-tree";

/** Up to this many items are one list. More are folded by folder, and a folder is shown this many rows at a time. */
const PAGE = 100;
const collator = new Intl.Collator(undefined, { numeric: true });

/** What a row says first: whichever of the two its tree does not group by. */
type Lead = "state" | "section";

export class ItemNode implements TreeNode, Target {
  constructor(
    readonly site: Site,
    readonly item: Item,
    private readonly parentId: string,
    private readonly lead: Lead,
  ) {}

  async row(): Promise<TreeItem> {
    const { site, item } = this;
    const { draft } = item;
    const problem = item.problems.find(({ severity }) => severity === "error") ?? item.problems[0];
    const lastEdit = draft && `${draft.revisions[0].author.name}, ${ageOf(draft.revisions[0].author.time)}`;
    const remark = !item.latest
      ? "to be deleted"
      : draft?.moveTo
        ? "to be moved"
        : item.pending && "has a live version";
    const trouble = problem && describeProblem(problem);
    const { context } = site;
    const abilities = context && (await abilitiesOf(context, item));
    const access = context && (await describeAccess(context, item));
    const locked = abilities && !abilities.can.has("edit") && !abilities.can.has("changeState");
    const lead = [this.lead === "state" ? item.state.label : access?.place, access?.via].filter(Boolean).join(", ");
    const schedules = context ? await schedulesOf(context.snapshot, item.path) : [];
    const row = new TreeItem(item.title);
    row.id = `${this.parentId}\0${item.path}`;
    row.description =
      [
        problem?.severity === "error" && trouble,
        ...schedules.map(briefSchedule),
        lead,
        describeWait(item) ?? describeHidden(item) ?? remark,
        lastEdit,
      ]
        .filter(Boolean)
        .join(" · ") || shortPath(item.path);
    row.tooltip = [
      item.title,
      describeState(item),
      item.hiddenBecause,
      item.url,
      item.path,
      lastEdit,
      trouble,
      ...schedules.map(describeSchedule),
      ...(access?.lines ?? []),
      abilities?.whyReadOnly?.replace(item.path, "this"),
    ]
      .filter(Boolean)
      .join("\n");
    row.iconPath = problem
      ? new ThemeIcon(problem.severity, new ThemeColor(`list.${problem.severity}Foreground`))
      : new ThemeIcon(locked ? "lock" : !item.latest ? "trash" : item.pending ? "diff-single" : "file");
    const queueable = item.published && context && holds(context.person, "edit queues");
    row.contextValue = `item${abilities ? flagsOf(item, abilities) : ""}${item.url ? "address " : ""}${item.url && item.onSite ? "onSite " : ""}${queueable ? "queue " : ""}${draft && !locked ? "drafted " : ""}`;
    row.command = { title: "Open", command: "copydesk.open", arguments: [this] };
    return row;
  }
}

/** The rows for a group of items. */
export function itemNodes(
  tree: NodeTree,
  site: Site,
  group: FolderTree,
  id: string,
  lead: Lead = "section",
): TreeNode[] {
  if (group.count <= PAGE) {
    const time = (item: Item): number => item.draft?.revisions[0].author.time ?? 0;
    const items = group.all().sort((one, other) => time(other) - time(one) || collator.compare(one.title, other.title));
    return items.map((item) => new ItemNode(site, item, id, lead));
  }
  const { folders, items } = group.compacted().folder;
  const shown = PAGE * (tree.pages.get(id) ?? 1);
  const names = [...[...folders.keys()].sort(), ...newestFirst([...items.keys()].sort())];
  const nodes = names.slice(0, shown).flatMap((name): TreeNode[] => {
    const folder = folders.get(name);
    if (folder && folder.count > 1) return [folderNode(tree, site, name, folder, `${id}/${name}`, lead)];
    const item = folder ? folder.all()[0] : items.get(name);
    return item ? [new ItemNode(site, item, id, lead)] : [];
  });
  return names.length > shown ? [...nodes, moreNode(tree, id, names.length - shown)] : nodes;
}

function folderNode(tree: NodeTree, site: Site, name: string, folder: FolderTree, id: string, lead: Lead): TreeNode {
  return {
    row: () => ({
      id,
      label: [name, ...folder.compacted().names].join("/"),
      description: folder.count.toLocaleString(),
      iconPath: new ThemeIcon("folder"),
      collapsibleState: TreeItemCollapsibleState.Collapsed,
    }),
    children: () => itemNodes(tree, site, folder, id, lead),
  };
}

export function moreNode(tree: NodeTree, id: string, left: number): TreeNode {
  return {
    row: () => ({
      label: "Show more",
      description: `${left.toLocaleString()} left`,
      iconPath: new ThemeIcon("ellipsis"),
      command: { title: "Show more", command: "copydesk.showMore", arguments: [() => tree.showMore(id)] },
    }),
  };
}

/** Files that are named by date are posts, of which people want the newest. */
function newestFirst(names: string[]): string[] {
  return /^\d{4}-\d\d/.test(names[Math.floor(names.length / 2)] ?? "") ? names.reverse() : names;
}

function shortPath(path: string): string {
  return /^_?index\./.test(nameOf(path)) ? path.split("/").slice(-2).join("/") : nameOf(path);
}
