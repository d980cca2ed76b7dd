import { folderOf, nameOf } from "../../rules/paths/item-path";
import { joinPaths } from "../common/paths";
import type { Language } from "./languages";
import { placesOf, type Mount } from "./mounts";
import { languageNamed, type Project } from "./project";

const PAGE_ENDING = /\.(md|markdown|mdown|html?|adoc|asciidoc|ad|org|rst|pandoc|pdc)$/i;

/** What the path of a file in the content says of it. All paths here are from the content's root. */
export interface ContentPath {
  readonly mount: Mount;
  readonly file: string;
  readonly folder: string;
  /** Without its language and ending. */
  readonly name: string;
  readonly language: Language;
  /** An index.md is a leaf bundle, and an _index.md is a branch. */
  readonly role: "single" | "leaf" | "branch" | "resource";
  /** What refs call it: its folder for a bundle, and else its folder and name. */
  readonly logical: string;
}

export function contentPathOf(project: Project, path: string): ContentPath | undefined {
  const place = placesOf(project.mounts, path).find(({ mount }) => mount.component === "content");
  return place && parseContentPath(project, place.mount, place.path);
}

export function parseContentPath(project: Project, mount: Mount, file: string): ContentPath {
  const folder = folderOf(file);
  const { name, language: named } = splitName(project, nameOf(file));
  const language = named ?? languageNamed(project, mount.language) ?? project.languages[0];
  const role = !isPageName(file) ? "resource" : name === "index" ? "leaf" : name === "_index" ? "branch" : "single";
  const logical = role === "leaf" || role === "branch" ? folder : joinPaths(folder, name);
  return { mount, file, folder, name, language, role, logical };
}

export function isPageName(path: string): boolean {
  return PAGE_ENDING.test(path);
}

/** Takes the ending off a file's name, and then the code of one of the site's languages. */
export function splitName(project: Project, file: string): { name: string; language?: Language } {
  const name = file.replace(/\.[^.]*$/, "");
  const language = languageNamed(project, /\.([^.]+)$/.exec(name)?.[1]);
  return language ? { name: name.slice(0, -language.code.length - 1), language } : { name };
}

/** Hugo finds a page in any letter case, and with hyphens for its spaces. */
export function lookupKey(logical: string): string {
  return logical.toLowerCase().replaceAll(" ", "-");
}
