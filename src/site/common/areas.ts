import { labelFor } from "../../base/phrases";
import { isContentFile } from "../../content/front-matter/read";
import { slugFor } from "../../content/slug";
import type { Area, SiteFiles } from "../model/generator";
import { escapeGlob, isMarkdown, joinPaths, tally } from "./paths";

const MOST_SECTIONS = 6;
const USUAL_NAMES: Readonly<Record<string, string>> = { posts: "post", blog: "post", articles: "article", docs: "doc" };
const LANGUAGES = new Intl.DisplayNames("en", { type: "language", fallback: "none" });

function namedAfter(folder: string): Pick<Area, "id" | "label"> {
  const usual = Object.hasOwn(USUAL_NAMES, folder) ? USUAL_NAMES[folder] : undefined;
  return { id: usual ?? slugFor(folder), label: labelFor(usual ?? folder.replace(/^_+(?=.)/, "")) };
}

export function folderArea(name: string, folder: string, holds: Area["holds"] = "markdown"): Area {
  return { ...namedAfter(name), folders: [escapeGlob(folder)], holds, home: folder };
}

export function dataArea(...folders: string[]): Area {
  return { id: "data", label: "Data file", folders: folders.map(escapeGlob), holds: "yaml" };
}

/** Whatever Markdown the other areas leave in `root`. */
export function pageArea(files: SiteFiles, root: string, language?: unknown): Area {
  return { ...folderArea("page", root), home: joinPaths(root, languagesIn(files, root, language)[0] ?? "") };
}

/** The folders of `root` that each hold a translation of the site, the main one first. */
export function languagesIn(files: SiteFiles, root: string, main: unknown = "en"): string[] {
  const folders = tally(topFolders(files.below(root).filter(isMarkdown))).map(([name]) => name);
  const languages = folders.filter(
    (name) => /^[a-z]{2}([-_][a-z]{2,4})?$/i.test(name) && LANGUAGES.of(name.slice(0, 2)),
  );
  if (languages.length < 2 && !languages.includes(String(main))) return [];
  return languages.sort((one, other) => Number(other === main) - Number(one === main));
}

/** The largest top folders of `root`, each across all its languages. */
export function sectionAreas(files: SiteFiles, root: string, language?: unknown): Area[] {
  const languages = languagesIn(files, root, language);
  const pages = (languages.length > 0 ? languages : [""]).map((each) =>
    files.below(joinPaths(root, each)).filter((path) => isMarkdown(path) && !/^[^/]+\/_?index\.[^/]+$/.test(path)),
  );
  const translated = languages.length > 0 ? "*" : "";
  return tally(topFolders(pages.flat()))
    .filter(([name, count]) => count > pages.length || Object.hasOwn(USUAL_NAMES, name))
    .filter(([name]) => name !== "pages")
    .slice(0, MOST_SECTIONS)
    .map(([name]) => ({
      ...folderArea(name, joinPaths(root, languages[0] ?? "", name)),
      folders: [joinPaths(escapeGlob(root), translated, escapeGlob(name))],
    }));
}

/** Every top folder of `root`, for generators that give each its own schema. */
export function collectionAreas(files: SiteFiles, root: string): Area[] {
  const folders = new Set(topFolders(files.below(root).filter(isContentFile)));
  return [...folders].map((name) => folderArea(name, joinPaths(root, name), "either"));
}

function topFolders(paths: readonly string[]): string[] {
  return paths.flatMap((path) => /^([^./][^/]*)\//.exec(path)?.[1] ?? []);
}
