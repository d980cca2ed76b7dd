import { posix } from "node:path";
import { folderOf, nameOf } from "../../rules/paths/item-path";
import { rootOf, type LinkCandidate } from "./addresses";
import type { Link } from "./links";

/** A file, and its `urlOf`. */
export interface FileLocation {
  readonly path: string;
  readonly url: string;
}

const ENDING = /(?:(?:^|\/)_?index)?\.(?:html?|md|markdown|mdx)$|\/$/i;

/** The link as it must be written on `page` to lead to `to`, in the style that it has. */
export function rewriteLink(link: Link, from: LinkCandidate["from"], page: FileLocation, to: FileLocation): string {
  const { target, kind } = link;
  const text = spell(link, from, page, to);
  if (kind === "ref" || from === "repository") return text;
  const escaped = /%[89a-f][\da-f]/i.test(target) ? encodeURI(text) : text;
  return /\s/.test(target) ? escaped : escaped.replace(/[ ()]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
}

function spell({ target, kind }: Link, from: LinkCandidate["from"], page: FileLocation, to: FileLocation): string {
  const lead = /^(?:@\/|\.?\/)?/.exec(target)?.[0] ?? "";
  const relative = (folder: string, path: string): string => {
    const way = posix.relative(`/${folder}`, `/${path}`) || ".";
    return lead === "./" && !way.startsWith(".") ? `./${way}` : way;
  };
  const ending = ENDING.exec(target)?.[0].replace(/^(?=_?index)/i, "/") ?? "";
  // Hugo writes addresses in small letters, and Jekyll keeps the file's own.
  const keepsCase = kind !== "link" || /\p{Lu}|\.\w+$/u.test(target.replace(/%../g, ""));
  const at = keepsCase ? to.path.toLowerCase().lastIndexOf(to.url) : -1;
  const url = at < 0 ? to.url : to.path.slice(at, at + to.url.length);
  switch (from) {
    case "repository":
      return lead + to.path;
    case "root":
      return lead + posix.relative(`/${rootOf(page.path)}`, `/${to.path}`);
    case "folder":
      return relative(folderOf(page.path), to.path);
    case "site":
      return `${lead}${url}${ending}`.replace(/^\/\//, "/");
    case "page":
      return relative(page.url, url) + ending;
    case "nearby":
      return relative(folderOf(page.path.slice(rootOf(page.path).length)), url) + ending;
    case "posts":
      return (/_posts\/(.*)/.exec(to.path)?.[1] ?? nameOf(to.path)).replace(/\.\w+$/, "");
  }
}
