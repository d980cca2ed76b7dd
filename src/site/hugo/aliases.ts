import { posix } from "node:path";
import type { Fields } from "../../content/document";
import { addressOfUrl } from "../model/addresses";
import type { FileEdit } from "../model/site";
import type { ContentPath } from "./content-path";
import { isUgly } from "./page-url";
import { isTrue, settingAt, textsOf } from "./settings";
import { LANGUAGE_ALIASES, type Since } from "./version";

export interface Alias {
  readonly written: string;
  /** Two, if that depends on a version which is not known. */
  readonly urls: readonly string[];
}

interface Page {
  readonly path: string;
  readonly fields: Fields;
  readonly url: string | null;
  readonly content?: ContentPath | undefined;
  readonly aliases?: readonly Alias[];
}

export function aliasesOf(setting: unknown, content: ContentPath, url: string | null, since: Since): Alias[] {
  const { base, prefix } = content.language;
  if (setting === undefined || base === null || !hasAliases(content)) return [];
  const texts = typeof setting === "string" ? setting.split(/\s+/).filter(Boolean) : textsOf(setting);
  return texts.map((written) => {
    const prefixed = since(LANGUAGE_ALIASES) ?? (written.startsWith(`/${prefix}`) ? false : undefined);
    const rooted = prefixed === undefined ? [base, base + prefix] : [prefixed ? base + prefix : base];
    const starts = written.startsWith("/") ? rooted : url === null ? [] : [parentOf(url, base)];
    const ending = written.endsWith(".html") ? "" : isUgly(content) ? ".html" : "/";
    return { written, urls: starts.map((start) => posix.join(start, written).replace(/\/$/, "") + ending) };
  });
}

/** Keeps the aliases that lead from one of these addresses as they are written, and adds the rest. */
export function setAliases(page: Page, urls: readonly string[], since: Since): FileEdit[] | undefined {
  const { path, fields, content, aliases = [] } = page;
  if (!content || !hasAliases(content)) return undefined;
  const wanted = new Map(urls.map((url) => [addressOfUrl(url), url]));
  const kept = aliases.filter((alias) => alias.urls.every((url) => wanted.has(addressOfUrl(url))));
  for (const url of kept.flatMap((alias) => alias.urls)) wanted.delete(addressOfUrl(url));
  const added = [...wanted.values()].flatMap((url) => spell(url, page.url, content, since) ?? []);
  if (added.length === 0 && kept.length === aliases.length) return [];
  const key = Object.keys(fields).find((each) => each.toLowerCase() === "aliases") ?? "aliases";
  const value = [...kept.map(({ written }) => written), ...added];
  return [{ path, fields: [{ path: [key], value: value.length > 0 ? value : undefined }] }];
}

/** A relative alias moves with its page, so what it stood for is taken from the page as it was. */
export function aliasesAfterMove(old: Page, now: Page): string[] {
  const meant = ({ written, urls }: Alias): readonly string[] =>
    old.aliases?.find((alias) => alias.written === written)?.urls ?? urls;
  return (now.aliases ?? []).flatMap(meant);
}

/** From the root where every version in question reads that alike, and else from the page. */
function spell(url: string, pageUrl: string | null, content: ContentPath, since: Since): string | undefined {
  const { base, prefix } = content.language;
  if (base === null || !url.startsWith(base) || url === base) return undefined;
  const file = isUgly(content) && url.endsWith("/") ? `${url}index.html` : url;
  const prefixed = prefix === "" ? false : since(LANGUAGE_ALIASES);
  const start = prefixed ? base + prefix : base;
  if (prefixed !== undefined && file.startsWith(start)) return `/${file.slice(start.length)}`;
  return pageUrl === null ? undefined : posix.relative(parentOf(pageUrl, base), file) || ".";
}

function parentOf(url: string, base: string): string {
  return url === base ? base : posix.dirname(url);
}

/** A site that disables Hugo's own redirecting pages may write its aliases into a file for its host. */
function hasAliases({ language: { settings } }: ContentPath): boolean {
  const forHost = (): boolean =>
    textsOf(settingAt(settings, "outputs", "home")).some((name) => /redir|htaccess/i.test(name));
  return !isTrue(settings.disablealiases) || forHost();
}
