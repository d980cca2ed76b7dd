import { Disposable, TreeItemCollapsibleState } from "vscode";
import type { State, Workflow } from "../../rules/model/workflow";
import type { Site } from "../shell/sites/site";
import type { Sites } from "../shell/sites/sites";
import { ITEM_DRAGGING } from "../shell/trees/dragging";
import { FolderTree } from "../shell/trees/folder-tree";
import { isInSectionsOf } from "../shell/trees/item-access";
import { ItemGroups } from "../shell/trees/item-groups";
import { itemNodes } from "../shell/trees/item-nodes";
import { NodeTree, type TreeNode } from "../shell/trees/node-tree";
import { siteNodes } from "../shell/trees/site-nodes";
import { iconOf } from "../shell/trees/state-icon";
import { updateTreeHeader } from "../shell/trees/tree-header";
import { showWaitingBadge } from "./waiting-badge";

const allItems = new ItemGroups<string>();
const myItems = new ItemGroups<string>();

/** States, then their items. */
export function showWorkflowTree(sites: Sites): Disposable {
  const roots = (self: NodeTree): ReturnType<typeof siteNodes> =>
    siteNodes(sites, (site) => stateNodes(self, site, sites.onlyMySections));
  const tree = new NodeTree("copydesk.workflow", roots, {
    canSelectMany: true,
    showCollapseAll: true,
    dragAndDropController: ITEM_DRAGGING,
  });
  const update = (): void => {
    const reading = sites.ready.find((site) => site.progress !== undefined)?.progress;
    updateTreeHeader(tree.view, sites);
    if (reading !== undefined) tree.view.message = `Reading the site… ${Math.round(reading * 100)}%`;
    tree.refresh();
  };
  return Disposable.from(tree, sites.onDidChange(update), showWaitingBadge(tree.view, sites));
}

function stateNodes(tree: NodeTree, site: Site, onlyMine: boolean): TreeNode[] {
  // Workflows that share a state's id share its row.
  const states = new Map<string, [Workflow, State]>();
  for (const { workflow, isComponent } of site.context?.rules.types.values() ?? []) {
    if (isComponent) continue;
    for (const state of workflow.states.values()) if (!states.has(state.id)) states.set(state.id, [workflow, state]);
  }
  const ordered = [...states.values()].sort(([, one], [, other]) => Number(one.default) - Number(other.default));
  return ordered.map(([workflow, state]) => {
    const group = groupsOf(site, onlyMine).get(state.id) ?? new FolderTree();
    const id = `${site.root}\0${state.id}`;
    const { None, Collapsed, Expanded } = TreeItemCollapsibleState;
    return {
      row: () => ({
        // With a new id, a queue that was empty opens when its first item arrives.
        id: group.count === 0 ? `${id}\0empty` : id,
        label: state.label,
        description: group.count.toLocaleString(),
        iconPath: iconOf(workflow, state),
        collapsibleState: group.count === 0 ? None : state.default ? Collapsed : Expanded,
      }),
      children: () => itemNodes(tree, site, group, id),
    };
  });
}

function groupsOf(site: Site, onlyMine: boolean): ReadonlyMap<string, FolderTree> {
  const { context } = site;
  if (!onlyMine || !context?.rules.schemes.length) return allItems.of(site, [], (item) => [item.state.id]);
  const basis = [context.rules, context.person.email, site.viewingAs?.role];
  return myItems.of(site, basis, (item) => (isInSectionsOf(context, item) ? [item.state.id] : []));
}
