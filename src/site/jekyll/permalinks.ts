import { posix } from "node:path";
import { decodeTarget } from "../common/candidates";
import type { Settings } from "../model/settings";
import { DATE_PLACEHOLDERS, type PostDate } from "./dates";
import { DATED_NAME, type Role } from "./roles";
import { listOf, textOf, type JekyllSettings } from "./settings";

const STYLES = new Map([
  ["none", "/:categories/:title:output_ext"],
  ["date", "/:categories/:year/:month/:day/:title:output_ext"],
  ["ordinal", "/:categories/:year/:y_day/:title:output_ext"],
  ["pretty", "/:categories/:year/:month/:day/:title/"],
  ["weekdate", "/:categories/:year/W:week/:short_day/:title:output_ext"],
]);
const COMPILED = new Map([
  [".scss", ".css"],
  [".sass", ".css"],
  [".coffee", ".js"],
]);

/** The addresses here are without the base path. */
export function pageUrl(settings: JekyllSettings, relative: string, permalink: unknown): string {
  const { dir, name } = posix.parse(relative);
  const [basename, extension] = [name.replace(/\.+$/, ""), outputExtension(settings, relative)];
  const ending = /^\.(x?html|htm)$/.test(extension) ? endingOf(settings) : ":output_ext";
  const isIndex = basename === "index" && /^\.(x?html|htm)$/.test(extension);
  const parts = { path: dir, basename, output_ext: extension };
  const template = decoded(textOf(permalink)) || (isIndex ? "/:path/" : `/:path/:basename${ending}`);
  return tidy(template.replace(/:(path|basename|output_ext)/g, (_, key: keyof typeof parts) => parts[key]));
}

/** Of a post or a page of a collection. Null if it takes the day of the build, or a plug-in's placeholder. */
export function documentUrl(
  settings: JekyllSettings,
  { relative, collection = "" }: Role,
  [defaults, fields]: readonly [Settings, Settings],
  date: PostDate | undefined,
): string | null {
  const slug = slugOf(relative, fields.slug ?? defaults.slug);
  const categories = (): string[] => categoriesOf(relative, defaults, fields);
  const placeholder = (key: string): string | number | undefined => {
    if (key === "title") return slugify(slug, /[^\p{M}\p{L}\p{Nd}._~!$&'()+,;=@]+/gu);
    if (key === "slug") return slugify(slug).toLowerCase();
    if (key === "name") return slugify(posix.parse(relative).name).toLowerCase();
    if (key === "path") return pathOf(relative, collection);
    if (key === "collection") return collection;
    if (key === "output_ext") return outputExtension(settings, relative);
    if (key === "categories") return [...new Set(categories().map((each) => each.toLowerCase()))].join("/");
    if (key === "slugified_categories")
      return [...new Set(categories().map((each) => slugify(each).toLowerCase()))].join("/");
    return date && DATE_PLACEHOLDERS.get(key)?.(date.wall);
  };
  let known = true;
  const template = decoded(textOf(fields.permalink ?? defaults.permalink)) || templateOf(settings, collection);
  const url = template.replace(/:([a-z_]*[a-z])/g, (_, key: string) => {
    const value = placeholder(key);
    known &&= value !== undefined;
    return String(value);
  });
  return known ? tidy(url) : null;
}

/** Of a file without front matter, which is copied. */
export function staticUrl(settings: JekyllSettings, { relative, collection }: Role): string {
  if (collection === undefined) return `/${relative}`;
  const { name, ext } = posix.parse(relative);
  const parts = { collection, path: pathOf(relative, collection), output_ext: "", name, title: "" };
  const url = templateOf(settings, collection).replace(
    /:(collection|path|output_ext|name|title)/g,
    (_, key: keyof typeof parts) => parts[key],
  );
  return tidy(url).replace(/\/$/, "") + ext;
}

export function slugOf(relative: string, given: unknown): string {
  const { base, name } = posix.parse(relative);
  return textOf(given) || (DATED_NAME.exec(base)?.[2] ?? name).replace(/\.+$/, "");
}

export function isMarkdownFor({ markdown }: JekyllSettings, path: string): boolean {
  return markdown.has(posix.extname(path).slice(1).toLowerCase());
}

export function decoded(target: string): string {
  return target && decodeTarget({ kind: "link", syntax: "field", target });
}

function outputExtension(settings: JekyllSettings, path: string): string {
  const extension = posix.extname(path);
  return isMarkdownFor(settings, path) ? ".html" : (COMPILED.get(extension) ?? extension);
}

function templateOf(settings: JekyllSettings, collection: string): string {
  const own = textOf(settings.collections.get(collection)?.permalink);
  if (own || collection !== "posts") return own || `/:collection/:path${endingOf(settings)}`;
  const style = textOf(settings.values.permalink) || "date";
  return STYLES.get(style) ?? style;
}

/** Pages end as the site's permalinks do. Jekyll overlooks the style "weekdate" here. */
function endingOf({ values }: JekyllSettings): string {
  const style = textOf(values.permalink) || "date";
  if (style === "pretty" || style.endsWith("/")) return "/";
  return /^(date|ordinal|none)$|:output_ext$/.test(style) ? ":output_ext" : "";
}

function pathOf(relative: string, collection: string): string {
  return relative.replace(/\.+[^./]*$/, "").replace(`_${collection}`, "");
}

/** The folders above `_posts` count too. Only the plural field may hold several names in one text. */
function categoriesOf(relative: string, defaults: Settings, fields: Settings): string[] {
  const several = (value: unknown): unknown[] => (typeof value === "string" ? value.split(/\s+/) : listOf(value));
  const folders = /^(.*?)\/_(posts|drafts)\//.exec(relative)?.[1]?.split("/") ?? [];
  const one = listOf(fields.category ?? defaults.category);
  return [...folders, ...several(defaults.categories), ...several(fields.categories), ...one].map(textOf);
}

function slugify(text: string, between = /[^\p{M}\p{L}\p{Nd}]+/gu): string {
  return text.replace(between, "-").replace(/^-|-$/g, "");
}

function tidy(url: string): string {
  return `/${url}`
    .replaceAll("..", "/")
    .replaceAll("./", "")
    .replace(/\/{2,}/g, "/");
}
