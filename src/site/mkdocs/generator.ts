import { folderArea, pageArea } from "../common/areas";
import { escapeGlob, folderFrom, joinPaths } from "../common/paths";
import type { Generator } from "../model/generator";

export const mkdocs: Generator = {
  name: "MkDocs",
  build: async () => (await import("./build")).build,
  marker: /^mkdocs\.ya?ml$/,
  frontMatter: "none",
  open: async (tree, root) => (await import("../plain/site")).openSite(tree, root),
  async layout(files, site, marker) {
    const settings = await files.settings(marker);
    const root = folderFrom(site, settings.docs_dir, "docs");
    return {
      areas: [folderArea("posts", joinPaths(root, "blog/posts")), pageArea(files, root)],
      ignored: [escapeGlob(folderFrom(site, settings.site_dir, "site"))],
      media: { folder: joinPaths(root, "media") },
    };
  },
};
