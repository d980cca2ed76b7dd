import { joinPaths } from "../common/paths";
import { asSettings, type Settings } from "../model/settings";
import type { SiteTree } from "../model/site";

export interface Plugins {
  /** Without "jekyll-" before them. */
  readonly names: ReadonlySet<string>;
  /** GitHub Pages builds the site, with its own plug-ins and defaults. */
  readonly onPages: boolean;
  /** There is no Gemfile, so that GitHub Pages may well build it although nothing says so. */
  readonly maybeOnPages: boolean;
  /** Some plug-in may add pages at any address. */
  readonly addPages: boolean;
  /** The site's own Ruby code gives pages other addresses. */
  readonly changeAddresses: boolean;
  /** It has tags of its own under Jekyll's names. */
  readonly changeTags: boolean;
}

const ON_PAGES = ["optional-front-matter", "readme-index", "relative-links", "paginate"];
/** These add no page, or only those that `GENERATED` matches. */
const UNDERSTOOD = new Set([
  ...ON_PAGES,
  ...["github-pages", "redirect-from", "feed", "sitemap", "seo-tag", "remote-theme", "default-layout", "jemoji"],
  ...["titles-from-headings", "github-metadata", "gist", "avatar", "mentions", "include-cache", "commonmark"],
  ...["commonmark-ghpages", "coffeescript", "sass-converter", "toc", "last-modified-at", "compose", "watch"],
]);
export const GENERATED =
  /(^|\/)(page\/?\d+(\/|\/index\.html)?|(feed|atom)(\/.+)?\.xml|sitemap\.xml|robots\.txt|redirects\.json)$/;

export async function readPlugins(tree: SiteTree, root: string, folder: string, values: Settings): Promise<Plugins> {
  const gemfile = (await tree.text(joinPaths(root, "Gemfile"))) ?? (await tree.text("Gemfile"));
  const hosted =
    values.remote_theme !== undefined ||
    /^jekyll-theme-/.test(String(values.theme)) ||
    /\.github\.io\b/.test(String(values.url)) ||
    (await tree.list(root)).has("CNAME");
  const onPages = gemfile === undefined ? hosted : /^\s*gem\W+github-pages["']/m.test(gemfile);
  const listed = [values.plugins ?? [], values.gems ?? [], pluginGems(gemfile ?? ""), onPages ? ON_PAGES : []].flat();
  const names = listed
    .map((name) => String(name).replace(/^jekyll-/, ""))
    .filter((name) => asSettings(values[name.replaceAll("-", "_")]).enabled !== false);
  const own = [...(await tree.list(folder)).keys()].filter((name) => !name.startsWith("."));
  const scripts = await Promise.all(own.map(async (name) => (await tree.text(joinPaths(folder, name))) ?? ""));
  const changesAddresses = (code: string): boolean =>
    /\bclass (Jekyll::)?URL\b/.test(code) ||
    (/Hooks\.register|\.(docs|posts|pages)\.each/.test(code) &&
      /\w\.data\[["'](permalink|slug)["']\]\s*(\|\|)?=[^=~]/.test(code));
  return {
    names: new Set(names),
    onPages,
    maybeOnPages: gemfile === undefined,
    addPages: own.length > 0 || names.some((name) => !UNDERSTOOD.has(name)),
    changeAddresses: scripts.some(changesAddresses) || names.includes("multiple-languages-plugin"),
    changeTags: scripts.some((code) => /register_tag\W+(include|link|post_url)|includes_load_paths/.test(code)),
  };
}

/** Jekyll loads the gems of one group, whatever its settings list. */
function pluginGems(gemfile: string): string[] {
  let inGroup = false;
  return gemfile.split("\n").flatMap((line) => {
    if (/^\s*(group|end)\b/.test(line)) inGroup = line.includes(":jekyll_plugins");
    const name = /^\s*gem\W+([\w-]+)/.exec(line)?.[1];
    return name && (inGroup || line.includes(":jekyll_plugins")) ? name : [];
  });
}
