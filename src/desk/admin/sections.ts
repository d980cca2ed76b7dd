import { CopydeskError } from "../../base/errors";
import { labelFor } from "../../base/phrases";
import type { Value } from "../../content/document";
import { keyFor } from "../../rules/config/hierarchy";
import { keysOfSection } from "../../rules/config/lint";
import type { Rules } from "../../rules/model/rules";
import { breadcrumbOf, lineage, type Scheme, type Section } from "../../rules/model/section";
import { namesIn } from "../../rules/sections/locators";
import { foldName } from "../../rules/sections/names";
import { requireSection, type NamedSection } from "../items/section-choices";
import { dependentOf, type Change, type Editing } from "./administer";
import { idAndLabel, requireNamed, type ConfigEdit } from "./config-edit";

export interface SchemeSettings {
  readonly label?: string;
  readonly by?: string;
  readonly field?: string;
  readonly menu?: string;
  readonly types?: string[];
  readonly multiple?: boolean;
  readonly denyUnassigned?: boolean;
}

export interface NewSection {
  readonly name: string;
  readonly id?: string;
  readonly label?: string;
  /** By default the root of the only scheme, which is made if there is none. */
  readonly parent?: string;
  readonly files?: string[];
}

/** A scheme that goes by field starts with the sections that content already names. */
export function addScheme(name: string, settings: SchemeSettings = {}): Change {
  return (editing) => {
    const [id, label] = idAndLabel(name, settings);
    const { menu, by = menu === undefined ? "field" : "menu", types, multiple, denyUnassigned } = settings;
    const field = by === "field" ? (settings.field ?? "section") : undefined;
    const children = field === undefined ? undefined : sectionsNamedIn(editing, field, types);
    editing.files["sections.yml"].add([id], { label, by, field, menu, types, multiple, denyUnassigned, children });
    return `Add the scheme ${label ?? labelFor(id)}`;
  };
}

export function setScheme(name: string, settings: SchemeSettings): Change {
  return ({ files, rules }) => {
    const { id, label } = requireNamed("scheme", rules.schemes, name);
    for (const [key, value] of Object.entries(settings)) {
      if (value !== undefined) files["sections.yml"].set([id, key], value as Value);
    }
    return `Change the scheme ${label}`;
  };
}

export function removeScheme(name: string): Change {
  return ({ files, rules }) => {
    const { id, label } = requireNamed("scheme", rules.schemes, name);
    files["sections.yml"].set([id], undefined);
    return `Remove the scheme ${label}`;
  };
}

export function addSection(request: NewSection): Change {
  return (editing) => {
    const { files, rules } = editing;
    const [key, label] = idAndLabel(request.name, request, "-");
    const file = files["sections.yml"];
    const summary = `Add the section ${label ?? labelFor(key)}`;
    if (rules.schemes.length === 0 && request.parent === undefined) {
      addScheme("section", { by: request.files ? "files" : "field" })(editing);
      const keys = ["section", "children", key];
      if (file.get(keys) === undefined) file.add(keys, { label: label ?? labelFor(key), files: request.files });
      return summary;
    }
    const { scheme, section } = request.parent === undefined ? onlyRoot(rules) : requireSection(rules, request.parent);
    requireOwnHierarchy(scheme);
    file.add([...keysOfSection(section), "children", key], { label: label ?? labelFor(key), files: request.files });
    return summary;
  };
}

/** Content keeps the old name, which `formerly` goes on resolving. */
export function renameSection(name: string, label: string, id?: string): Change {
  return ({ files, rules }) => {
    const { scheme, section } = requireSection(rules, name);
    const [file, keys] = [files["sections.yml"], keysOfSection(section)];
    if (label.trim() === "") throw new CopydeskError("usage", "The new name is blank. Give one.");
    const key = id ?? section.key;
    const current = [key, label].map(foldName);
    const outgrown = [section.label, section.key].filter((old) => !current.includes(foldName(old)));
    if (label.trim() !== section.label) file.set([...keys, "label"], label.trim());
    if (key !== section.key) {
      requireOwnHierarchy(scheme, section);
      outgrown.push(section.id);
    }
    if (section.parent) file.amend([...keys, "formerly"], outgrown, (old) => foldName(old) === foldName(label));
    if (key !== section.key) file.rename(keys, key);
    return `Rename the section ${breadcrumbOf(section)} to ${label.trim()}`;
  };
}

