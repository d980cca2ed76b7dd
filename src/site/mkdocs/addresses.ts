import { posix } from "node:path";
import type { MkDocsSettings } from "./settings";

export function isPage(path: string): boolean {
  return /\.(md|markdown|mdown|mkdn|mkd)$/.test(path);
}

/** Where MkDocs puts the file with this path in the docs folder. */
export function urlOf({ base, directoryUrls }: MkDocsSettings, relative: string): string {
  if (!isPage(relative)) return `${base}/${relative}`;
  const { dir, name } = posix.parse(relative);
  const isIndex = name === "index" || name === "README";
  if (directoryUrls) return posix.join(`${base}/`, dir, isIndex ? "" : name, "/");
  return posix.join(`${base}/`, dir, `${isIndex ? "index" : name}.html`);
}

/** A path in the docs folder that would have this address. */
export function pathOfUrl({ base }: MkDocsSettings, url: string): string {
  return `${url.slice(base.length + 1).replace(/(\/|\.html)$/, "") || "index"}.md`;
}
