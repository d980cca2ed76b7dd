import type { Fields } from "../../content/document";
import { folderOf } from "../../rules/paths/item-path";
import { isInside } from "../common/paths";
import type { Pointer, Site, SiteTree } from "../model/site";
import { aliasesAfterMove, setAliases } from "./aliases";
import { contentPathOf } from "./content-path";
import { Describer, namesOf, type HugoFile } from "./describe";
import { readGenerated } from "./generated";
import { draftEdits } from "./hiding";
import { scanMenus } from "./menus";
import { placesOf } from "./mounts";
import { readProject, type Project } from "./project";
import { Resolver } from "./resolve";
import { scanPage, scanTemplate } from "./scan";
import { isTrue, keysOfFile, lowerKeys } from "./settings";
import { isShortcodeOrHook, readTemplates } from "./templates";
import { mayNameVersion } from "./version";

export async function openSite(tree: SiteTree, root: string): Promise<Site<HugoFile>> {
  const project = await readProject(tree, root);
  const templates = await readTemplates(tree, project);
  const describer = new Describer(tree, project);
  const resolver = new Resolver(project, templates, await readGenerated(tree, project));
  const { languages, settings, since } = project;
  const { origin } = languages[0];
  const codes = languages.flatMap(({ code, disabled }) => (disabled ? [] : code));
  const refs = [...templates.shortcodes].filter(([, { refs = {} }]) => Object.keys(refs).length > 0);
  const pageSyntax = JSON.stringify([origin, refs.map(([name, template]) => [name, template.refs])]);

  return {
    origin,
    describe: (path, fields) => describer.describe(path, fields),
    reachOf: (path, fields) => reachOf(project, path, fields),
    namesOf,
    draftFlags: (path, fields) => {
      const edits = isTrue(settings.builddrafts) ? [] : draftEdits(fields);
      return edits.length > 0 && isPage(project, path) ? edits : [];
    },
    isReservedName: (slug) => /^_?index$/.test(slug),
    syntaxOf(path) {
      if (isPage(project, path)) return `hugo page ${path.slice(path.lastIndexOf("."))} ${pageSyntax}`;
      const keys = settingsKeys(root, path);
      if (keys) return `hugo settings ${path} ${codes}`;
      return inLayouts(project, path) !== undefined && path.endsWith(".html") ? `hugo template ${codes}` : undefined;
    },
    scan(path, text) {
      if (isPage(project, path)) return scanPage(path, text, templates, origin);
      const keys = settingsKeys(root, path);
      const pointers = keys ? scanMenus(path, text, keys, codes.length > 1) : scanTemplate(text);
      return { pointers: pointers.flatMap((pointer) => inEachLanguage(pointer, codes)) };
    },
    resolve: (pointer, from) => resolver.resolve(pointer, from),
    setRedirects: async (page, urls) => setAliases(page, urls, since),
    redirectsAfterMove: aliasesAfterMove,
  };
}

/** A template or a menu that all languages share names a page in each of them. */
function inEachLanguage(pointer: Pointer, codes: readonly string[]): Pointer[] {
  const isShared = codes.length > 1 && /^(ref|page)$/.test(pointer.syntax) && !pointer.options?.lang;
  return isShared ? codes.map((eachLang) => ({ ...pointer, options: { ...pointer.options, eachLang } })) : [pointer];
}

function reachOf(project: Project, path: string, fields: Fields): string | undefined {
  const content = contentPathOf(project, path);
  if (content) {
    const isHome = content.role === "branch" && content.folder === "";
    const reaches =
      content.role === "leaf" || (content.role === "branch" && (!isHome || "cascade" in lowerKeys(fields, 0)));
    return reaches ? folderOf(path) : undefined;
  }
  const isSettings = [project.root, ...project.themes].some((folder) => settingsKeys(folder, path));
  return isSettings || mayNameVersion(path, project.root) || isShortcodeOrHook(inLayouts(project, path) ?? "")
    ? ""
    : undefined;
}

function isPage(project: Project, path: string): boolean {
  const role = contentPathOf(project, path)?.role;
  return role !== undefined && role !== "resource";
}

function inLayouts({ mounts }: Project, path: string): string | undefined {
  return placesOf(mounts, path).find(({ mount }) => mount.component === "layouts")?.path;
}

function settingsKeys(root: string, path: string): string[] | undefined {
  return isInside(path, root) ? keysOfFile(root === "" ? path : path.slice(root.length + 1)) : undefined;
}
