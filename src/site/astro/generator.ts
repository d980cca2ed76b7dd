import { collectionAreas, dataArea, folderArea } from "../common/areas";
import { servedMedia } from "../common/media";
import { folderFrom, joinPaths } from "../common/paths";
import { quoted } from "../common/quoted";
import type { Generator } from "../model/generator";

export const astro: Generator = {
  name: "Astro",
  build: async () => (await import("./build")).build,
  marker: /^astro\.config\.[cm]?[jt]s$/,
  open: async (tree, root) => (await import("../plain/site")).openSite(tree, root),
  async layout(files, site, marker) {
    const script = await files.text(marker);
    const source = folderFrom(site, quoted(script, "srcDir"), "src");
    const collections = ["content", "data"].flatMap((name) => collectionAreas(files, joinPaths(source, name)));
    const pages = folderArea("page", joinPaths(source, "pages"));
    return {
      areas: [
        ...collections,
        folderArea("entry", joinPaths(source, "content")),
        pages,
        dataArea(joinPaths(source, "data")),
      ],
      media: servedMedia(folderFrom(site, quoted(script, "publicDir"), "public"), quoted(script, "base")),
    };
  },
};
