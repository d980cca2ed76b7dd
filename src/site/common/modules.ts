import { folderOf } from "../../rules/paths/item-path";
import { fileAddress } from "../model/addresses";
import type { Candidate, Pointer, SiteFile } from "../model/site";
import { pathFrom, relativePath } from "./candidates";

const EXTENSIONS = [".js", ".jsx", ".ts", ".tsx", ".mjs", ".mts", ".cjs", ".json"];
const ENDINGS = ["", ...EXTENSIONS, ...EXTENSIONS.map((extension) => `/index${extension}`), "/package.json"];

/** The files that a bundler tries for an import. `aliases` are folders by prefix. None for a package. */
export function moduleCandidates(
  { target }: Pointer,
  from: SiteFile,
  aliases: Readonly<Record<string, string>> = {},
): Candidate[] {
  const [prefix = "", root] = Object.entries(aliases).find(([alias]) => target.startsWith(alias)) ?? [];
  if (root === undefined && !/^\.\.?(\/|$)/.test(target)) return [];
  const stem = pathFrom(root ?? folderOf(from.path), target.slice(prefix.length));
  const way = (path: string, page: SiteFile): string =>
    root === undefined ? relativePath(folderOf(page.path), path, "./") : prefix + relativePath(root, path, "");
  // TypeScript is imported by the name that it would have once compiled.
  const compiled = /\.m?jsx?$/.test(stem) ? [stem.replace(/js(x?)$/, "ts$1")] : [];
  return [...ENDINGS.map((ending) => stem + ending), ...compiled].map((path) => ({
    address: fileAddress(path),
    rewrite: (to, page) => [way(to.path === path ? stem : to.path, page)],
  }));
}
