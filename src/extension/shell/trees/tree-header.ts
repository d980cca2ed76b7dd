import type { TreeView } from "vscode";
import type { Sites } from "../sites/sites";
import type { TreeNode } from "./node-tree";

/** Says in a tree's header whose view it is, and whether it is filtered. */
export function updateTreeHeader(view: TreeView<TreeNode>, sites: Sites): void {
  const other = viewedName(sites);
  const [first] = sites.ready;
  const name = other ? `as ${other}` : first?.identity && first.context?.person.name;
  const filtered = sites.onlyMySections && sites.ready.some(({ context }) => context?.rules.schemes.length);
  view.description = [name, filtered && "My Sections"].filter(Boolean).join(" · ");
  view.message = other && `Viewing as ${other}. Nothing can be changed.`;
}

export function viewedName(sites: Sites): string | undefined {
  return sites.ready.find((site) => site.viewingAs)?.context?.person.name;
}
