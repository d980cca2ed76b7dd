import type { Generator } from "../model/generator";

export const hugo: Generator = {
  name: "Hugo",
  build: async () => (await import("./build")).build,
  marker: /^(config\/_default\/)?(hugo|config)\.(toml|ya?ml|json)$/,
  open: async (tree, root) => (await import("./site")).openSite(tree, root),
  layout: async (files, site, marker) => (await import("./layout")).hugoLayout(files, site, marker),
};
