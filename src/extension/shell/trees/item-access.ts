import type { Item } from "../../../catalog/item";
import { sectionRevisionsOf, sectionsIn, sectionsOf } from "../../../catalog/item-sections";
import type { Context } from "../../../desk/core/context";
import { holds, type Person } from "../../../rules/model/people";
import { breadcrumbOf, grantFor, type Section } from "../../../rules/model/section";
import { checkSections, schemesFor } from "../../../rules/sections/access";

interface AccessDescription {
  /** The item's sections. */
  readonly place: string;
  /** "via Culture", where the person's access comes from a section above the item's and below the root. */
  readonly via: string;
  /** A line for each rule about sections that the person passes. */
  readonly lines: readonly string[];
}

export async function describeAccess({ rules, person, snapshot }: Context, item: Item): Promise<AccessDescription> {
  const sections = sectionsOf(rules, item);
  const checks = checkSections(rules, person, item.type, await sectionRevisionsOf(snapshot, item));
  const passed = checks.every((check) => check.passed);
  const above = sections
    .flatMap((section) => grantFor(person, section)?.section ?? [])
    .filter((section) => section.parent && !sections.includes(section));
  return {
    place: sections.map(({ label }) => label).join(", "),
    via: passed && above[0] ? `via ${breadcrumbOf(above[0])}` : "",
    lines: passed ? checks.map(({ finding }) => `Section access: ${finding}.`) : [],
  };
}

export function holdsSection(person: Person, section: Section): boolean {
  return grantFor(person, section) !== undefined || holds(person, "bypass sections");
}

/** Whether it has a section, and every scheme that gives it one gives it one of the person's. */
export function isInSectionsOf({ rules, person }: Context, item: Item): boolean {
  const assigned = schemesFor(rules, item.type)
    .map((scheme) => sectionsIn(scheme, item))
    .filter((sections) => sections.length > 0);
  return assigned.length > 0 && assigned.every((sections) => sections.some((each) => holdsSection(person, each)));
}
