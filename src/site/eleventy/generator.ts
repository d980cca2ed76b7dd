import { dataArea, pageArea, sectionAreas } from "../common/areas";
import { servedMedia } from "../common/media";
import { escapeGlob, folderFrom, joinPaths } from "../common/paths";
import { quoted } from "../common/quoted";
import type { Generator } from "../model/generator";

export const eleventy: Generator = {
  name: "Eleventy",
  build: async () => (await import("./build")).build,
  htmlEndings: ["html", "njk"],
  marker: /^(\.eleventy|eleventy\.config)\.[cm]?[jt]s$/,
  open: async (tree, root) => (await import("../plain/site")).openSite(tree, root),
  async layout(files, site, marker) {
    const script = await files.text(marker);
    const folder = (name: string): string | undefined => quoted(script, `${name}|set${name}Directory`);
    const root = folderFrom(site, folder("input"), "");
    const ignored = [
      folderFrom(site, folder("output"), "_site"),
      folderFrom(root, folder("includes"), "_includes"),
      folderFrom(root, folder("layouts"), "_includes"),
    ];
    const data = dataArea(folderFrom(root, folder("data"), "_data"));
    // Eleventy serves only what its script passes through. The starter project does so with "public".
    const media = servedMedia(/public\/?["']\s*:\s*["']\/["']/.test(script) ? joinPaths(site, "public") : root);
    return {
      areas: [...sectionAreas(files, root), pageArea(files, root), data],
      ignored: ignored.map(escapeGlob),
      media,
    };
  },
};
