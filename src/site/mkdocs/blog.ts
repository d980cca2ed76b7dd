import { posix } from "node:path";
import { findFrontMatter } from "../../content/front-matter/blocks";
import { isInside } from "../common/paths";
import { asSettings, type Settings } from "../model/settings";
import type { MkDocsSettings } from "./settings";

/** One instance of Material's blog plug-in. Its folders are from the docs folder. */
export interface Blog {
  readonly folder: string;
  readonly posts: string;
  readonly options: Settings;
}

export function blogsOf({ plugins }: MkDocsSettings): Blog[] {
  const tidy = (path: string): string => posix.join("/", path).replace(/^\/|\/$/g, "");
  return plugins
    .filter(({ name }) => name === "blog")
    .map(({ options }) => {
      const folder = tidy(String(options.blog_dir ?? "blog"));
      return { folder, posts: tidy(String(options.post_dir ?? "{blog}/posts").replace("{blog}", folder)), options };
    });
}

export function blogOf(blogs: readonly Blog[], relative: string): Blog | undefined {
  return blogs.find(({ posts }) => isInside(relative, posts));
}

/** As the post spells it, from its day on. */
export function createdOf({ date }: Settings): string | undefined {
  const created = typeof date === "string" ? date : asSettings(date).created;
  return typeof created === "string" && /^\d{4}-\d\d-\d\d/.test(created) ? created : undefined;
}

/** Where in the docs folder a page would lie that has the post's address. Missing if Python code decides that. */
export async function postPath(
  { folder, options }: Blog,
  relative: string,
  fields: Settings,
  read: () => Promise<string | undefined>,
): Promise<string | undefined> {
  const { name } = posix.parse(relative);
  const slugify = (text: string, kind: "post" | "categories"): string | undefined =>
    options[`${kind}_slugify`] === undefined
      ? slugOf(text, String(options[`${kind}_slugify_separator`] ?? "-"))
      : undefined;
  const format = String(options.post_url_format ?? "{date}/{slug}");
  const categories = [fields.categories ?? []].flat().slice(0, Number(options.post_url_max_categories ?? 1));
  const slugs = categories.map((each) => slugify(String(each), "categories"));
  const parts: Record<string, string | undefined> = {
    file: name,
    date: dayOf(createdOf(fields), String(options.post_url_date_format ?? "yyyy/MM/dd")),
    categories: slugs.includes(undefined) ? undefined : slugs.join("/"),
    slug: fields.slug ? String(fields.slug) : slugify(String(fields.title ?? titleOf(name, await read())), "post"),
  };
  const keys = [...format.matchAll(/\{(\w*)\}/g)].map(([, key = ""]) => key);
  if (keys.some((key) => typeof parts[key] !== "string")) return undefined;
  const path = format.replace(/\{(\w*)\}/g, (_, key: string) => parts[key] ?? "");
  return `${posix.join(folder, path.replace(/^\/+|\/+$/g, ""))}.md`;
}

/** Only a heading on the first line counts. */
function titleOf(name: string, text = ""): string {
  const body = text.slice(findFrontMatter(text).bodyStart).trimStart();
  return /^# [# ]*(.*)/.exec(body)?.[1] ?? name.replace(/[-_]/g, " ");
}

function slugOf(title: string, separator: string): string {
  const words = title
    .normalize()
    .replace(/<[^<>]*>/g, "")
    .trim()
    .toLowerCase();
  return words.replace(/[^\p{L}\p{N}_ -]/gu, "").replaceAll(" ", separator);
}

/** Months and days in words would depend on the site's language. */
function dayOf(created: string | undefined, format: string): string | undefined {
  const [yyyy = "", MM = "", dd = ""] = created?.slice(0, 10).split("-") ?? [];
  const parts = new Map(Object.entries({ yyyy, y: yyyy, yy: yyyy.slice(2), MM, M: `${+MM}`, dd, d: `${+dd}` }));
  const letters = /([a-z])\1*/gi;
  const known = created !== undefined && format.match(letters)?.every((run) => parts.has(run));
  return known ? format.replace(letters, (run) => parts.get(run) ?? "") : undefined;
}
