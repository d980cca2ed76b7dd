import { CopydeskError } from "../../base/errors";
import { listed } from "../../base/phrases";
import type { FieldEdit } from "../../content/document";
import { holds, type Person } from "../../rules/model/people";
import type { ContentType, Rules } from "../../rules/model/rules";
import { grantFor, topSectionsOf, type Scheme, type Section } from "../../rules/model/section";
import { fillTokens } from "../../rules/paths/tokens";
import { schemesFor } from "../../rules/sections/access";
import { globFolder } from "../../rules/sections/locators";
import type { Context } from "../core/context";

export interface NamedSection {
  readonly scheme: Scheme;
  readonly section: Section;
}

/** A section by its id, key or label. "scheme:name" says which scheme, and is needed only where several have it. */
export function requireSection(rules: Rules, name: string, among: readonly Scheme[] = rules.schemes): NamedSection {
  const prefixed = among.find(({ id }) => name.startsWith(`${id}:`));
  const asked = (prefixed ? [prefixed] : among).map((scheme) => ({
    scheme,
    ...scheme.named(prefixed ? name.slice(prefixed.id.length + 1) || prefixed.id : name),
  }));
  const found = asked.flatMap(({ scheme, sections }) => sections.map((section) => ({ scheme, section })));
  const [only, other] = found;
  if (only && !other) return only;
  const candidates = found.map(({ scheme, section }) => `${scheme.id}:${section.id}`);
  const faults =
    asked.map(({ fault }) => fault).join("; ") || "There are no sections for this; .copydesk/sections.yml sets them up";
  throw new CopydeskError(
    "usage",
    only ? `"${name}" could mean ${listed(candidates, "or")}. Name one of those.` : `${faults}.`,
  );
}

/** The sections in which the person can start an item of this type, in the order of the hierarchy. */
export function sectionChoices(scheme: Scheme, person: Person, type: ContentType): Section[] {
  const bypasses = holds(person, "bypass sections");
  const takesItems = (section: Section): boolean =>
    scheme.field === undefined ? createPatternIn(scheme, section, type) !== undefined : section.parent !== undefined;
  return scheme.sections.filter(
    (section) => section.enabled && (bypasses || grantFor(person, section)) && takesItems(section),
  );
}

/** Where a new item goes and the fields that it needs, to be in the named sections or in the person's only one. */
export function placeNewItem(
  { rules, person }: Context,
  type: ContentType,
  names: readonly string[],
): { create: string | undefined; edits: FieldEdit[] } {
  const schemes = schemesFor(rules, type);
  const named = names.map((name) => requireSection(rules, name, schemes));
  let { create } = type;
  const edits: FieldEdit[] = [];
  for (const scheme of schemes) {
    const asked = named.filter((each) => each.scheme === scheme).map(({ section }) => section);
    const sections = asked.length > 0 ? asked : usualSection(scheme, person, type);
    const pattern = sections[0] && createPatternIn(scheme, sections[0], type);
    if (pattern) create = pattern;
    else if (asked.length > 0 || (sections.length > 0 && scheme.field)) edits.push(sectionEdit(scheme, sections));
  }
  return { create, edits };
}

function usualSection(scheme: Scheme, person: Person, type: ContentType): Section[] {
  const byDefault = scheme.assignmentOf({
    path: fillTokens(type.create ?? "", "example", new Date(0)),
    fields: type.template,
  });
  if (byDefault.sections.some((section) => grantFor(person, section))) return [];
  const own = topSectionsOf(scheme, person);
  return own.length === 1 && own[0]?.parent ? own : [];
}

/** The edit that makes a scheme's field name exactly these sections. */
export function sectionEdit({ field, multiple, label, by }: Scheme, sections: readonly Section[]): FieldEdit {
  if (field === undefined) {
    throw new CopydeskError(
      "usage",
      `${label} goes by ${by}, not by a field. Move the item, or change what assigns it.`,
    );
  }
  if (sections.length > 1 && !multiple)
    throw new CopydeskError("usage", `${label} takes one section for an item. Name one.`);
  const ids = sections.map(({ id }) => id);
  return { path: field.split("."), value: multiple ? ids : ids[0] };
}

/** The type's `create` pattern, moved if need be into the folder of a section that goes by files. */
function createPatternIn(scheme: Scheme, section: Section, type: ContentType): string | undefined {
  if (type.create === undefined || scheme.by !== "files") return undefined;
  const own = type.create.slice(type.create.lastIndexOf("/", type.create.indexOf("{")) + 1);
  return [type.create, ...section.files.map((glob) => `${globFolder(glob)}/${own}`)].find((pattern) => {
    const path = fillTokens(pattern, "example", new Date(0));
    return type.matches(path) && scheme.assignmentOf({ path, fields: {} }).sections.includes(section);
  });
}
