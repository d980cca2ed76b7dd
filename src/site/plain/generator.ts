import { folderOf } from "../../rules/paths/item-path";
import { dataArea, pageArea, sectionAreas } from "../common/areas";
import { escapeGlob, isInside, isMarkdown, joinPaths } from "../common/paths";
import type { Generator, Layout, SiteFiles } from "../model/generator";

export const plain: Generator = {
  name: "plain folders",
  build: async () => (await import("./build")).build,
  open: async (tree, root) => (await import("./site")).openSite(tree, root),
  layout: async (files, site) => plainLayout(files, site),
};

export function plainLayout(files: SiteFiles, site: string): Layout {
  const content = joinPaths(site, "content");
  const written = files.below(site).filter((path) => isMarkdown(path) && folderOf(path) !== "" && path[0] !== ".");
  const root = written.length > 0 && written.every((path) => isInside(path, "content")) ? content : site;
  const pages = { ...pageArea(files, root), folders: [escapeGlob(site)] };
  const data = ["data", "_data", "content"]
    .map((name) => joinPaths(site, name))
    .filter((each) => files.below(each).length);
  return {
    areas: [...sectionAreas(files, root), pages, dataArea(...data)],
    media: { folder: joinPaths(site, "media") },
  };
}
