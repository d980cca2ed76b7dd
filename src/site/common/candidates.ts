import { posix } from "node:path";
import { folderOf } from "../../rules/paths/item-path";
import { addressOfUrl, fileAddress } from "../model/addresses";
import type { Candidate, Pointer, SiteFile } from "../model/site";

const PAGE_ENDING = /(?:\/index)?\.html$|\/$/;

/** The pointer as a browser reads it: from the host's root, or from the page. `base` is what the generator puts first. */
export function urlCandidates(pointer: Pointer, from: SiteFile, base = ""): Candidate[] {
  const written = decodeTarget(pointer);
  const absolute = written.startsWith("/");
  const start = absolute ? base : from.url && folderOf(from.url);
  if (start === null) return [];
  const ending = PAGE_ENDING.exec(written.replace(/^index\.html$/, "/$&"))?.[0] ?? "";
  const rewrite = (to: SiteFile, page: SiteFile): string[] => {
    const folder = absolute ? base : page.url && folderOf(page.url);
    if (to.url === null || folder === null) return [];
    const stem = to.url.replace(PAGE_ENDING, "");
    // The author's ending is kept only where the server would answer to it.
    const keeps = to.url.endsWith(".html") ? ending === "" : to.url.endsWith("/") && ending !== ".html";
    const url = (keeps ? stem + ending : to.url) || "/";
    const way = absolute
      ? url.slice(folder.length) || "/"
      : relativePath(folder, url, written) + (url.endsWith("/") ? "/" : "");
    return [encodeTarget(way, pointer)];
  };
  return [{ address: addressOfUrl(posix.join("/", start, written)), rewrite }];
}

/** The pointer as a path from the folder of the file that it stands in. */
export function relativeFileCandidate(pointer: Pointer, from: SiteFile): Candidate {
  const written = decodeTarget(pointer);
  return {
    address: fileAddress(pathFrom(folderOf(from.path), written)),
    rewrite: (to, page) => [encodeTarget(relativePath(folderOf(page.path), to.path, written), pointer)],
  };
}

/** The pointer as a path from a fixed folder, after a prefix such as "/" or "@/". */
export function rootedFileCandidate(
  pointer: Pointer,
  folder: string,
  prefix = /^\/?/.exec(pointer.target)?.[0] ?? "",
): Candidate {
  return {
    address: fileAddress(pathFrom(folder, decodeTarget(pointer).slice(prefix.length))),
    rewrite: (to) => [prefix + encodeTarget(relativePath(folder, to.path, ""), pointer)],
  };
}

/** Joins a path to a folder of the repository, and resolves its dots. */
export function pathFrom(folder: string, path: string): string {
  return posix.join("/", folder, path).replace(/^\/|\/$/g, "");
}

/** The way from a folder to a path. It begins with "./" where `like` does. */
export function relativePath(folder: string, path: string, like: string): string {
  const way = posix.relative(`/${folder}`, `/${path}`) || ".";
  return like.startsWith("./") && !/^\.\.?(\/|$)/.test(way) ? `./${way}` : way;
}

/** Only links are percent-encoded. A generator's own tags and a script's strings name files as they are. */
function isUrl({ syntax }: Pointer): boolean {
  return syntax === "markdown" || syntax === "html";
}

export function decodeTarget(pointer: Pointer): string {
  const { syntax, target } = pointer;
  const plain = syntax === "markdown" ? target.replace(/\\(?=[!-/:-@[-`{-~])/g, "") : target;
  try {
    return isUrl(pointer) || /%[\da-f]{2}/i.test(plain) ? decodeURIComponent(plain.replaceAll("&amp;", "&")) : plain;
  } catch {
    return plain;
  }
}

/** Letters beyond ASCII, and spaces, are encoded unless the author has left some as they are. */
export function encodeTarget(path: string, pointer: Pointer): string {
  if (!isUrl(pointer)) return path;
  const { target } = pointer;
  const escape = (sign: string): string => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`;
  const safe = path.replace(/\s/.test(target) ? /[%"'<>#?]/g : /[%"'<>#? ()]/g, escape);
  return /%[89a-f][\da-f]/i.test(target) ? safe.replace(/\P{ASCII}+/gu, encodeURIComponent) : safe;
}
