import picomatch from "picomatch";
import { joinPaths } from "../common/paths";
import { holdsUnknown } from "../common/walk";
import { asSettings, parseSettings } from "../model/settings";
import type { SiteTree } from "../model/site";

export const SETTINGS_FILES = ["zola.toml", "config.toml"];
/** A host may answer, by these, at addresses that the site does not have. */
const HOST_RULES = ["static/_redirects", "static/.htaccess", "netlify.toml", "vercel.json"];

export interface ZolaSettings {
  readonly root: string;
  readonly content: string;
  readonly origin: string | undefined;
  /** "" or, for instance, "/blog". */
  readonly base: string;
  readonly language: string;
  readonly otherLanguages: readonly string[];
  readonly slugify: unknown;
  readonly keepsDates: boolean;
  readonly brokenLinksFail: boolean;
  /** The site's folder and then its theme's. */
  readonly layers: readonly string[];
  /** The theme is a submodule or a link, or is fetched at build time. */
  readonly hasUnknownTheme: boolean;
  /** Whether an address that no file has, and that Zola does not make, is surely dead. */
  readonly knowsAllPages: boolean;
  isIgnoredContent(path: string): boolean;
  isIgnoredStatic(path: string): boolean;
  /** Whether Zola itself may put something at an address: a feed, a term's page, a stylesheet. */
  isGenerated(url: string): boolean;
}

export async function readSettings(tree: SiteTree, root: string): Promise<ZolaSettings> {
  const texts = await Promise.all(SETTINGS_FILES.map((name) => tree.text(joinPaths(root, name))));
  const text = texts.find((each) => each !== undefined);
  const settings = parseSettings("zola.toml", text);
  const { base_url: baseUrl, default_language: given, theme, slugify, link_checker: checker } = settings;
  const [, origin, base = ""] = /^(https?:\/\/[^/]+)?(\/.*?)??\/*$/.exec(String(baseUrl)) ?? [];
  const language = typeof given === "string" ? given : "en";
  const languages = asSettings(settings.languages);
  const otherLanguages = Object.keys(languages).filter((code) => code !== language);
  const themes = typeof theme === "string" && theme ? [joinPaths(root, "themes", theme)] : [];
  const hasUnknownTheme = themes[0] !== undefined && (await tree.list(themes[0])).size === 0;
  const content = joinPaths(root, "content");
  const hostRules = await Promise.all(HOST_RULES.map((name) => tree.text(joinPaths(root, name))));
  const { paths = "on", paths_keep_dates: keepsDates } = asSettings(slugify);
  const taxonomies = [settings, ...Object.values(languages).map(asSettings)]
    .flatMap((each) => listOf(each.taxonomies))
    .map((each) => wordOf(String(asSettings(each).name)));
  return {
    root,
    content,
    origin,
    base,
    language,
    otherLanguages,
    slugify: paths,
    keepsDates: keepsDates === true,
    brokenLinksFail: asSettings(checker).internal_level !== "warn",
    layers: [root, ...themes],
    hasUnknownTheme,
    knowsAllPages:
      baseUrl !== undefined &&
      !hasUnknownTheme &&
      hostRules.every((each) => each === undefined) &&
      (paths !== "on" || [language, ...otherLanguages].every(isWrittenInLatin)) &&
      !(await holdsUnknown(tree, content)),
    isIgnoredContent: matcher(settings.ignored_content),
    isIgnoredStatic: matcher(settings.ignored_static),
    isGenerated: (url) =>
      /\.(xml|json|ics|css|js|txt)$|^\/(404$|processed_images\/|$)|\/\d+\/?$/.test(url) ||
      otherLanguages.includes(url.replaceAll("/", "")) ||
      url.split("/").some((part) => taxonomies.includes(wordOf(part)) && part !== ""),
  };
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

function wordOf(name: string): string {
  return name
    .normalize("NFD")
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, "");
}

function isWrittenInLatin(code: string): boolean {
  try {
    return new Intl.Locale(code).maximize().script === "Latn";
  } catch {
    return false;
  }
}

/** Zola matches whole paths on its disk, and its "*" crosses folders. */
function matcher(globs: unknown): (path: string) => boolean {
  const patterns = listOf(globs).flatMap((glob) =>
    typeof glob === "string" && glob ? picomatch.makeRe(glob, { bash: true, dot: true, windows: false }) : [],
  );
  return (path) => patterns.some((pattern) => pattern.test(`/site/${path}`));
}
