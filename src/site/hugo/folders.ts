import { memoize } from "../../base/memoize";
import { folderOf } from "../../rules/paths/item-path";
import { isInside, joinPaths } from "../common/paths";
import type { Settings } from "../model/settings";
import type { SiteTree } from "../model/site";
import { cascadesOf, type Cascade } from "./cascade";
import { parseContentPath, type ContentPath } from "./content-path";
import type { Mount } from "./mounts";
import type { Project } from "./project";
import { lowerKeys } from "./settings";
import { LOGICAL_PATHS } from "./version";

/** An index.md or an _index.md. */
export interface IndexFile {
  readonly path: string;
  readonly content: ContentPath;
  /** With its keys in lower case. */
  readonly fields: Settings;
  readonly cascades: readonly Cascade[];
}

/** The index files that bear on what is in a folder, of all languages. */
export interface Surroundings {
  /** Those of the leaf bundle that the folder is, or is in. */
  readonly leaves: readonly IndexFile[];
  /** Those of its sections, the nearest first. */
  readonly branches: readonly IndexFile[];
}

export const NO_SURROUNDINGS: Surroundings = { leaves: [], branches: [] };

/** Reads each folder once. It is named by its path in the content. */
export function folderReader(
  tree: SiteTree,
  project: Project,
): (mount: Mount, folder: string) => Promise<Surroundings> {
  const readerOf = (mount: Mount): ((folder: string) => Promise<Surroundings>) => {
    const read: (folder: string) => Promise<Surroundings> = memoize(async (folder) => {
      if (!isInside(folder, mount.target)) return NO_SURROUNDINGS;
      const above = folder === mount.target ? NO_SURROUNDINGS : await read(folderOf(folder));
      if (above.leaves.length > 0) return above;
      const source = joinPaths(mount.source, folder.slice(mount.target.length).replace(/^\//, ""));
      const indexes: IndexFile[] = [];
      for (const [name, type] of await tree.list(source)) {
        if (type !== "file" || !/^_?index\./.test(name)) continue;
        const [path, content] = [joinPaths(source, name), parseContentPath(project, mount, joinPaths(folder, name))];
        const fields = lowerKeys((await tree.fields(path)) ?? {}, 0);
        indexes.push({ path, content, fields, cascades: cascadesOf(fields.cascade) });
      }
      const branches = indexes.filter(({ content }) => content.role === "branch");
      const leaves = indexes.filter(({ content }) => content.role === "leaf");
      return leaves.length > 0 && (branches.length === 0 || project.since(LOGICAL_PATHS))
        ? { leaves, branches: above.branches }
        : { leaves: [], branches: [...branches, ...above.branches] };
    });
    return read;
  };
  const readers = new Map(project.mounts.map((mount) => [mount, readerOf(mount)]));
  return async (mount, folder) => (await readers.get(mount)?.(folder)) ?? NO_SURROUNDINGS;
}