/** Without a parent it goes to the top of its scheme, or beside `before`. */
export function moveSection(name: string, place: { parent?: string; before?: string }): Change {
  return ({ files, rules }) => {
    const { scheme, section } = requireSection(rules, name);
    requireOwnHierarchy(scheme, section);
    const find = (other?: string): Section | undefined =>
      other === undefined ? undefined : requireSection(rules, other, [scheme]).section;
    const before = find(place.before);
    const parent = find(place.parent) ?? before?.parent ?? scheme.root;
    if (lineage(parent).includes(section)) {
      throw new CopydeskError("usage", `${breadcrumbOf(section)} can't go below itself. Choose another parent.`);
    }
    if (before && before.parent !== parent) {
      throw new CopydeskError(
        "usage",
        `${breadcrumbOf(before)} is not directly under ${breadcrumbOf(parent)}. Name one that is.`,
      );
    }
    const [file, keys] = [files["sections.yml"], keysOfSection(section)];
    const id = parent.parent ? `${parent.id}/${section.key}` : section.key;
    if (id !== section.id)
      file.amend([...keys, "formerly"], [...inheritedIds(section), section.id], (old) => old === id);
    file.move(keys, [...keysOfSection(parent), "children"], before?.key);
    dropIfEmpty(file, keys.slice(0, -1));
    return `Move the section ${breadcrumbOf(section)} ${before ? `before ${before.label}` : `to ${breadcrumbOf(parent)}`}`;
  };
}

export function enableSection(name: string, enabled: boolean): Change {
  return ({ files, rules }) => {
    const { section } = requireSection(rules, name);
    requireBelowRoot(section);
    files["sections.yml"].set([...keysOfSection(section), "enabled"], enabled ? undefined : false);
    return `${enabled ? "Enable" : "Disable"} the section ${breadcrumbOf(section)}`;
  };
}

/** With all below it. */
export function removeSection(name: string): Change {
  return ({ files, rules }) => {
    const { scheme, section } = requireSection(rules, name);
    requireOwnHierarchy(scheme, section);
    const keys = keysOfSection(section);
    files["sections.yml"].set(keys, undefined);
    dropIfEmpty(files["sections.yml"], keys.slice(0, -1));
    return `Remove the section ${breadcrumbOf(section)}`;
  };
}

function dropIfEmpty(file: ConfigEdit, keys: readonly string[]): void {
  if (file.keysAt(keys).length === 0) file.set(keys, undefined);
}

/** The former ids that a section has through those above it, and would lose by leaving them. */
function inheritedIds({ parent, key }: Section): string[] {
  return parent ? [...parent.formerly, ...inheritedIds(parent)].map((id) => `${id}/${key}`) : [];
}

function sectionsNamedIn({ items }: Editing, field: string, types: string[] | undefined): Value | undefined {
  const labels = new Map<string, string>();
  for (const item of items.filter(({ type }) => types?.includes(type.id) ?? true)) {
    for (const name of dependentOf(item).revisions.flatMap(({ fields }) => namesIn(fields, field) ?? [])) {
      const key = keyFor(name);
      if (foldName(name) !== key || !labels.has(key)) labels.set(key, name === key ? labelFor(key) : name.trim());
    }
  }
  return labels.size > 0 ? Object.fromEntries([...labels].sort().map(([key, label]) => [key, { label }])) : undefined;
}

function onlyRoot({ schemes }: Rules): NamedSection {
  const [scheme, other] = schemes;
  if (scheme && !other) return { scheme, section: scheme.root };
  throw new CopydeskError("usage", "There are several schemes. Name the section or the scheme that it goes under.");
}

function requireBelowRoot({ parent, label }: Section): void {
  if (!parent) throw new CopydeskError("usage", `${label} is a whole scheme. Name one of its sections.`);
}

function requireOwnHierarchy({ by, label, source }: Scheme, section?: Section): void {
  if (section) requireBelowRoot(section);
  if (by === "menu") throw new CopydeskError("usage", `${label} takes its sections from ${source.menu}. Edit that.`);
}
