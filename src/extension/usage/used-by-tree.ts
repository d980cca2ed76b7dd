import { commands, Disposable, ThemeIcon, TreeItemCollapsibleState } from "vscode";
import { describeUses, usersOf, type User } from "../../desk/usage/usage";
import type { CommandRegistry } from "../shell/commands/registry";
import type { ActiveItem } from "../shell/sites/active-item";
import type { Site } from "../shell/sites/site";
import { NodeTree, type TreeNode } from "../shell/trees/node-tree";
import { locationsOf } from "./navigation";

/** The items that use the active one, live uses apart from the others. */
export function showUsedBy(registry: CommandRegistry, active: ActiveItem): Disposable {
  registry.add("openUse", async (site: Site, user: User) => {
    const [first] = await locationsOf(site, user);
    if (first) await commands.executeCommand("vscode.open", first.uri, { selection: first.range });
  });
  const tree = new NodeTree("copydesk.usedBy", async ({ view }) => {
    const { current } = active;
    const snapshot = current?.site.context?.snapshot;
    const users = snapshot ? await usersOf(snapshot, current.item.path) : [];
    view.message = snapshot && users.length === 0 ? "No other item uses this one." : undefined;
    if (!current) return [];
    const [live, others] = [users.filter((user) => user.live), users.filter((user) => !user.live)];
    return [...groupNode(current.site, "Live", "globe", live), ...groupNode(current.site, "Not live", "edit", others)];
  });
  const update = (): void => {
    tree.view.description = active.current?.item.title;
    tree.refresh();
  };
  return Disposable.from(tree, active.onDidChange(update), registry.sites.onDidChange(update));
}

function groupNode(site: Site, label: string, icon: string, users: readonly User[]): TreeNode[] {
  const node: TreeNode = {
    row: () => ({
      id: label,
      label,
      description: users.length.toLocaleString(),
      iconPath: new ThemeIcon(icon),
      collapsibleState: TreeItemCollapsibleState.Expanded,
    }),
    children: () => users.map((user) => userNode(site, user)),
  };
  return users.length > 0 ? [node] : [];
}

function userNode(site: Site, user: User): TreeNode {
  const { item, live, draft } = user;
  const remark = !live ? item.state.label : item.draft && !draft && "removed in its draft";
  return {
    row: () => ({
      label: item.title,
      description: [describeUses(user), remark].filter(Boolean).join(" · "),
      tooltip: `${item.title}\n${item.path}`,
      iconPath: new ThemeIcon("file"),
      command: { title: "Open", command: "copydesk.openUse", arguments: [site, user] },
    }),
  };
}
