import picomatch from "picomatch";
import type { SchemePlugin } from "../model/plugins";
import { lineage, type Assignment, type Placed, type Section } from "../model/section";
import { globMatcher } from "../paths/globs";
import { folderOf } from "../paths/item-path";
import { routeOf } from "../paths/route";

/** Tells an item's sections, at a cost that does not grow with the number of sections. */
export type Locator = (item: Placed) => Assignment;

type Finder = (name: string) => Assignment;

/** The names that a field holds, or undefined if it holds something else. Blank ones are none. */
export function namesIn(fields: Placed["fields"], field: string): string[] | undefined {
  const value = Object.hasOwn(fields, field)
    ? fields[field]
    : field.split(".").reduce<unknown>((inner, key) => (inner as Placed["fields"] | null | undefined)?.[key], fields);
  const values = (Array.isArray(value) ? (value as unknown[]) : [value]).filter(
    (each) => each !== undefined && each !== null,
  );
  if (!values.every((each) => typeof each === "string" || typeof each === "number")) return undefined;
  return values.map(String).filter((name) => name.trim() !== "");
}

export function byField(field: string, multiple: boolean, find: Finder): Locator {
  return ({ fields }) => {
    const names = namesIn(fields, field);
    if (!names) return { sections: [], fault: `"${field}" must hold the name of a section` };
    const found = findAll(names, find);
    return found.sections.length > 1 && !multiple
      ? { sections: [], fault: `"${field}" takes only one section` }
      : found;
  };
}

export function byPlugin(plugin: SchemePlugin, options: Placed["fields"], find: Finder): Locator {
  return (item) => {
    try {
      return findAll(plugin.sectionsOf(item, options), find);
    } catch (error) {
      return { sections: [], fault: `the scheme ${plugin.id} failed (${String(error)})` };
    }
  };
}

export function byFiles(sections: readonly Section[]): Locator {
  const byFolder = new Map<string, { section: Section; matches?: (path: string) => boolean }[]>();
  for (const section of sections) {
    for (const folder of new Set(section.files.filter((glob) => !glob.startsWith("!")).map(globFolder))) {
      const key = folder.normalize().toLowerCase();
      byFolder.set(key, [...(byFolder.get(key) ?? []), { section }]);
    }
  }
  return ({ path }) => {
    const candidates = withFoldersAbove(path.normalize().toLowerCase()).flatMap((folder) => byFolder.get(folder) ?? []);
    const matching = candidates.filter((each) => (each.matches ??= globMatcher(each.section.files))(path));
    return { sections: deepest(matching.map(({ section }) => section)) };
  };
}

/** An item belongs to the entries that link to it, else to those that link to the nearest folder above it. */
export function byMenu(targets: ReadonlyMap<Section, string>, bases: readonly string[]): Locator {
  const byRoute = new Map<string, Section[]>();
  for (const [section, target] of targets)
    byRoute.set(routeOf(target), [...(byRoute.get(routeOf(target)) ?? []), section]);
  return ({ path }) => {
    const base = bases.find((folder) => folder === "" || path.startsWith(`${folder}/`));
    if (base === undefined) return { sections: [] };
    const route = routeOf(path.slice(base.length));
    // The home page is above everything, and stands only for itself.
    const routes = withFoldersAbove(route).filter((each) => each !== "" || route === "");
    return { sections: deepest(routes.map((each) => byRoute.get(each)).find(Boolean) ?? []) };
  };
}

/** The part of a glob before its first wildcard. */
export function globFolder(glob: string): string {
  const slashed = glob.includes("/") ? glob : glob.replaceAll("\\", "/");
  return picomatch.scan(slashed.replace(/^\.?\//, ""), { unescape: true }).base.replace(/\/$/, "");
}

function findAll(names: readonly string[], find: Finder): Assignment {
  const found = names.map(find);
  return found.find(({ fault }) => fault) ?? { sections: [...new Set(found.flatMap(({ sections }) => sections))] };
}

function withFoldersAbove(path: string): string[] {
  return path === "" ? [""] : [path, ...withFoldersAbove(folderOf(path))];
}

/** Whoever holds a section holds all below it, so only the lowest matter. */
function deepest(sections: readonly Section[]): Section[] {
  const above = new Set(sections.flatMap((section) => lineage(section).slice(1)));
  return [...new Set(sections)].filter((section) => !above.has(section));
}
