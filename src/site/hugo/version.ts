import { joinPaths } from "../common/paths";
import type { Settings } from "../model/settings";
import { settingAt, textOf, type SettingsTree } from "./settings";

/** Whether the site is built by Hugo 0.`minor` or later. Undefined if its files do not tell. */
export type Since = (minor: number) => boolean | undefined;

/** Pages got logical paths, and many rules changed with that. */
export const LOGICAL_PATHS = 123;
const NEW_LAYOUTS = 146;
/** YAML's yes and on became plain words. */
export const PLAIN_YES = 152;
/** An alias that begins with a slash got its language's prefix. */
export const LANGUAGE_ALIASES = 155;
/** A section's slug became part of its address, and of its pages'. */
export const SECTION_SLUGS = 167;

const WORKFLOWS = ".github/workflows";
const PINNING_FILES = [
  ".hvm",
  ".tool-versions",
  "mise.toml",
  "netlify.toml",
  "vercel.json",
  ".gitlab-ci.yml",
  "package.json",
];
const PIN =
  /(?:hugo[-_]?(?:version|extended)?["']?[ \t]*[:= ][ \t]*["']?[~^]?|^)(?:extended[-_])?v?(?:0\.(\d+)\.\d|(latest))/im;

/** One version for each way to make addresses that the site may be built with. */
export function addressVersions(since: Since): number[] {
  return [0, LOGICAL_PATHS, SECTION_SLUGS].filter(
    (minor, at, all) => since(minor) !== false && !all.slice(at + 1).some((later) => since(later)),
  );
}

export function mayNameVersion(path: string, root: string): boolean {
  return path.startsWith(`${WORKFLOWS}/`) || PINNING_FILES.some((name) => [name, joinPaths(root, name)].includes(path));
}

/** From the files by which hosts and version managers install Hugo, or else from what the site needs at least. */
export async function readVersion(tree: SettingsTree, root: string, settings: Settings): Promise<Since> {
  const workflows = [...(await tree.list(WORKFLOWS)).keys()].sort().map((name) => `${WORKFLOWS}/${name}`);
  const paths = new Set([...PINNING_FILES.flatMap((name) => [joinPaths(root, name), name]), ...workflows]);
  const layouts = await tree.list(joinPaths(root, "layouts"));
  const needed = Math.max(
    Number(/^v?0\.(\d+)/.exec(textOf(settingAt(settings, "module", "hugoversion", "min")))?.[1] ?? 0),
    ["_partials", "_shortcodes", "_markup"].some((name) => layouts.has(name)) ? NEW_LAYOUTS : 0,
  );
  for (const path of paths) {
    const [, minor, latest] = PIN.exec((await tree.text(path)) ?? "") ?? [];
    const pinned = latest ? Infinity : Number(minor);
    if (pinned >= needed) return (wanted) => pinned >= wanted;
  }
  return (wanted) => needed >= wanted || undefined;
}
