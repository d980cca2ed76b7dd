import type { Fields } from "../../content/document";
import { folderOf, nameOf } from "../../rules/paths/item-path";
import { joinPaths } from "../common/paths";
import type { ZolaSettings } from "./settings";

/** A Markdown file of the content folder, by what its path says. */
export interface ContentName {
  /** From the content folder. */
  readonly folder: string;
  /** Without its language and ending. */
  readonly stem: string;
  /** "" for the default language. Undefined if the settings lack the one that it names, which fails the build. */
  readonly language: string | undefined;
}

const DATED =
  /^\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])(?:T\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[-+]\d\d:\d\d))?(?:\s?[-_](.+))?/;
/** Latin letters that are no plain letter with an accent. */
const LETTERS: Readonly<Record<string, string>> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  đ: "d",
  ð: "d",
  þ: "th",
  ł: "l",
  ı: "i",
};

export function contentNameOf(
  { content, language, otherLanguages }: ZolaSettings,
  path: string,
): ContentName | undefined {
  if (!path.startsWith(`${content}/`) || !path.endsWith(".md")) return undefined;
  const [folder, whole] = [folderOf(path).slice(content.length + 1), nameOf(path).slice(0, -".md".length)];
  const [, stem = "", code = language] = /^([^.]+)\.(.*)$/.exec(whole) ?? [];
  if (otherLanguages.length === 0 || code === language) return { folder, stem: whole, language: "" };
  return { folder, stem, language: otherLanguages.includes(code) ? code : undefined };
}

export function sectionFileName(language = ""): string {
  return language ? `_index.${language}.md` : "_index.md";
}

/** The folder of the section that lists a page. */
export function parentOf({ folder, stem }: ContentName): string {
  return /^index(\.|$)/.test(stem) ? folderOf(folder) : folder;
}

export function hasDatedName(name: ContentName): boolean {
  return DATED.test(ownName(name));
}

/** From the site's root, without the base path. Folders are never slugified, unless they name a page. */
export function addressOf(settings: ZolaSettings, name: ContentName, { path, slug }: Fields): string | undefined {
  const { folder, stem, language = "" } = name;
  const whole = (...parts: string[]): string => `/${joinPaths(...parts)}/`.replace(/\/{2,}/g, "/");
  if (stem === "_index") return whole(language, folder);
  if (typeof path === "string") return whole(path.trim());
  if (stem === "index" && folder === "") return whole(language);
  const undated = (settings.keepsDates ? undefined : DATED.exec(ownName(name))?.[1]) ?? ownName(name);
  const last = slugify(typeof slug === "string" ? slug : undated, settings.slugify);
  return last === undefined ? undefined : whole(language, parentOf(name), last);
}

function ownName({ folder, stem }: ContentName): string {
  return stem === "index" ? nameOf(folder) : stem;
}

/** Undefined beyond Latin letters: Zola spells the rest by a large table of its own. */
function slugify(text: string, strategy: unknown): string | undefined {
  if (strategy === "off") return text;
  if (strategy === "safe") return text.replace(/(?<![ .])[ .]+$/, "").replace(/[<>:"/\\|?*]/g, "");
  const plain = text
    .toLowerCase()
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .replace(/[\u00a0«»¿¡\u2010-\u201f…]/g, "-")
    .replace(/\P{ASCII}/gu, (letter) => LETTERS[letter] ?? letter);
  return /\P{ASCII}/u.test(plain) ? undefined : (plain.match(/[a-z\d]+/g) ?? []).join("-");
}
