import { ThemeIcon, TreeItemCollapsibleState } from "vscode";
import { personFor, type People } from "../../rules/model/people";
import { breadcrumbOf, lineage, type Scheme, type Section } from "../../rules/model/section";
import type { Site } from "../shell/sites/site";
import type { TreeNode } from "../shell/trees/node-tree";

/** What a section's row gives the commands of its menu. */
export interface SectionTarget {
  readonly site: Site;
  readonly scheme: Scheme;
  readonly section: Section;
}

/** `section` is the one that carries the grant. */
interface GrantTarget extends SectionTarget {
  readonly editor?: string;
  readonly role?: string;
}

/** The row that lists who holds a section: its own grants, then those from above, nearest first. */
export function grantsNode(target: SectionTarget, people: People, id: string): TreeNode {
  const { site, scheme } = target;
  const grants = lineage(target.section)
    .filter((section) => section.enabled || section === target.section)
    .flatMap((section): GrantTarget[] => [
      ...[...section.editors].map((editor) => ({ site, scheme, section, editor })),
      ...[...section.roles].map((role) => ({ site, scheme, section, role })),
    ]);
  const direct = grants.filter(({ section }) => section === target.section).length;
  const counts = [direct > 0 && `${direct} direct`, grants.length > direct && `${grants.length - direct} inherited`];
  return {
    row: () => ({
      id: `${id}\0grants`,
      label: "Editors and roles",
      description: counts.filter(Boolean).join(", ") || "none",
      iconPath: new ThemeIcon("key"),
      collapsibleState: grants.length > 0 ? TreeItemCollapsibleState.Collapsed : TreeItemCollapsibleState.None,
    }),
    children: () => grants.map((grant) => grantNode(grant, people, grant.section === target.section)),
  };
}

function grantNode(grant: GrantTarget, people: People, direct: boolean): TreeNode & GrantTarget {
  const { editor, role = "", section } = grant;
  const label = editor ? personFor(people, editor).name : (people.roles.get(role)?.label ?? role);
  const source = direct ? (section.enabled ? "direct" : "no effect while disabled") : `from ${breadcrumbOf(section)}`;
  return {
    ...grant,
    row: () => ({
      label,
      description: `${source} · ${editor ?? "role"}`,
      tooltip: `${editor ?? `Everyone with the role ${label}`}\nGranted on ${breadcrumbOf(section)} and all below it`,
      iconPath: new ThemeIcon(editor ? "person" : "organization"),
      contextValue: direct ? "grant" : "inherited",
    }),
  };
}
