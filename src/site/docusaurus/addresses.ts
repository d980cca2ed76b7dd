import { posix } from "node:path";
import type { Fields } from "../../content/document";
import type { Address } from "../../content/markdown/addresses";
import { folderOf } from "../../rules/paths/item-path";
import { joinPaths } from "../common/paths";
import { flagOf, valueAt } from "../common/script-values";
import { addressOfName, addressOfUrl } from "../model/addresses";
import type { SiteFile } from "../model/site";
import type { ContentFolder } from "./folders";

export interface DocusaurusFile extends SiteFile {
  readonly folder?: ContentFolder | undefined;
  /** Its address below the base URL, by which links name it. It may be a guess where `url` is null. */
  readonly route?: string | undefined;
  /** A doc's id, by which sidebars name it. */
  readonly id?: string | undefined;
}

/** Docusaurus's router ignores case. */
export function routeAddress(url: Address, locale = ""): Address {
  return addressOfName("route", locale, url.toLowerCase());
}

export function idAddress({ id: instance, version }: Pick<ContentFolder, "id" | "version">, id: string): Address {
  return addressOfName("id", instance, version, id);
}

/** A category's file may name a doc beside it by the last part of its id. */
export function localIdAddress(folder: string, id: string): Address {
  return addressOfName("local id", folder, id);
}

/** A link to a Markdown file finds only the pages of its own plug-in. */
export function sourceAddress({ kind, id }: ContentFolder, path: string): Address {
  return addressOfName("source", kind, id, path);
}

export function namesOf({ path, folder, route, id }: DocusaurusFile): Address[] {
  if (!folder || route === undefined) return [];
  const names = [routeAddress(addressOfUrl(route), folder.locale), sourceAddress(folder, path)];
  if (id === undefined || folder.locale) return names;
  return [...names, idAddress(folder, id), localIdAddress(folderOf(path), posix.basename(id))];
}

/** Front matter is checked leniently: "true" is true, and a number may stand for a text. */
export function isSet(value: unknown, flag = true): boolean {
  return String(value).toLowerCase() === String(flag);
}

function textField(value: unknown): string | undefined {
  return typeof value === "string" || typeof value === "number" ? String(value) : undefined;
}

/** `file` is the path from the folder, and `slug` the address from the folder's route. */
export function placeOf(folder: ContentFolder, file: string, fields: Fields): { slug: string; id?: string } {
  const slug = textField(fields.slug);
  const stem = file.replace(/\.\w+$/, "");
  if (folder.kind === "pages") return { slug: slug ?? stem.replace(/(^|\/)index$/i, "$1") };
  if (folder.kind === "blog") return { slug: slug ?? postSlug(stem.replace(/\/index$/, "")) };
  const strips =
    flagOf(valueAt(folder.options, "numberPrefixParser")) !== false && !isSet(fields.parse_number_prefixes, false);
  const written = stem.split("/");
  const parts = strips ? written.map(withoutNumber) : written;
  const above = parts.slice(0, -1).join("/");
  const name = textField(fields.id) ?? parts.at(-1) ?? "";
  const isIndex = ["index", "readme", written.at(-2)?.toLowerCase()].includes(written.at(-1)?.toLowerCase());
  const own = slug ?? (isIndex ? "./" : name);
  const resolved = posix.join(own.startsWith("/") ? "/" : `/${above}`, own.replace(/(^|\/)\.\.?$/, "$&/"));
  return { slug: resolved, id: joinPaths(above, name) };
}

/** "02-intro" is "intro". What looks like a date or a version keeps its numbers. */
function withoutNumber(name: string): string {
  return /^\d+[-_.]\d/.test(name) ? name : name.replace(/^\d+\s*[-_.]+\s*(?=[^-_.\s])/, "");
}

function postSlug(stem: string): string {
  const [, before, date, after] = /^(.*)(\d{4}[-/]\d\d?[-/]\d\d?)[-/]?(.*)$/.exec(stem) ?? [];
  return date ? `${date.replaceAll("-", "/")}/${before}${after}` : stem;
}

export function joinRoute(route: string, slug: string, trailingSlash: boolean | undefined): string {
  const joined = `/${route}/${slug}`.replace(/\/+/g, "/");
  if (trailingSlash === undefined) return (slug === "" && joined.slice(0, -1)) || joined;
  return joined.replace(/\/$/, "") + (trailingSlash || joined === "/" ? "/" : "");
}
