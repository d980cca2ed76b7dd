import { listed } from "../../base/phrases";
import type { People, Person } from "../model/people";
import type { Plugins } from "../model/plugins";
import type { ContentType } from "../model/rules";
import type { Scheme, Section } from "../model/section";
import { folderOf } from "../paths/item-path";
import { ConfigFile } from "../schema/config-file";
import { sectionsSchema, type SchemeSource } from "../schema/sections";
import { byField, byFiles, byMenu, byPlugin, type Locator } from "../sections/locators";
import { readMenu, type Menu } from "../sections/menu";
import { nameFinder } from "../sections/names";
import { Hierarchy } from "./hierarchy";

export interface SchemeContext {
  readonly types: ReadonlyMap<string, ContentType>;
  readonly people: People;
  /** The texts of the files that `menuPathsIn` names, where they exist. */
  readonly menus: ReadonlyMap<string, string>;
  readonly plugins: Plugins;
}

/** The navigation files that a sections.yml takes hierarchies from. */
export function menuPathsIn(sectionsText: string): string[] {
  if (!sectionsText.includes("menu")) return [];
  const sources = Object.values(new ConfigFile("sections.yml", sectionsText).read(sectionsSchema) ?? {});
  return sources.flatMap(({ by, menu }) => (by === "menu" && menu !== undefined ? [menu] : []));
}

export function readSchemes(file: ConfigFile, context: SchemeContext): Scheme[] {
  return Object.entries(file.read(sectionsSchema) ?? {}).map(([id, source]) => readScheme(file, context, id, source));
}

function readScheme(file: ConfigFile, context: SchemeContext, id: string, source: SchemeSource): Scheme {
  const { by = "field", multiple = false } = source;
  source.types?.forEach((type, index) => {
    const known = listed([...context.types.keys()], "or", 20);
    if (!context.types.has(type)) file.report([id, "types", index], `There is no type "${type}". Use ${known}.`);
  });
  if (by === "menu" && source.menu === undefined)
    file.report([id, "by"], 'Add "menu" with the path of the navigation file.');

  // A menu or a plug-in is outside the configuration. If one is broken, its content closes and the rest still works.
  const menu = by === "menu" ? menuOf(source.menu ?? "", context) : undefined;
  const entries = typeof menu === "object" ? menu.entries : undefined;
  const { root, sections, targets, lost } = new Hierarchy(file, context.people, id, source, entries);
  if (by !== "files" && sections.some(({ files }) => files.length > 0)) {
    file.report([id, "by"], `Sections list "files", which only "by: files" reads. Set that, or remove the lists.`);
  }
  const named = nameFinder(root, sections);
  const field = by === "field" ? (source.field ?? "section") : undefined;
  const plugin = context.plugins.schemes.get(by);

  let locator: Locator | string = `the scheme ${by} comes from an extension that is not running here`;
  if (field !== undefined) locator = byField(field, multiple, named);
  else if (by === "files") locator = byFiles(sections);
  else if (menu) locator = typeof menu === "string" ? menu : byMenu(targets, basesOf(source, menu));
  else if (plugin) locator = byPlugin(plugin, source.options ?? {}, named);
  const closed = typeof locator === "string" ? { sections: [], fault: locator } : undefined;

  return {
    id,
    label: root.label,
    by,
    field,
    types: source.types && new Set(source.types),
    multiple,
    denyUnassigned: source.denyUnassigned ?? false,
    root,
    sections,
    source,
    warnings: [
      ...(closed ? [`Its content is closed: ${closed.fault}.`] : []),
      ...lost.map((each) => `The menu has no entry ${each}, so what is granted there gives nothing.`),
    ],
    named,
    assignmentOf: typeof locator === "string" ? () => ({ sections: [], fault: closed?.fault }) : locator,
    grantedTo: grantIndex(sections),
  };
}

/** The menu, or why there is none. */
function menuOf(path: string, { menus }: SchemeContext): Menu | string {
  const text = menus.get(path);
  if (text === undefined) return `the menu ${path} is not on the live branch`;
  try {
    return readMenu(path, text);
  } catch (error) {
    return `the menu ${path} can't be read (${(error as Error).message.split("\n")[0]})`;
  }
}

/** The folders that the menu's links may start from, likeliest first. */
function basesOf({ base, menu = "" }: SchemeSource, { contentFolder }: Menu): string[] {
  const site = folderOf(menu).replace(/(^|\/)(_?data|config\/_default)$/, "");
  const folders = base === undefined ? (contentFolder ? [contentFolder] : ["content", "docs", "src", ""]) : [];
  const paths = base === undefined ? folders.map((folder) => `${site}/${folder}`) : [base];
  return paths.map((path) => path.replace(/^(\.?(\/|$))+|\/+$/g, ""));
}

function grantIndex(sections: readonly Section[]): (person: Person) => Section[] {
  // An address has an @ and a role's id has none, so one map serves both.
  const byGrantee = new Map<string, Section[]>();
  for (const section of sections.filter(({ enabled }) => enabled)) {
    for (const grantee of [...section.editors, ...section.roles]) {
      if (!byGrantee.get(grantee)?.push(section)) byGrantee.set(grantee, [section]);
    }
  }
  return ({ addresses, roles }) => [
    ...new Set([...addresses, ...roles.map(({ id }) => id)].flatMap((grantee) => byGrantee.get(grantee) ?? [])),
  ];
}
