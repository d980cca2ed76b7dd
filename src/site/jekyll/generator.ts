import { dataArea, folderArea, languagesIn, pageArea } from "../common/areas";
import { servedMedia } from "../common/media";
import { escapeGlob, folderFrom, isInside, isMarkdown, joinPaths, tally } from "../common/paths";
import type { Area, Generator, SiteFiles } from "../model/generator";
import type { Settings } from "../model/settings";
import { collectionsOf } from "./settings";

export const jekyll: Generator = {
  name: "Jekyll",
  build: async () => (await import("./build")).build,
  htmlEndings: ["html"],
  marker: /^_config\.(ya?ml|toml)$/,
  open: async (tree, root) => (await import("./site")).openSite(tree, root),
  async layout(files, site, marker) {
    const settings = await files.settings(marker);
    const root = folderFrom(site, settings.source, "");
    const shelf = folderFrom(root, settings.collections_dir, "");
    const { exclude, lang } = settings;
    const names = [...collectionsOf(settings).keys()];
    const inUse = tally(files.below(shelf).flatMap((path) => /^(.*\/)?_posts(?=\/)/.exec(path)?.[0] ?? []));
    const folders = inUse.map(([folder]) => folder);
    const language = languagesIn(files, shelf, lang)[0] ?? "";
    const posts: Area = {
      ...folderArea(
        "posts",
        joinPaths(shelf, folders.find((each) => isInside(each, language)) ?? folders[0] ?? "_posts"),
      ),
      folders: [joinPaths(escapeGlob(shelf), folders.every((folder) => folder === "_posts") ? "" : "**", "_posts")],
      fileName: "{date}-{slug}",
    };
    const patterns = (Array.isArray(exclude) ? exclude : []).map((each) => String(each).replace(/^\.?\/|\/$/g, ""));
    return {
      areas: [
        posts,
        ...names.filter((name) => name !== "posts").map((name) => folderArea(name, joinPaths(shelf, `_${name}`))),
        ...pagesOfJekyll(files, root, settings),
        dataArea(folderFrom(root, settings.data_dir, "_data")),
      ],
      media: servedMedia(root, settings.baseurl, "assets/media"),
      ignored: [
        escapeGlob(folderFrom(site, settings.destination, "_site")),
        ...patterns.filter(Boolean).map((pattern) => joinPaths(escapeGlob(root), pattern)),
      ],
    };
  },
};

/** Jekyll skips folders that begin with an underscore, unless `include` lists them, as many themes do with _pages. */
function pagesOfJekyll(files: SiteFiles, root: string, { include, lang }: Settings): Area[] {
  const included = (Array.isArray(include) ? include.map(String) : []).filter(
    (name) => name.startsWith("_") && files.below(joinPaths(root, name)).some(isMarkdown),
  );
  return [
    ...included.map((name) => folderArea(name, joinPaths(root, name))),
    { ...pageArea(files, root, lang), exclude: [joinPaths(escapeGlob(root), "**/_*/**")] },
  ];
}
