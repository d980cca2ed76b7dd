import type { SiteFiles } from "../desk/setup/repository-files";
import { folderOf } from "../rules/paths/item-path";
import { isInside } from "./common/paths";
import { GENERATORS, plainLayout, type Generator, type Layout } from "./generators";

export interface Site extends Layout {
  readonly generator: Pick<Generator, "name" | "frontMatter">;
  readonly folder: string;
}

const SAMPLES = /(^|\/)(themes|vendor|examples?|exampleSite|tests?|fixtures|templates|\.github)(\/|$)/;

/** The site in `start`, else the nearest around it, else the shallowest inside it, else `start` as plain folders. */
export async function findSite(files: SiteFiles, start: string): Promise<Site> {
  const markers = files.paths.flatMap((path) => {
    const folder = folderOf(path).replace(/(^|\/)config\/_default$/, "");
    const name = folder === "" ? path : path.slice(folder.length + 1);
    const near = isInside(start, folder) || (isInside(folder, start) && !SAMPLES.test(folder.slice(start.length)));
    const generators = near ? GENERATORS.filter(({ marker }) => marker.test(name)) : [];
    return generators.map((generator) => ({ path, folder, generator }));
  });
  const depth = (folder: string): number => (folder === "" ? 0 : folder.split("/").length);
  const distance = (folder: string): number => (isInside(start, folder) ? -depth(folder) : depth(folder));
  markers.sort(
    (one, other) =>
      distance(one.folder) - distance(other.folder) ||
      GENERATORS.indexOf(one.generator) - GENERATORS.indexOf(other.generator),
  );
  for (const { path, folder, generator } of markers) {
    const layout = await generator.layout(files, folder, path);
    if (layout) return { ...layout, generator, folder };
  }
  return { ...plainLayout(files, start), generator: { name: "plain folders" }, folder: start };
}
