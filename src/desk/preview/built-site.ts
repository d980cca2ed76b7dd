import { readFile, realpath, stat } from "node:fs/promises";
import { join, sep } from "node:path";

/** A generator's output, and the address that it was built for. */
export interface BuiltSite {
  readonly folder: string;
  /** The path at which the folder would be served, with a slash at each end. */
  readonly base: string;
  /** The hosts under which its pages name one another. */
  readonly hosts: readonly string[];
}

const MOST_SAMPLES = 60;
const ANY_HOST = "host.invalid";
const SAMPLE = /<loc>\s*([^<\s]+)|<(link|script|img|a)\s[^>]*?\b(?:href|src)=["']?((?:https?:)?\/[^"'\s>]*)[^>]*/gi;

/**
 * The address is read from the output, since a flag, a variable or a script may have set it: a link that ends in the
 * path of one of the files begins with the site's address. `urls` are more such links.
 */
export async function readBuiltSite(out: string, urls: readonly string[]): Promise<BuiltSite> {
  const folder = await realpath(out);
  const samples = urls.map((url) => ({ url: encodeURI(url), own: false }));
  const pages = await Promise.all(urls.slice(0, 1).map(async (url) => (await splitAtFile(folder, url))?.file));
  for (const file of [await fileAt(folder, "sitemap.xml"), await fileAt(folder, "index.html"), ...pages]) {
    const found = [...(file ? await readFile(file, "utf8") : "").matchAll(SAMPLE)].slice(0, MOST_SAMPLES);
    // Another site may well have an /about/ too.
    for (const [all, loc, tag, url = ""] of found)
      samples.push({ url: loc ?? url, own: tag?.toLowerCase() !== "a" && !/rel=["']?(me|author)\b/.test(all) });
  }
  const votes = new Map<string, { count: number; hosts: Set<string> }>();
  for (const { url, own } of samples.filter((each) => URL.canParse(each.url, `http://${ANY_HOST}`))) {
    const { host, pathname } = new URL(url, `http://${ANY_HOST}`);
    const base = own || host === ANY_HOST ? (await splitAtFile(folder, decodePath(pathname) ?? ""))?.base : undefined;
    if (base === undefined) continue;
    const vote = votes.get(base) ?? { count: 0, hosts: new Set() };
    votes.set(base, { count: vote.count + 1, hosts: host === ANY_HOST ? vote.hosts : vote.hosts.add(host) });
  }
  const [base = "/", vote] = [...votes].sort(([, one], [, other]) => other.count - one.count)[0] ?? [];
  return { folder, base, hosts: [...(vote?.hosts ?? [])] };
}

async function splitAtFile(folder: string, path: string): Promise<{ base: string; file: string } | undefined> {
  for (const { index } of path.matchAll(/\/(?!$|index\.html$)/g)) {
    const file = await fileAt(folder, path.slice(index + 1));
    if (file) return { base: path.slice(0, index + 1), file };
  }
  return undefined;
}

/** The file that a host would serve for a decoded path from its root. */
export function fileFor({ folder, base }: BuiltSite, path: string): Promise<string | undefined> {
  return fileAt(folder, `${path}/`.startsWith(base) ? path.slice(base.length) : path);
}

/** Never one outside the folder, whatever the path or a symbolic link says. */
async function fileAt(folder: string, path: string): Promise<string | undefined> {
  for (const name of [path, `${path}/index.html`, `${path.replace(/\/$/, "")}.html`]) {
    try {
      const file = await realpath(join(folder, name));
      if (file.startsWith(folder + sep) && (await stat(file)).isFile()) return file;
    } catch {
      // Nothing is there, or it is no name for a file.
    }
  }
  return undefined;
}

export function decodePath(path: string): string | undefined {
  try {
    return decodeURIComponent(path);
  } catch {
    return undefined;
  }
}
