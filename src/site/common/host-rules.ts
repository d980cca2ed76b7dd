import type { SiteTree } from "../model/site";
import { joinPaths } from "./paths";

/** A line of `_redirects`, a `from` of netlify.toml, or a `source` of vercel.json, up to its first wildcard. */
const SOURCE = /(?:^[ \t]*|\b(?:from\s*=|source"\s*:)\s*["'])(\/[^\s"'*:(]*)/gm;

/** The beginnings of the addresses that the host may answer by itself. `redirects` is a `_redirects` file. */
export async function hostPrefixes(tree: SiteTree, root: string, redirects?: string): Promise<string[]> {
  const settings = ["netlify.toml", "vercel.json"].flatMap((name) => [name, joinPaths(root, name)]);
  const texts = await Promise.all([...new Set(settings), ...(redirects ? [redirects] : [])].map((at) => tree.text(at)));
  const rules = texts.join("\n").replace(/"headers"\s*:\s*\[[^]*?\]\s*\}\s*\]/, "");
  return [...rules.matchAll(SOURCE)].map(([, prefix = ""]) => prefix);
}
