import { commands, Disposable, ThemeIcon, TreeItemCollapsibleState } from "vscode";
import { matching } from "../../desk/lists/query";
import type { Row } from "../../desk/lists/row";
import type { SavedList } from "../../rules/schema/lists";
import { messageOf } from "../shell/messages/notifications";
import type { Site } from "../shell/sites/site";
import type { Sites } from "../shell/sites/sites";
import { ItemNode } from "../shell/trees/item-nodes";
import { NodeTree, type TreeNode } from "../shell/trees/node-tree";
import { siteNodes } from "../shell/trees/site-nodes";

const MOST_SHOWN = 50;

/** Saved lists, then their first items. */
export function showListsTree(sites: Sites): Disposable {
  const listsOf = (site: Site): readonly SavedList[] => site.context?.rules.lists ?? [];
  const roots = (): ReturnType<typeof siteNodes> =>
    siteNodes(sites, (site) => Promise.all(listsOf(site).map((list) => listNode(site, list))));
  const tree = new NodeTree("copydesk.lists", roots, { canSelectMany: true });
  const update = (): void => {
    const any = sites.ready.some((site) => listsOf(site).length > 0);
    void commands.executeCommand("setContext", "copydesk.hasLists", any);
    tree.refresh();
  };
  return Disposable.from(tree, sites.onDidChange(update));
}

async function listNode(site: Site, { id: own, label, query }: SavedList): Promise<TreeNode> {
  const id = `${site.root}\0${own}`;
  const command = { title: "Open List", command: "copydesk.openList", arguments: [{ site, query }] };
  let rows: Row[];
  try {
    rows = site.context ? await matching(site.desk.catalog, site.context, query) : [];
  } catch (error) {
    const description = messageOf(error);
    return {
      row: () => ({ id, label, description, tooltip: description, iconPath: new ThemeIcon("warning"), command }),
    };
  }
  const items = rows.slice(0, MOST_SHOWN).flatMap(({ item, revision }) => (item && !revision ? item : []));
  const rest: TreeNode = {
    row: () => ({ label: `Show all ${rows.length.toLocaleString()}`, iconPath: new ThemeIcon("ellipsis"), command }),
  };
  return {
    row: () => ({
      id,
      label,
      description: rows.length.toLocaleString(),
      iconPath: new ThemeIcon(query.revisions ? "history" : "list-filter"),
      collapsibleState: items.length > 0 ? TreeItemCollapsibleState.Collapsed : TreeItemCollapsibleState.None,
      command,
    }),
    children: () => [
      ...items.map((item) => new ItemNode(site, item, id, "state")),
      ...(rows.length > items.length ? [rest] : []),
    ],
  };
}
