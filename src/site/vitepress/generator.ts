import type { Generator } from "../model/generator";

export const vitepress: Generator = {
  name: "VitePress",
  marker: /^\.vitepress\/config(\/index)?\.m?[jt]s$/,
  open: async (tree, root) => (await import("../plain/site")).openSite(tree, root),
  layout: async () => undefined,
};
