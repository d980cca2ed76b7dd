import { dataArea, pageArea, sectionAreas } from "../common/areas";
import { servedMedia } from "../common/media";
import { escapeGlob, isInside, joinPaths } from "../common/paths";
import type { Generator } from "../model/generator";

/** Where sites keep pictures, the best place for more first. */
const PICTURE_FOLDERS = ["", "public", "static", "assets", "images", "img", "assets/images", "assets/img"];

export const eleventy: Generator = {
  name: "Eleventy",
  build: async () => (await import("./build")).build,
  htmlEndings: ["html", "njk"],
  marker: /^(\.eleventy|eleventy\.config)\.[cm]?[jt]s$/,
  open: async (tree, root) => (await import("./site")).openSite(tree, root),
  async layout(files, site) {
    const tree = { text: async (path: string) => (files.has(path) ? files.text(path) : undefined) };
    const settings = await (await import("./settings")).readSettings(tree, site);
    const sources = await (await import("./sources")).Sources.read(tree, settings);
    const { input, output, includes, layouts, data, base = "", prefixesLinks } = settings;
    // Eleventy serves only what its script passes through.
    const [media = servedMedia(input)] = PICTURE_FOLDERS.flatMap((name) =>
      [input, site].flatMap((top) => {
        const folder = joinPaths(top, name, "media");
        const url = sources.copiesOf(`${folder}/a.png`)[0]?.replace(/\/a\.png$/, "");
        return url ? { folder, url: (prefixesLinks ? "" : base) + url } : [];
      }),
    );
    return {
      areas: [...sectionAreas(files, input), pageArea(files, input), dataArea(data)],
      ignored: [output, includes, layouts].filter((folder) => !isInside(input, folder)).map(escapeGlob),
      media,
    };
  },
};
