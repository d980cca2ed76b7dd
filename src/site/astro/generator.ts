import { collectionAreas, dataArea, folderArea } from "../common/areas";
import { servedMedia } from "../common/media";
import { isInside, joinPaths } from "../common/paths";
import type { Generator } from "../model/generator";

export const astro: Generator = {
  name: "Astro",
  build: async () => (await import("./build")).build,
  marker: /^astro\.config\.[cm]?[jt]s$/,
  open: async (tree, root) => (await import("./site")).openSite(tree, root),
  async layout(files, site) {
    const tree = { text: async (path: string) => (files.has(path) ? files.text(path) : undefined) };
    const settings = await (await import("./settings")).readSettings(tree, site);
    const { collections } = await (await import("./collections")).readCollections(tree, settings);
    const [content, data] = [joinPaths(settings.source, "content"), joinPaths(settings.source, "data")];
    const elsewhere = collections.filter(
      ({ folder }) =>
        ![content, data, settings.pages].some((usual) => isInside(folder, usual) || isInside(usual, folder)),
    );
    return {
      areas: [
        ...[content, data].flatMap((folder) => collectionAreas(files, folder)),
        ...elsewhere.map(({ name, folder }) => folderArea(name, folder)),
        folderArea("entry", content),
        folderArea("page", settings.pages),
        dataArea(data),
      ],
      media: servedMedia(settings.publicFolder, settings.base),
    };
  },
};
