import { Disposable, TreeItemCollapsibleState } from "vscode";
import type { State, Workflow } from "../../rules/model/workflow";
import { ITEM_DRAGGING } from "../queues/dragging";
import type { Site } from "../sites/site";
import type { Sites } from "../sites/sites";
import { showWaitingBadge } from "../workbench/waiting-badge";
import { FolderTree } from "./folder-tree";
import { isInSectionsOf } from "./item-access";
import { ItemGroups } from "./item-groups";
import { itemNodes } from "./item-nodes";
import { NodeTree, type Node } from "./node-tree";
import { siteNodes } from "./site-nodes";
import { iconOf } from "./state-icon";
import { markViewpoint } from "./viewpoint";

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
    markViewpoint(tree.view, sites);
    if (reading !== undefined) tree.view.message = `Reading the site… ${Math.round(reading * 100)}%`;
    tree.refresh();
  };
  return Disposable.from(tree, sites.onDidChange(update), showWaitingBadge(tree.view, sites));
}

function stateNodes(tree: NodeTree, site: Site, onlyMine: boolean): Node[] {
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
