import { folderFrom, joinPaths } from "../common/paths";
import { asSettings, parseSettings, type Settings } from "../model/settings";
import type { SiteTree } from "../model/site";
import { readPlugins, type Plugins } from "./plugins";

export interface JekyllSettings {
  readonly values: Settings;
  /** The settings file, whether or not it is there. */
  readonly file: string;
  readonly source: string;
  /** The folder that holds `_posts` and the other collections. */
  readonly collectionsFolder: string;
  readonly collections: ReadonlyMap<string, Settings>;
  readonly folders: Readonly<Record<"layouts" | "includes" | "data" | "plugins" | "destination", string>>;
  /** Empty, or with a slash before it only. */
  readonly base: string;
  readonly origin: string | undefined;
  readonly markdown: ReadonlySet<string>;
  readonly plugins: Plugins;
  /** A theme brings layouts, includes and assets that the repository does not have. */
  readonly themed: boolean;
}

export const SETTINGS_FILES = ["_config.yml", "_config.yaml", "_config.toml"];

export async function readSettings(tree: SiteTree, root: string): Promise<JekyllSettings> {
  const present = await tree.list(root);
  const file = joinPaths(root, SETTINGS_FILES.find((name) => present.has(name)) ?? "_config.yml");
  const values = parseSettings(file, await tree.text(file));
  const source = folderFrom(root, values.source, "");
  const folders = {
    layouts: folderFrom(source, values.layouts_dir, "_layouts"),
    includes: folderFrom(source, values.includes_dir, "_includes"),
    data: folderFrom(source, values.data_dir, "_data"),
    plugins: folderFrom(source, values.plugins_dir, "_plugins"),
    destination: folderFrom(root, values.destination, "_site"),
  };
  const plugins = await readPlugins(tree, root, folders.plugins, values);
  const base = textOf(values.baseurl).replace(/^\/+|\/+$/g, "");
  return {
    values,
    file,
    source,
    collectionsFolder: folderFrom(source, values.collections_dir, ""),
    collections: collectionsOf(values),
    folders,
    base: base && `/${base}`,
    origin: /^https?:\/\/[^/]+/.exec(textOf(values.url))?.[0],
    markdown: new Set((textOf(values.markdown_ext) || "markdown,mkdown,mkdn,mkd,md").toLowerCase().split(/\s*,\s*/)),
    plugins,
    themed: Boolean(values.theme ?? values.remote_theme ?? (plugins.onPages && values.theme !== null)),
  };
}

export function collectionsOf({ collections }: Settings): Map<string, Settings> {
  return Array.isArray(collections)
    ? new Map(collections.map((name) => [String(name), {}]))
    : new Map(Object.entries(asSettings(collections)).map(([name, each]) => [name, asSettings(each)]));
}

export function textOf(value: unknown): string {
  return typeof value === "string" || typeof value === "number" ? String(value) : "";
}

export function listOf(value: unknown): unknown[] {
  return [value ?? []].flat();
}

/** As Ruby reads it. Its YAML has more words for false than ours. */
export function isOn(value: unknown): boolean {
  return value !== undefined && value !== null && value !== false && !/^(no|off)$/i.test(textOf(value));
}
