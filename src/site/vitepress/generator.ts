import { pageArea, sectionAreas } from "../common/areas";
import { servedMedia } from "../common/media";
import { escapeGlob, joinPaths } from "../common/paths";
import type { Generator } from "../model/generator";

export const vitepress: Generator = {
  name: "VitePress",
  build: async () => (await import("./build")).build,
  marker: /^\.vitepress\/config(\/index)?\.m?[jt]s$/,
  open: async (tree, root) => (await import("./site")).openSite(tree, root),
  async layout(files, site) {
    const text = async (path: string): Promise<string | undefined> => (files.has(path) ? files.text(path) : undefined);
    const { source, publicFolder } = await (await import("./settings")).readSettings({ text }, site);
    // The main language is usually at the top, beside the folders of the others.
    const pages = pageArea(files, source);
    return {
      areas: [
        ...sectionAreas(files, source),
        files.has(joinPaths(source, "index.md")) ? { ...pages, home: source } : pages,
      ],
      ignored: [joinPaths(site, ".vitepress"), publicFolder].map(escapeGlob),
      // VitePress puts the base before a picture's path itself.
      media: servedMedia(publicFolder),
    };
  },
};
