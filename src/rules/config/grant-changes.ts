import type { Scheme, Section } from "../model/section";
import type { SectionSource } from "../schema/sections";

export interface GrantChange {
  readonly id: string;
  /** As it was before. Missing for a grant on an entry that the menu does not have. */
  readonly section: Section | undefined;
}

/** The sections whose grants differ, or undefined if anything besides grants differs too. */
export function grantChanges(before: readonly Scheme[], after: readonly Scheme[]): GrantChange[] | undefined {
  if (shapeOf(before) !== shapeOf(after)) return undefined;
  return before.flatMap((scheme, index) => {
    const [old, now] = [grantsIn(scheme.source), grantsIn(after[index]?.source ?? {})];
    const sections = new Map(scheme.sections.map((section) => [section.parent ? section.id : "", section]));
    return [...new Set([...old.keys(), ...now.keys()])]
      .filter((id) => old.get(id) !== now.get(id))
      .map((id) => ({ id, section: sections.get(id) }));
  });
}

function shapeOf(schemes: readonly Scheme[]): string {
  return JSON.stringify(schemes.map(({ id, by, source }) => [id, withoutGrants(source, by === "menu")]));
}

/** Under a menu, sections.yml lists an entry only to say something of it, so an empty one is the same as none. */
function withoutGrants(source: SectionSource, sparse: boolean): object {
  const children = Object.entries(source.children ?? {})
    .map(([key, child]) => [key, withoutGrants(child ?? {}, sparse)] as const)
    .filter(([, child]) => !sparse || Object.values(child).some((value) => value !== undefined));
  const settings = Object.entries(source).filter(([key]) => !["editors", "roles", "children"].includes(key));
  return { ...Object.fromEntries(settings), children: children.length > 0 ? children : undefined };
}

function grantsIn(source: SectionSource, id = "", found = new Map<string, string>()): Map<string, string> {
  const grantees = new Set([...(source.editors ?? []).map((email) => email.toLowerCase()), ...(source.roles ?? [])]);
  if (grantees.size > 0) found.set(id, [...grantees].sort().join(" "));
  for (const [key, child] of Object.entries(source.children ?? {})) {
    grantsIn(child ?? {}, id ? `${id}/${key}` : key, found);
  }
  return found;
}
