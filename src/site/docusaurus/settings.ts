import { folderFrom, joinPaths } from "../common/paths";
import { readScript } from "../common/script";
import {
  ABSENT,
  byDefault,
  flagOf,
  isAbsent,
  textOf,
  textsOf,
  unwrapped,
  valueAt,
  type ScriptValue,
} from "../common/script-values";
import type { SiteTree } from "../model/site";
import { foldersOf, translationOf, type ContentFolder } from "./folders";
import { guessText, pluginsOf, type Plugin } from "./plugins";

export interface Settings {
  readonly root: string;
  /** The settings file. */
  readonly path: string;
  /** With the files that it imports. */
  readonly paths: readonly string[];
  readonly config: ScriptValue;
  readonly plugins: readonly Plugin[];
  /** The deepest first, so that the first around a file is its own. */
  readonly folders: readonly ContentFolder[];
  readonly staticFolders: readonly string[];
  readonly translations: string;
  readonly origin: string | undefined;
  readonly trailingSlash: boolean | undefined;
  /** Whether a plug-in that Copydesk does not know may add pages. */
  readonly extended: boolean;
  /** With both slashes. Undefined if it is computed. */
  baseOf(locale?: string): string | undefined;
}

const NAMES = ["ts", "mts", "cts", "js", "mjs", "cjs"].map((extension) => `docusaurus.config.${extension}`);
const ADDS_NO_PAGES =
  /^(content-(docs|blog|pages)|classic|client-redirects|google-.*|sitemap|pwa|ideal-image|svgr|vercel-analytics|mermaid|live-codeblock|search-algolia|docusaurus-plugin-sass)$/;

export async function readSettings(tree: Pick<SiteTree, "text">, root: string): Promise<Settings> {
  const read = (name: string): Promise<string | undefined> => tree.text(joinPaths(root, name));
  const texts = await Promise.all(NAMES.map(read));
  const path = joinPaths(root, NAMES[texts.findIndex((text) => text !== undefined)] ?? "docusaurus.config.js");
  const script = await readScript(tree, path);
  const config = unwrapped(script.value);
  const setting = (...keys: string[]): ScriptValue => byDefault(valueAt(config, ...keys));
  const plugins = pluginsOf(config);
  const named = (await Promise.all(plugins.map((plugin) => foldersOf(plugin, root, read)))).flat();
  const usual = ["docs", "blog", "pages"].map((kind) => ({ name: `content-${kind}`, options: ABSENT }));
  const guessed = named.length > 0 ? [] : (await Promise.all(usual.map((each) => foldersOf(each, root, read)))).flat();
  const computed = setting("markdown", "parseFrontMatter").kind === "function";
  const own = [...named, ...guessed].map((each) =>
    computed || guessed.length > 0 ? { ...each, certain: false } : each,
  );

  const main = guessText(setting("i18n", "defaultLocale"), "en");
  const translations = folderFrom(root, textOf(setting("i18n", "path")), "i18n");
  const localized = (textsOf(setting("i18n", "locales")) ?? [])
    .filter((locale) => locale !== main)
    .flatMap((locale) => {
      const home = joinPaths(translations, guessText(setting("i18n", "localeConfigs", locale, "path"), locale));
      return own.map((folder) => translationOf(folder, locale, home));
    });
  const slash = setting("trailingSlash");
  const statics = textsOf(setting("staticDirectories")) ?? ["static"];
  return {
    root,
    path,
    paths: script.paths,
    config,
    plugins,
    folders: [...own, ...localized].sort((one, other) => other.path.length - one.path.length),
    staticFolders: statics.map((folder) => folderFrom(root, folder, "static")),
    translations,
    origin: textOf(setting("url"))?.replace(/\/$/, ""),
    trailingSlash: flagOf(slash),
    extended: guessed.length > 0 || plugins.some(({ name }) => !ADDS_NO_PAGES.test(name ?? "")),
    baseOf(locale) {
      const given = setting("i18n", "localeConfigs", locale ?? main, "baseUrl");
      const base = textOf(given.kind === "string" ? given : setting("baseUrl"));
      if (base === undefined || (!isAbsent(slash) && flagOf(slash) === undefined)) return undefined;
      return `/${base}/${(given.kind !== "string" && locale) || ""}/`.replace(/\/+/g, "/");
    },
  };
}
