import picomatch from "picomatch";
import { folderFrom, joinPaths } from "../common/paths";
import { flagOf, isAbsent, textOf, textsOf, valueAt, type ScriptValue } from "../common/script-values";
import { guessText, pathOf, type Plugin } from "./plugins";

/** A folder whose files become pages: a blog, the plain pages, one version of some docs, or a translation of these. */
export interface ContentFolder {
  readonly kind: "docs" | "blog" | "pages";
  /** The plug-in's instance, which is "default" unless the settings name one. */
  readonly id: string;
  readonly options: ScriptValue;
  readonly path: string;
  /** Where its pages are, below the base URL. */
  readonly route: string;
  /** False if a computed setting makes the route a guess. */
  readonly certain: boolean;
  /** "current" but for versioned docs. */
  readonly version: string;
  /** The version that the navigation bar leads to. */
  readonly latest: boolean;
  readonly built: boolean;
  readonly locale?: string;
  /** The path of the folder that it translates. */
  readonly original?: string;
  includes(file: string): boolean;
}

const USUAL = {
  docs: { path: "docs", route: "docs", include: ["**/*.{md,mdx}"] },
  blog: { path: "blog", route: "blog", include: ["**/*.{md,mdx}"] },
  pages: { path: "src/pages", route: "", include: ["**/*.{js,jsx,ts,tsx,md,mdx}"] },
};
const EXCLUDED = ["**/_*.{js,jsx,ts,tsx,md,mdx}", "**/_*/**", "**/*.test.{js,jsx,ts,tsx}", "**/__tests__/**"];

/** `read` gives a file of the site's folder. */
export async function foldersOf(
  { name, options }: Plugin,
  root: string,
  read: (name: string) => Promise<string | undefined>,
): Promise<ContentFolder[]> {
  const kind = (["docs", "blog", "pages"] as const).find((each) => name === `content-${each}`);
  if (!kind) return [];
  const usual = USUAL[kind];
  const [path, route] = [valueAt(options, "path"), valueAt(options, "routeBasePath")];
  const include = textsOf(valueAt(options, "include"), usual.include);
  const exclude = textsOf(valueAt(options, "exclude"), EXCLUDED);
  const known = [isAbsent(path) || pathOf(path), textOf(route, ""), include, exclude];
  const folder: ContentFolder = {
    kind,
    id: guessText(valueAt(options, "id"), "default"),
    options,
    path: folderFrom(root, pathOf(path), usual.path),
    route: guessText(route, usual.route),
    certain: !known.includes(undefined) && valueAt(options, "numberPrefixParser").kind !== "function",
    version: "current",
    latest: true,
    built: true,
    includes: matcher(include ?? usual.include, exclude ?? EXCLUDED),
  };
  return kind === "docs" ? versionsOf(folder, root, await read(prefixed(folder, "versions.json"))) : [folder];
}

function matcher(include: readonly string[], exclude: readonly string[]): (file: string) => boolean {
  const ignore = [...exclude, ...include.filter((glob) => glob[0] === "!").map((glob) => glob.slice(1))];
  const globs = include.filter((glob) => glob && glob[0] !== "!");
  // A pattern that names a folder stands for all that is in it.
  return picomatch(globs, { ignore: ignore.filter(Boolean).flatMap((glob) => [glob, `${glob}/**`]) });
}

/** The name of a file or folder of versions, which each further instance of the docs has for itself. */
export function prefixed({ id }: ContentFolder, name: string): string {
  return id === "default" ? name : `${id}_${name}`;
}

function versionsOf(docs: ContentFolder, root: string, list = ""): ContentFolder[] {
  const option = (...keys: string[]): ScriptValue => valueAt(docs.options, ...keys);
  const all = ["current", ...[...list.matchAll(/"([^"]+)"/g)].flatMap(([, name]) => name ?? [])];
  const only = textsOf(option("onlyIncludeVersions"), all);
  const [current, disabled] = [
    flagOf(option("includeCurrentVersion"), true),
    flagOf(option("disableVersioning"), false),
  ];
  const built = all.filter(
    (name) => (only ?? all).includes(name) && (name === "current" ? (current ?? true) : !disabled),
  );
  const last = guessText(option("lastVersion"), built.find((name) => name !== "current") ?? "current");
  const certain = docs.certain && ![only, current, disabled, textOf(option("lastVersion"), "")].includes(undefined);
  return all.map((version) => {
    const path = option("versions", version, "path");
    const usual = version === last ? "" : version === "current" ? "next" : version;
    return {
      ...docs,
      path: version === "current" ? docs.path : joinPaths(root, prefixed(docs, "versioned_docs"), `version-${version}`),
      route: `${docs.route}/${guessText(path, usual)}`,
      certain: certain && textOf(path, "") !== undefined,
      version,
      latest: version === last,
      built: built.includes(version),
    };
  });
}

/** `home` is the locale's folder, such as i18n/fr. */
export function translationOf(folder: ContentFolder, locale: string, home: string): ContentFolder {
  const { kind, id, version } = folder;
  const plugin = `docusaurus-plugin-content-${kind}${id === "default" ? "" : `-${id}`}`;
  const below = kind !== "docs" ? "" : version === "current" ? version : `version-${version}`;
  return { ...folder, path: joinPaths(home, plugin, below), locale, original: folder.path };
}
