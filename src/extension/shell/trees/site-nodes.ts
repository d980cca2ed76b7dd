import { ThemeIcon, TreeItemCollapsibleState } from "vscode";
import { messageOf } from "../messages/notifications";
import type { Site } from "../sites/site";
import type { Sites } from "../sites/sites";
import type { TreeNode } from "./node-tree";

/** One site's rows as they are; with several, a row for each. None until there is something to show but a welcome. */
export function siteNodes(
  sites: Sites,
  rowsOf: (site: Site) => readonly TreeNode[] | Promise<readonly TreeNode[]>,
): ReturnType<typeof rowsOf> {
  if (sites.stage() !== "ready") return [];
  const shown = sites.all.filter((site) => site.fault?.code !== "not-set-up");
  const [only, other] = shown;
  if (only && !other) return rowsOf(only);
  return shown.map((site) => ({
    row: () => ({
      id: site.root,
      label: site.name,
      description: site.fault && messageOf(site.fault),
      tooltip: site.fault ? messageOf(site.fault) : site.root,
      iconPath: new ThemeIcon(site.fault ? "error" : "repo"),
      collapsibleState: site.fault ? TreeItemCollapsibleState.None : TreeItemCollapsibleState.Expanded,
      command: site.fault && { title: "Open Configuration", command: "copydesk.openConfiguration" },
    }),
    children: () => rowsOf(site),
  }));
}
