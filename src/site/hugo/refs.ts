import { posix } from "node:path";
import { folderOf, nameOf } from "../../rules/paths/item-path";
import { decodeTarget, encodeTarget, pathFrom, relativePath } from "../common/candidates";
import type { Candidate, Pointer } from "../model/site";
import { isPageName, lookupKey, splitName, type ContentPath } from "./content-path";
import { bareNameAddress, pageAddress, taxonomiesOf, type HugoFile } from "./describe";

import { languageNamed, type Project } from "./project";
import { LOGICAL_PATHS } from "./version";

/** One way in which Hugo reads a ref. */
interface Reading {
  /** From the page's folder, from the content's root, or as a name that only one page has. */
  readonly style: "relative" | "rooted" | "name";
  readonly logical: string;
  readonly doubtful?: boolean;
}

export interface RefCandidates {
  readonly candidates: Candidate<HugoFile>[];
  /** It may mean a page that Hugo makes without a file, such as a section or a tag. */
  readonly mayBeGenerated: boolean;
}

/** The pages that `ref` or `GetPage` would try. `sections` are the content's top folders. */
export function refCandidates(
  project: Project,
  sections: ReadonlySet<string>,
  pointer: Pointer,
  from: HugoFile,
): RefCandidates {
  const written = decodeTarget(pointer)
    .replace(/^"(.*)"$/, "$1")
    .trim();
  const named = languageNamed(project, pointer.options?.lang) ?? from.content?.language;
  const language = named ?? languageNamed(project, pointer.options?.eachLang) ?? project.languages[0];
  const candidates: Candidate<HugoFile>[] = [];
  let mayBeGenerated = false;
  for (const { style, logical, doubtful } of readingsOf(project, written, from, pointer.syntax)) {
    const rewrite = (to: HugoFile, page: HugoFile): string[] => {
      // A template or a menu that all languages share can't follow one of them.
      if (!to.content || pointer.options?.guessed || (!named && project.languages.length > 1)) return [];
      return spellingsOf(project, written, style, to.content, page).map((each) =>
        quoted(encodeTarget(each, pointer), pointer),
      );
    };
    const address = (style === "name" ? bareNameAddress : pageAddress)(language, logical);
    candidates.push({ address, unique: style === "name", doubtful, rewrite });
    const key = lookupKey(logical);
    mayBeGenerated ||= taxonomiesOf(language).includes(key.split("/")[0] ?? "");
    if (style !== "name" && (key === "" || sections.has(key))) return { candidates, mayBeGenerated: true };
  }
  return { candidates, mayBeGenerated };
}

function readingsOf(project: Project, written: string, from: HugoFile, syntax: string): Reading[] {
  const logicalPaths = project.since(LOGICAL_PATHS);
  const path = written.replace(/(?<=.)\/$/, "");
  const hasEnding = /\.\w+$/.test(path);
  const stem = hasEnding ? path.slice(0, -nameOf(path).length) + splitName(project, nameOf(path)).name : path;
  const logicalFrom = (folder: string): string => pathFrom(folder, stem).replace(/(^|\/)_?index$/, "");
  const readings: Reading[] = [];
  const page = from.bundle ?? from.content;
  if (page && !path.startsWith("/")) {
    // A leaf bundle stands in the folder around its own, but a path that goes up starts from its file.
    const goesUp = page.role === "leaf" && path.startsWith("..");
    const fromFile = page.role !== "leaf" || (goesUp && (hasEnding || logicalPaths === false));
    readings.push({ style: "relative", logical: logicalFrom(fromFile ? page.folder : folderOf(page.folder)) });
    if (!fromFile && (goesUp ? !logicalPaths : hasEnding))
      readings.push({ style: "relative", logical: logicalFrom(page.folder), doubtful: true });
  }
  if (!path.startsWith(".") || !page) readings.push({ style: "rooted", logical: logicalFrom("") });
  else if (!logicalPaths) readings.push({ style: "rooted", logical: logicalFrom(""), doubtful: true });
  const byName = syntax !== "markdown" && /^\/?[^./][^/]*$/.test(path) && !(path.startsWith("/") && logicalPaths);
  if (byName) readings.push({ style: "name", logical: logicalFrom(""), doubtful: path.startsWith("/") });
  // A dot need not begin an ending, as in "v1.2".
  if (!hasEnding || isPageName(path)) return readings;
  // Hugo drops any ending from a ref. A value such as "page.Title" that only may be one names no page.
  return [
    ...readingsOf(project, `${path}.md`, from, syntax),
    ...(syntax === "ref" || syntax === "page" ? readings : []),
  ];
}

/** In the author's style first, and then from the root, which every version reads alike. */
function spellingsOf(
  project: Project,
  written: string,
  style: Reading["style"],
  to: ContentPath,
  from: HugoFile,
): string[] {
  const name = nameOf(written);
  const hasEnding = isPageName(written) || nameOf(to.logical).includes(".");
  const namesIndex = /^_?index(\.|$)/.test(name);
  const namesFile =
    to.role === "single" || namesIndex || (hasEnding && (to.role === "branch" || written.includes("/")));
  const language =
    splitName(project, name).language && to.file.toLowerCase().includes(`.${to.language.code}.`)
      ? `.${to.language.code}`
      : "";
  const ending = hasEnding || (namesIndex && to.role === "branch") ? language + posix.extname(to.file) : "";
  const path = (namesFile ? posix.join(to.folder, to.name) : to.logical) + ending;
  const slash = written.endsWith("/") && !ending && (to.role === "branch" || project.since(LOGICAL_PATHS)) ? "/" : "";
  const page = from.bundle ?? from.content;
  const own: string[] = [];
  if (!written.includes("/") && !namesIndex && style !== "rooted")
    own.push(nameOf(to.logical) + (to.role === "branch" ? "" : ending));
  if (style === "relative" && page) {
    const way = relativePath(page.role === "leaf" ? folderOf(page.folder) : page.folder, path, written);
    if (page.role !== "leaf" || !way.startsWith("..")) own.push(way);
    if (page.role === "leaf" && ending)
      own.splice(written.startsWith("..") ? 0 : own.length, 0, relativePath(page.folder, path, written));
  }
  if (style === "rooted" && !written.startsWith("/")) own.push(path);
  return [...own.filter((each) => !each.startsWith("/") && each !== ""), `/${path}`].map((each) => each + slash);
}

/** A value without quotes may hold only so much. */
export function quoted(target: string, { options }: Pointer): string {
  if (options?.unquoted === undefined) return target;
  return (/^\d+$/.test(options.unquoted) ? /^[\w-][\w.-]*$/ : /^\S+$/).test(target) ? target : `"${target}"`;
}
