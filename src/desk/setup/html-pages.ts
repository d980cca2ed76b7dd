import { posix } from "node:path";
import { readDocument } from "../../content/front-matter/read";
import { folderOf } from "../../rules/paths/item-path";
import { escapeGlob, joinPaths } from "../../site/common/paths";
import type { FoundSite } from "../../site/find-site";
import type { RepositoryFiles } from "./repository-files";

const WRAPS_CONTENT = /\{\{-?\s*content\s*[|}-]/;
const MAKES_OTHER_FILE = /\.(?!html?$)\w{2,12}$/i;

export function isTemplateOf({ generator }: FoundSite, path: string): boolean {
  return generator.htmlEndings?.some((ending) => path.endsWith(`.${ending}`)) ?? false;
}

/** The templates that are one page each, as opposed to copied files, layouts, feeds and templates of many pages. */
export async function htmlPagesAmong(files: RepositoryFiles, templates: readonly string[]): Promise<string[]> {
  const pages: string[] = [];
  for (const path of templates) {
    const { format, fields, body } = readDocument(path, await files.bytes(path));
    const name = typeof fields.permalink === "string" ? fields.permalink : posix.parse(path).name;
    const isPage = format !== "none" && !WRAPS_CONTENT.test(body) && !MAKES_OTHER_FILE.test(name.trim());
    if (isPage && !fields.pagination && fields.permalink !== false) pages.push(path);
  }
  return pages;
}

/** Globs for the templates that are no pages: whole folders, where those hold none. */
export function globsForOthers(others: readonly string[], pages: readonly string[]): string[] {
  const foldersOf = (path: string): string[] => (path === "" ? [] : [...foldersOf(folderOf(path)), path]);
  const withPages = new Set(pages.flatMap((path) => foldersOf(folderOf(path))));
  const globs = others.map((path) => {
    const folder = foldersOf(folderOf(path)).find((each) => !withPages.has(each));
    return folder === undefined ? escapeGlob(path) : joinPaths(escapeGlob(folder), `**/*${posix.extname(path)}`);
  });
  return [...new Set(globs)];
}
