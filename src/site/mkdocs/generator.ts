import { folderArea, pageArea } from "../common/areas";
import { escapeGlob, folderFrom, joinPaths } from "../common/paths";
import type { Generator } from "../model/generator";

export const mkdocs: Generator = {
  name: "MkDocs",
  build: async () => (await import("./build")).build,
  marker: /^mkdocs\.ya?ml$/,
  frontMatter: "none",
  open: async (tree, root) => (await import("./site")).openSite(tree, root),
  async layout(files, site) {
    const [{ readSettings }, { blogsOf }] = await Promise.all([import("./settings"), import("./blog")]);
    const settings = await readSettings(
      { text: async (path) => (files.has(path) ? files.text(path) : undefined) },
      site,
    );
    const { docs, values } = settings;
    return {
      areas: [folderArea("posts", joinPaths(docs, blogsOf(settings)[0]?.posts ?? "blog/posts")), pageArea(files, docs)],
      ignored: [escapeGlob(folderFrom(site, values.site_dir, "site"))],
      media: { folder: joinPaths(docs, "media") },
    };
  },
};
