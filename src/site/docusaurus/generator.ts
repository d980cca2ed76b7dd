import { folderArea } from "../common/areas";
import { servedMedia } from "../common/media";
import { escapeGlob, joinPaths } from "../common/paths";
import type { Area, Generator } from "../model/generator";

export const docusaurus: Generator = {
  name: "Docusaurus",
  build: async () => (await import("./build")).build,
  marker: /^docusaurus\.config\.[cm]?[jt]s$/,
  open: async (tree, root) => (await import("./site")).openSite(tree, root),
  async layout(files, site) {
    const text = async (path: string): Promise<string | undefined> => (files.has(path) ? files.text(path) : undefined);
    const { folders, translations, staticFolders } = await (await import("./settings")).readSettings({ text }, site);
    // The docs come first, and so take new items unless the person chooses otherwise.
    const own = ["docs", "blog", "pages"].flatMap((kind) =>
      folders.filter((each) => each.kind === kind && !each.locale),
    );
    const areas = own
      .filter(({ version }) => version === "current")
      .map(({ kind, id, path }): Area => {
        const versions = own.filter((each) => each.kind === kind && each.id === id);
        const name = id !== "default" ? id : kind === "pages" ? "page" : kind;
        return { ...folderArea(name, path), folders: versions.map((each) => escapeGlob(each.path)).reverse() };
      });
    const pages = areas.some(({ id }) => id === "page") ? [] : [folderArea("page", joinPaths(site, "src/pages"))];
    return {
      areas: [{ ...folderArea("translation", translations), home: undefined }, ...areas, ...pages],
      // Docusaurus puts the base URL before a picture's path itself.
      media: servedMedia(staticFolders[0] ?? joinPaths(site, "static")),
    };
  },
};
