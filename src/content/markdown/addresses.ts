import { posix } from "node:path";
import { folderOf, nameOf } from "../../rules/paths/item-path";
import { routeOf } from "../../rules/paths/route";
import type { Fields } from "../document";
import type { Link } from "./links";

/**
 * A file and the links to it meet at an address: "file:<path>" or "url:<route>". Where config.yml names no generator, a
 * file answers to every address that the usual ones would give it. `verify` composes such a site's publishes again
 * with these guesses, so they must not change.
 */
export type Address = `file:${string}` | `url:${string}`;

/** The folders that generators serve as the site's root. */
const ROOT = /^(?:.*?\/)??(?:src\/content\/docs|src\/content|src\/pages|content|docs|static|public|src)\//;
const POST = /^(?:(.*)\/)?_posts\/(?:.*\/)?(\d{4})-(\d\d)-(\d\d)-(.+)$/;
const URL_FIELDS = ["url", "permalink", "path"];
const REDIRECT_FIELDS = ["aliases", "redirect_from"];

export const MEDIA_HASH_LENGTH = 10;
const HASHED = new RegExp(`-[0-9a-f]{${MEDIA_HASH_LENGTH}}\\.(?!md$)\\w+$`);

/** Whether a file is named after its content. Such a name finds it, whatever folder or base path a link gives. */
export function isHashedName(path: string): boolean {
  return HASHED.test(path);
}

const HASHED_ENDING = new RegExp(`-[0-9a-f]{${MEDIA_HASH_LENGTH}}\\.(?!md\\b)\\w+`, "g");

export function hashedNamesIn(text: string): string[] {
  const names = [...text.matchAll(HASHED_ENDING)].map(({ 0: ending, index }) => {
    const stem = text
      .slice(Math.max(0, index - 1000), index)
      .split(/[^\p{L}\p{M}\p{N}_%.-]/u)
      .at(-1);
    return decoded(`${stem}${ending}`);
  });
  return [...new Set(names)];
}

function addressesByName(path: string): Address[] {
  return isHashedName(path) ? [urlAddress(nameOf(path))] : [];
}

export function fileAddress(path: string): Address {
  return `file:${path.normalize()}`;
}

export function urlAddress(url: string): Address {
  return `url:${routeOf(url)}`;
}

/** The folder that a file's site serves from, with its slash; "" if that is the repository's root. */
export function rootOf(path: string): string {
  return ROOT.exec(path)?.[0] ?? "";
}

/** Where the site most likely shows a page. `aliasField` is the type's own field for that, if it has one. */
export function urlOf(path: string, fields: Fields, aliasField?: string): string {
  const own = [aliasField ?? "url", ...URL_FIELDS]
    .map((key) => fields[key])
    .find((value) => typeof value === "string" && /^[^:]+$/.test(value));
  if (typeof own === "string" && aliasField !== "slug") return routeOf(own);
  const [, above, year, month, day, name] = POST.exec(path) ?? [];
  const route = routeOf(
    name ? [above, year, month, day, name].filter(Boolean).join("/") : path.slice(rootOf(path).length),
  );
  const { slug } = fields;
  return typeof slug === "string" && slug ? routeOf(slug.startsWith("/") ? slug : `${folderOf(route)}/${slug}`) : route;
}

/** The former addresses that a page's own fields redirect to it. */
export function redirectsOf(fields: Fields): string[] {
  return REDIRECT_FIELDS.flatMap((key) => fields[key] ?? []).filter((value) => typeof value === "string");
}

export function addressesOfFile(path: string, fields: Fields = {}, aliasField?: string): Address[] {
  const urls = [urlOf(path, fields, aliasField), ...redirectsOf(fields)];
  // Docusaurus keeps "docs" in its addresses, and Jekyll's post_url names a post without its folder.
  if (rootOf(path).endsWith("docs/")) urls.push(`docs/${urls[0]}`);
  if (POST.test(path)) urls.push(`_posts/${nameOf(path)}`);
  return [...new Set([fileAddress(path), ...urls.map(urlAddress), ...addressesByName(path)])];
}

/** One way to read a link: where it then leads, and what it is written from. */
export interface LinkCandidate {
  readonly address: Address;
  /** "root" and "folder" are folders of source files. The next three are the URLs of the site, the page and its folder. */
  readonly from: "root" | "folder" | "site" | "page" | "nearby" | "posts" | "repository";
}

export function namesSource({ target, kind }: Link): boolean {
  return kind === "ref" || /\.(md|markdown|mdx)$/i.test(target);
}

/** What a link may mean, likeliest first. `pageUrl` is the `urlOf` the page that it is on. */
export function candidatesOf(link: Link, pagePath: string, pageUrl: string): LinkCandidate[] {
  const written = decoded(link.target);
  const inside = (folder: string, path: string): string => posix.join("/", folder, path).slice(1).replace(/\/$/, "");
  const fromRoot = (path: string): LinkCandidate => ({
    address: fileAddress(inside(rootOf(pagePath), path)),
    from: "root",
  });
  const url = (from: LinkCandidate["from"], route: string): LinkCandidate => ({ address: urlAddress(route), from });
  if (written.startsWith("@/")) return [fromRoot(written.slice(2))];
  if (written.startsWith("/")) return [...(namesSource(link) ? [fromRoot(written)] : []), url("site", written)];
  const path = inside(folderOf(pagePath), written);
  const beside: LinkCandidate = { address: fileAddress(path), from: "folder" };
  const nearby = url("nearby", path.slice(rootOf(path).length));
  if (link.kind === "ref") {
    return [beside, fromRoot(written), nearby, url("site", written), url("posts", `_posts/${nameOf(written)}`)];
  }
  return namesSource(link) ? [beside] : [beside, url("page", inside(pageUrl, written)), nearby];
}

export function addressesOfLink(link: Link, pagePath: string, pageUrl: string): Address[] {
  const read = candidatesOf(link, pagePath, pageUrl).map(({ address }) => address);
  return [...new Set([...read, ...addressesByName(link.target)])];
}

function decoded(target: string): string {
  try {
    return target.includes("%") ? decodeURIComponent(target) : target;
  } catch {
    return target;
  }
}
