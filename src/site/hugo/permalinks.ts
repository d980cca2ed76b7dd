import { posix } from "node:path";
import { folderOf, nameOf } from "../../rules/paths/item-path";
import { asSettings, type Settings } from "../model/settings";
import { pageMatcher, type Kind, type PageMatcher } from "./cascade";
import { lookupKey, type ContentPath } from "./content-path";
import { formatDate, type PageDates } from "./dates";
import type { IndexFile } from "./folders";
import { isTable, isTrue, tablesOf, textOf } from "./settings";

/** All that a page's address is made from. */
export interface PageFacts {
  readonly content: ContentPath;
  readonly kind: Kind;
  /** With its keys in lower case, and the cascades applied. */
  readonly fields: Settings;
  readonly dates: PageDates;
  /** The index files of the sections that it is in, in its language, the nearest first. */
  readonly sections: readonly IndexFile[];
}

export interface Permalink {
  readonly matches: PageMatcher;
  readonly pattern: string;
}

/** Reads all three forms of the setting: by section, by kind and section, and as a list with targets. */
export function permalinksOf(setting: unknown): Permalink[] {
  if (Array.isArray(setting))
    return tablesOf(setting).map(({ target, pattern }) => ({ matches: pageMatcher(target), pattern: textOf(pattern) }));
  const bySection = (kinds: readonly string[], table: Settings): Permalink[] =>
    Object.entries(table).flatMap(([key, pattern]) => {
      const section = lookupKey(key.replace(/^[ /]+|[ /]+$/g, ""));
      const matches: PageMatcher = (page, kind) => kinds.includes(kind) && lookupKey(sectionOf(page)) === section;
      return typeof pattern === "string" ? { matches, pattern } : [];
    });
  const all = asSettings(setting);
  const byKind = Object.entries(all).flatMap(([kind, table]) => (isTable(table) ? bySection([kind], table) : []));
  return [...byKind, ...bySection(["page", "term"], all)];
}

/** The top folder, or "" for a page beside the home page. */
export function sectionOf({ role, logical }: ContentPath): string {
  return (role === "branch" ? logical : folderOf(logical)).split("/")[0] ?? "";
}

export function slugOf({ fields, dates }: PageFacts): string {
  return textOf(fields.slug ?? dates.slug).replace(/^-+|-+$/g, "");
}

/** Null if the pattern has a token whose value is not known. */
export function expandPattern(pattern: string, page: PageFacts): string | null {
  let known = true;
  const path = pattern.replace(/\\:|:(\w+)(?:\[(.+?)\])?/g, (_, token?: string, slice?: string) => {
    const value = token === undefined ? ":" : valueOf(token, slice, page);
    known &&= value !== null;
    return value ?? "";
  });
  // Hugo decodes the result as a query, in which a plus is a space.
  return known ? posix.normalize(path.replaceAll("+", " ")) : null;
}

function valueOf(token: string, slice: string | undefined, page: PageFacts): string | null {
  const { content, fields, dates, sections } = page;
  const clean = (text: string): string => cleanPath(text, content.language.settings);
  const fileName = content.role === "branch" ? "" : nameOf(content.logical);
  const deepest = content.role === "branch" ? content.logical : sections[0]?.content.logical || sectionOf(content);
  switch (token) {
    case "title":
      return clean(textOf(fields.title));
    case "slug":
      return clean(slugOf(page) || textOf(fields.title));
    case "filename":
      return clean(fileName);
    case "slugorfilename":
      return clean(slugOf(page) || fileName);
    case "contentbasename":
      return clean(nameOf(content.logical));
    case "slugorcontentbasename":
      return clean(slugOf(page) || nameOf(content.logical));
    case "section":
      return sectionOf(content);
    case "sections":
      return sliced(deepest.split("/"), slice);
    case "sectionslug":
    case "sectionslugs": {
      const all = [...(content.role === "branch" ? [page] : []), ...sections].filter((each) => each.content.logical);
      const slugs = all.map((each) => textOf(each.fields.slug) || textOf(each.fields.title)).reverse();
      // A top folder without an index file gets a title by English rules of the plural.
      if (all.at(-1)?.content.logical.includes("/") ?? sectionOf(content)) return null;
      return sliced(slugs.map(clean), token === "sectionslug" ? "0" : slice);
    }
    default: {
      const value = dates.date === null ? token : formatDate(token, dates.date?.written);
      return dates.date === null || (value === token && /[a-z]/.test(token)) ? null : value;
    }
  }
}

function sliced(parts: readonly string[], slice = ":"): string {
  const [from, to] = slice.split(":").map((end) => (end === "last" ? parts.length - 1 : end ? Number(end) : undefined));
  return (slice.includes(":") ? parts.slice(from, to) : parts.slice(from).slice(0, 1)).join("/");
}

/** As Hugo makes a path safe: most signs go, spaces become one hyphen, and letters become small. */
export function cleanPath(path: string, settings: Settings): string {
  let clean = path;
  if (/[^\w./-]/.test(path)) {
    const plain = isTrue(settings.removepathaccents)
      ? path
          .normalize("NFD")
          .replace(/\p{Mn}/gu, "")
          .normalize()
      : path;
    const words = plain
      .replace(/%(?![\da-f]{2})|[^\p{L}\p{Nd}\p{M}\s./\\_#+~@%-]/giu, "")
      .trim()
      .split(/\s+/);
    clean = words.reduce((all, word) => all + (all.endsWith("-") || word.startsWith("-") ? "" : "-") + word);
  }
  return isTrue(settings.disablepathtolower) ? clean : clean.toLowerCase();
}
