import { joinPaths } from "../common/paths";
import { asSettings, parseSettings, type Settings } from "../model/settings";
import type { SiteTree } from "../model/site";

export type SettingsTree = Pick<SiteTree, "text" | "list">;

const ROOT_FILES = ["hugo", "config"].flatMap((name) => ["toml", "yaml", "yml", "json"].map((end) => `${name}.${end}`));
/** A plain `hugo` builds for production. */
const FOLDERS = ["config/_default", "config/production"];

/** The settings of a site or a theme, merged from all their files. Every key is in lower case. */
export async function readSettings(tree: SettingsTree, root: string): Promise<Settings> {
  const here = await tree.list(root);
  const files = ROOT_FILES.filter((name) => here.has(name)).slice(0, 1);
  for (const folder of here.has("config") ? FOLDERS : []) {
    files.push(...[...(await tree.list(joinPaths(root, folder))).keys()].sort().map((name) => `${folder}/${name}`));
  }
  let settings: Settings = {};
  for (const file of files) {
    const keys = keysOfFile(file);
    if (!keys) continue;
    const read = lowerKeys(parseSettings(file, await tree.text(joinPaths(root, file))));
    const wrapped = Object.keys(read).join() === keys.at(-1);
    const placed = (wrapped ? keys.slice(0, -1) : keys).reduceRight<unknown>((value, key) => ({ [key]: value }), read);
    settings = mergeSettings(settings, asSettings(placed));
  }
  return settings;
}

/** Where a file's content goes in the settings: menus.fr.toml is languages.fr.menus. Missing for any other file. */
export function keysOfFile(path: string): string[] | undefined {
  if (ROOT_FILES.includes(path)) return [];
  const [, folder = "", name = "", language] = /^(.*)\/([^./]+)(?:\.([^./]+))?\.(?:toml|ya?ml|json)$/.exec(path) ?? [];
  if (!FOLDERS.includes(folder)) return undefined;
  const isWhole = name === "hugo" || name === "config" || (name === "languages" && language);
  const keys = [...(language ? ["languages", language] : []), ...(isWhole ? [] : [name])];
  return keys.map((key) => key.toLowerCase());
}

export function mergeSettings(under: Settings, over: Settings): Settings {
  const merged = Object.entries(over).map(([key, value]) => {
    const old = under[key];
    return [key, isTable(old) && isTable(value) ? mergeSettings(old, value) : value];
  });
  return { ...under, ...(Object.fromEntries(merged) as Settings) };
}

/** Hugo reads the keys of settings and front matter in any letter case. */
export function lowerKeys(settings: Settings, depth = 8): Settings {
  const lower = (value: unknown): unknown => (Array.isArray(value) ? value.map(lowerTable) : lowerTable(value));
  const lowerTable = (value: unknown): unknown => (isTable(value) ? lowerKeys(value, depth - 1) : value);
  const entries = Object.entries(settings).map(([key, value]) => [key.toLowerCase(), depth > 0 ? lower(value) : value]);
  return Object.fromEntries(entries) as Settings;
}

export function isTable(value: unknown): value is Settings {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

export function settingAt(settings: unknown, ...keys: string[]): unknown {
  return keys.reduce((value, key) => asSettings(value)[key], settings);
}

/** As Go's cast library reads it: "true", "T" and 1 are true, and "yes" is not. */
export function isTrue(value: unknown): boolean {
  if (typeof value === "string") return /^(1|t|T|true|TRUE|True)$/.test(value);
  return value === true || (typeof value === "number" && value !== 0);
}

export function textOf(value: unknown): string {
  return typeof value === "string" ? value : typeof value === "number" || typeof value === "boolean" ? `${value}` : "";
}

/** A setting that may be one text or a list of them. */
export function textsOf(value: unknown): string[] {
  return [value].flat().map(textOf).filter(Boolean);
}

export function tablesOf(value: unknown): Settings[] {
  return [value].flat().filter(isTable);
}
