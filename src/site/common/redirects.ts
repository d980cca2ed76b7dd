import { updateRedirects } from "../../content/aliases/redirects-file";
import { splitLines } from "../../content/lines";
import { addressOfUrl } from "../model/addresses";
import type { FileEdit, Pointer, Resolution, Scan, SiteFile, SiteTree } from "../model/site";
import { decodeTarget, urlCandidates } from "./candidates";

/** A rule that leads one fixed address to another of the same site. */
const RULE = /^\s*(\/[^\s*:]*)\s+(\/(?!\/)[^\s:?#]*)\S*(?:\s+30[1278]!?)?\s*(?:\s#.*\s*)?$/d;

/**
 * The `_redirects` file of Netlify and Cloudflare Pages, which a generator copies to its output. Its targets are
 * pointers, so that they follow a page that moves: a site gives it the syntax "redirects", `scanRedirects` and
 * `resolveRedirect`.
 */
export class RedirectsFile {
  private readonly sources = new Map<string, string[]>();

  private constructor(
    readonly path: string,
    private readonly text: string,
  ) {
    for (const { target, options } of scanRedirects(text).pointers) {
      const address = addressOfUrl(decoded(target));
      this.sources.set(address, [...(this.sources.get(address) ?? []), decoded(options?.from ?? "")]);
    }
  }

  /** The first of these that is there. None is ever created, since only some hosts would read it. */
  static async read(tree: SiteTree, ...paths: string[]): Promise<RedirectsFile | undefined> {
    for (const path of paths) {
      const text = await tree.text(path);
      if (text !== undefined) return new RedirectsFile(path, text);
    }
    return undefined;
  }

  /** For `SiteFile.redirects`. The file's `reachOf` is therefore "". */
  leadingTo(url: string | null): readonly string[] {
    return (url !== null && this.sources.get(addressOfUrl(url))) || [];
  }

  /** For `setRedirects`. */
  set({ url }: SiteFile, urls: readonly string[]): FileEdit[] | undefined {
    if (url === null) return undefined;
    const [had, wanted] = [this.leadingTo(url), urls].map((each) => new Set(each.map(addressOfUrl)));
    const kept = splitLines(this.text).filter((line) => {
      const from = RULE.exec(line)?.[1];
      const address = from && addressOfUrl(decoded(from));
      return !address || !had?.has(address) || wanted?.has(address);
    });
    const text = urls
      .filter((old) => !had?.has(addressOfUrl(old)))
      .reduce((all, old) => updateRedirects(all, encoded(old), encoded(url), true), kept.join(""));
    return text === this.text ? [] : [{ path: this.path, text }];
  }
}

export function scanRedirects(text: string): Scan {
  let end = 0;
  const pointers = splitLines(text).flatMap((line): Pointer[] => {
    const entry = { start: end, end: (end += line.length) };
    const rule = RULE.exec(line);
    if (!rule) return [];
    const [, from = "", target = ""] = rule;
    const start = entry.start + (rule.indices?.[2]?.[0] ?? 0);
    return [{ kind: "link", syntax: "redirect", target, start, entry, options: { from } }];
  });
  return { pointers };
}

/** For a pointer with the syntax "redirect". The host may serve more than this site. */
export function resolveRedirect(pointer: Pointer, from: SiteFile): Resolution {
  return { candidates: urlCandidates({ ...pointer, syntax: "html" }, from), ifMissing: "unknown" };
}

function decoded(target: string): string {
  return decodeTarget({ kind: "link", syntax: "html", target });
}

function encoded(url: string): string {
  return encodeURI(url).replace(/[*:?#]/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`);
}
