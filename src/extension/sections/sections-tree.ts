import { commands, Disposable, ThemeColor, ThemeIcon, TreeItemCollapsibleState } from "vscode";
import { counted } from "../../base/phrases";
import type { Item } from "../../catalog/item";
import { sectionsIn } from "../../catalog/item-sections";
import type { Context } from "../../desk/core/context";
import type { Rules } from "../../rules/model/rules";
import { breadcrumbOf, effective, lineage, topSectionsOf, type Scheme, type Section } from "../../rules/model/section";
import { schemesFor } from "../../rules/sections/access";
import type { Site } from "../shell/sites/site";
import type { Sites } from "../shell/sites/sites";
import { FolderTree } from "../shell/trees/folder-tree";
import { holdsSection } from "../shell/trees/item-access";
import { ItemGroups } from "../shell/trees/item-groups";
import { itemNodes } from "../shell/trees/item-nodes";
import { NodeTree, type TreeNode } from "../shell/trees/node-tree";
import { siteNodes } from "../shell/trees/site-nodes";
import { updateTreeHeader } from "../shell/trees/tree-header";
import { grantsNode, type SectionTarget } from "./grant-nodes";

const { Collapsed, Expanded } = TreeItemCollapsibleState;

/** A section, or for an item that has none, the scheme's id and why. */
type GroupKey = Section | `${string}:${"unassigned" | "unclear"}`;

const ownItems = new ItemGroups<GroupKey>();
const itemsBelow = new ItemGroups<Section>();

interface SchemeScope {
  readonly tree: NodeTree;
  readonly site: Site;
  readonly context: Context;
  readonly scheme: Scheme;
  readonly onlyMine: boolean;
  readonly own: ReadonlyMap<GroupKey, FolderTree>;
  readonly below: ReadonlyMap<Section, FolderTree>;
}

/** Each scheme's hierarchy, with who holds each section and what is in it. */
export function showSectionsTree(sites: Sites): Disposable {
  const roots = (self: NodeTree): ReturnType<typeof siteNodes> =>
    siteNodes(sites, (site) => schemeNodes(self, site, sites.onlyMySections));
  const tree = new NodeTree("copydesk.sections", roots, { canSelectMany: true, showCollapseAll: true });
  const update = (): void => {
    const any = sites.ready.some(({ context }) => context?.rules.schemes.length);
    void commands.executeCommand("setContext", "copydesk.hasSections", any);
    void commands.executeCommand("setContext", "copydesk.onlyMySections", sites.onlyMySections);
    updateTreeHeader(tree.view, sites);
    tree.refresh();
  };
  return Disposable.from(tree, sites.onDidChange(update));
}

function schemeNodes(tree: NodeTree, site: Site, onlyMine: boolean): TreeNode[] {
  const { context } = site;
  if (!context?.rules.schemes.length) return [];
  const { rules } = context;
  const own = ownItems.of(site, [rules], (item) => groupKeysOf(rules, item));
  const below = itemsBelow.of(site, [rules], (item) =>
    groupKeysOf(rules, item).flatMap((key) => (typeof key === "string" ? [] : lineage(key))),
  );
  return rules.schemes.flatMap((scheme): TreeNode | TreeNode[] => {
    const tops =
      onlyMine && !holdsSection(context.person, scheme.root) ? topSectionsOf(scheme, context.person) : [scheme.root];
    if (tops.length === 0) return { row: () => ({ label: scheme.label, description: "no section of yours" }) };
    return tops.map((section) => sectionNode({ tree, site, context, scheme, onlyMine, own, below }, section, true));
  });
}

function groupKeysOf(rules: Rules, item: Item): GroupKey[] {
  return schemesFor(rules, item.type).flatMap((scheme): GroupKey[] => {
    const sections = sectionsIn(scheme, item);
    if (sections.length > 0) return sections;
    const { fault } = scheme.assignmentOf({ path: item.path, fields: (item.latest ?? item.live)?.fields ?? {} });
    return [`${scheme.id}:${fault ? "unclear" : "unassigned"}`];
  });
}

function sectionNode(scope: SchemeScope, section: Section, top = false): TreeNode & SectionTarget {
  const { tree, site, context, scheme, own, below } = scope;
  const { enabled, parent } = section;
  const target = { site, scheme, section };
  const id = `${site.root}\0${scheme.id}\0${parent ? section.id : ""}`;
  return {
    ...target,
    row: () => {
      const count = below.get(section)?.count ?? 0;
      const held = enabled && holdsSection(context.person, section);
      const warnings = parent ? [] : scheme.warnings;
      const icon = !enabled
        ? "circle-slash"
        : warnings.length > 0
          ? "warning"
          : parent
            ? "folder"
            : "type-hierarchy-sub";
      const holding = `${context.person.name} ${held ? "holds" : "does not hold"} this section.`;
      return {
        id,
        label: top ? breadcrumbOf(section) : section.label,
        description: [count.toLocaleString(), !enabled && "disabled", held && "yours"].filter(Boolean).join(" · "),
        tooltip: [
          `${breadcrumbOf(section)} (${section.id})`,
          `${counted(count, "item")} in and below it`,
          enabled ? holding : `Disabled: its content falls under ${breadcrumbOf(effective(section))}.`,
          ...warnings,
        ].join("\n"),
        iconPath: new ThemeIcon(icon, held ? new ThemeColor("charts.blue") : undefined),
        contextValue: `section ${parent ? "child" : "root"} ${enabled ? "enabled" : "disabled"} ${held ? "held " : ""}`,
        collapsibleState: top ? Expanded : Collapsed,
      };
    },
    children: () => [
      grantsNode(target, context.rules.people, id),
      ...section.children.map((child) => sectionNode(scope, child)),
      ...(parent || scope.onlyMine ? [] : strayNodes(scope, id)),
      ...itemNodes(tree, site, own.get(section) ?? new FolderTree(), id, "state"),
    ],
  };
}

function strayNodes({ tree, site, scheme, own }: SchemeScope, rootId: string): TreeNode[] {
  const access = scheme.denyUnassigned ? "closed" : "open to all sections";
  const kinds = [
    ["unassigned", "Unassigned", access, "question"],
    ["unclear", "Section unclear", `needs all of ${scheme.label}`, "warning"],
  ] as const;
  return kinds.flatMap(([kind, label, remark, icon]) => {
    const group = own.get(`${scheme.id}:${kind}`);
    if (!group?.count) return [];
    const id = `${rootId}\0${kind}`;
    const description = `${group.count.toLocaleString()} · ${remark}`;
    return {
      row: () => ({ id, label, description, iconPath: new ThemeIcon(icon), collapsibleState: Collapsed }),
      children: () => itemNodes(tree, site, group, id, "state"),
    };
  });
}
