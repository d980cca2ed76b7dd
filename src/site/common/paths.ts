import { posix } from "node:path";
import { pathFault } from "../../rules/paths/item-path";

/** Joins paths or globs, any of which may be the root, "". */
export function joinPaths(...parts: string[]): string {
  return parts.filter((part) => part !== "").join("/");
}

/** A glob that matches this path and no other. */
export function escapeGlob(path: string): string {
  return path.replace(/[*?[\]{}()!+@|^$"]/g, "\\$&");
}

export function isInside(path: string, folder: string): boolean {
  return folder === "" || path === folder || path.startsWith(`${folder}/`);
}

/** The folder that a setting names, or the usual one if it names none inside the repository. */
export function folderFrom(site: string, setting: unknown, usual: string): string {
  if (typeof setting !== "string" || posix.isAbsolute(setting)) return joinPaths(site, usual);
  const folder = posix.join(site, setting.replaceAll("\\", "/")).replace(/^\.\/?$|\/$/, "");
  return pathFault(joinPaths(folder, "file")) ? joinPaths(site, usual) : folder;
}

export function isMarkdown(path: string): boolean {
  return /\.(md|markdown|mdx)$/i.test(path);
}

/** The most frequent first. Equals keep their order. */
export function tally<T>(values: readonly T[]): [value: T, count: number][] {
  const counts = new Map<T, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((one, other) => other[1] - one[1]);
}

/** What follows the folder in a path that is inside it. */
export function pathInside(path: string, folder: string): string {
  return folder === "" ? path : path.slice(folder.length + 1);
}
