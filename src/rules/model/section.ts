import type { SchemeSource } from "../schema/sections";
import type { Person } from "./people";

export interface Section {
  /** Its path below the root, such as "culture/film". The root has the scheme's id. */
  readonly id: string;
  readonly key: string;
  readonly label: string;
  readonly enabled: boolean;
  readonly parent: Section | undefined;
  readonly children: readonly Section[];
  /** Addresses in lower case. */
  readonly editors: ReadonlySet<string>;
  readonly roles: ReadonlySet<string>;
  readonly files: readonly string[];
  readonly formerly: readonly string[];
}

/** Where one scheme puts one revision of an item. With a fault, it is neither assigned nor unassigned. */
export interface Assignment {
  readonly sections: readonly Section[];
  readonly fault?: string;
}

export interface Scheme {
  readonly id: string;
  readonly label: string;
  readonly by: string;
  /** The front-matter key, in a scheme that goes by field. */
  readonly field: string | undefined;
  /** Missing if it covers all types. */
  readonly types: ReadonlySet<string> | undefined;
  readonly multiple: boolean;
  readonly denyUnassigned: boolean;
  readonly root: Section;
  /** The root first, and each section before its children. */
  readonly sections: readonly Section[];
  readonly source: SchemeSource;
  /** What is wrong outside sections.yml, such as an unreadable menu or a grant for an entry that it has lost. */
  readonly warnings: readonly string[];
  /** The one section with this id, key, label or former name, in any letter case. */
  named(name: string): Assignment;
  assignmentOf(item: Placed): Assignment;
  /** The enabled sections that are granted directly to the person or to one of their roles. */
  grantedTo(person: Person): Section[];
}

/** How a person comes to hold a section. */
export interface Grant {
  /** The section itself, or the one above it that carries the grant. */
  readonly section: Section;
  /** Missing for the person's own grant. */
  readonly role?: string;
}

export function covers(scheme: Scheme, typeId: string): boolean {
  return scheme.types?.has(typeId) ?? true;
}

/** The section and those above it, nearest first. */
export function lineage(section: Section): Section[] {
  const sections: Section[] = [];
  for (let each: Section | undefined = section; each; each = each.parent) sections.push(each);
  return sections;
}

/** The section that its content falls under: itself, unless it is disabled. */
export function effective(section: Section): Section {
  return section.enabled || !section.parent ? section : effective(section.parent);
}

/** The nearest grant that gives the person this section. It costs by the section's depth alone. */
export function grantFor(person: Person, section: Section): Grant | undefined {
  for (let each: Section | undefined = section; each; each = each.parent) {
    const { enabled, editors, roles } = each;
    if (!enabled) continue;
    if (person.addresses.some((address) => editors.has(address))) return { section: each };
    const role = person.roles.find(({ id }) => roles.has(id));
    if (role) return { section: each, role: role.id };
  }
  return undefined;
}

/** The person's sections, without those that are below another of theirs. */
export function topSectionsOf(scheme: Scheme, person: Person): Section[] {
  return scheme.grantedTo(person).filter(({ parent }) => !parent || !grantFor(person, parent));
}

/** "Culture › Film". */
export function breadcrumbOf(section: Section): string {
  const below = lineage(section).slice(0, -1).reverse();
  return below.map(({ label }) => label).join(" › ") || section.label;
}

/** An item's main file in one revision, as far as the rules look at it. */
export interface Placed {
  readonly path: string;
  readonly fields: Readonly<Record<string, unknown>>;
}
