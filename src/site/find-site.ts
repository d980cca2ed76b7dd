import { folderOf } from "../rules/paths/item-path";
import type { GeneratorId } from "../rules/schema/site";
import { isInside } from "./common/paths";
import { GENERATORS } from "./generators";
import type { Generator, Layout, SiteFiles } from "./model/generator";
import { plain, plainLayout } from "./plain/generator";

export interface FoundSite extends Layout {
  readonly id: GeneratorId;
  readonly generator: Generator;
  readonly folder: string;
}

const SAMPLES = /(^|\/)(themes|vendor|examples?|exampleSite|tests?|fixtures|templates|\.github)(\/|$)/;

/** The site in `start`, else the nearest around it, else the shallowest inside it, else `start` as plain folders. */
export async function findSite(files: SiteFiles, start: string): Promise<FoundSite> {
  const ids = Object.keys(GENERATORS) as GeneratorId[];
  const markers = files.paths.flatMap((path) => {
    const folder = folderOf(path).replace(/(^|\/)(config\/_default|\.vitepress(\/config)?)$/, "");
    const name = folder === "" ? path : path.slice(folder.length + 1);
    const near = isInside(start, folder) || (isInside(folder, start) && !SAMPLES.test(folder.slice(start.length)));
    return near ? ids.filter((id) => GENERATORS[id].marker?.test(name)).map((id) => ({ path, folder, id })) : [];
  });
  const depth = (folder: string): number => (folder === "" ? 0 : folder.split("/").length);
  const distance = (folder: string): number => (isInside(start, folder) ? -depth(folder) : depth(folder));
  markers.sort(
    (one, other) => distance(one.folder) - distance(other.folder) || ids.indexOf(one.id) - ids.indexOf(other.id),
  );
  for (const { path, folder, id } of markers) {
    const generator = GENERATORS[id];
    const layout = await generator.layout(files, folder, path);
    if (layout) return { ...layout, id, generator, folder };
  }
  return { ...plainLayout(files, start), id: "plain", generator: plain, folder: start };
}
