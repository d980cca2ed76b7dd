import { pageArea, sectionAreas } from "../common/areas";
import { servedMedia } from "../common/media";
import { joinPaths } from "../common/paths";
import type { Generator } from "../model/generator";

export const zola: Generator = {
  name: "Zola",
  build: async () => (await import("./build")).build,
  marker: /^(zola|config)\.toml$/,
  frontMatter: "toml",
  open: async (tree, root) => (await import("./site")).openSite(tree, root),
  async layout(files, site, marker) {
    const text = await files.text(marker);
    if (!/^\s*base_url\s*=/m.test(text)) return undefined;
    const media = servedMedia(joinPaths(site, "static"), /^\s*base_url\s*=\s*["']([^"']*)/m.exec(text)?.[1]);
    const root = joinPaths(site, "content");
    return { areas: [...sectionAreas(files, root), pageArea(files, root)], media };
  },
};
