import { posix } from "node:path";
import { differentialTest } from "../differential/differential";
import type { Fixture } from "../differential/fixture";
import { command, page } from "./rich-site";

const served = (path: string): string => path.replace(/^docs/, "").replace("/packages/", "/kits/");

const VITEPRESS: Fixture = {
  generator: "vitepress",
  command,
  root: "docs",
  base: "/paper/",
  files: {
    "docs/.vitepress/config.mts": `export default {
  base: "/paper/",
  srcExclude: ["notes/**"],
  rewrites: { "packages/:rest*": "kits/:rest*" },
  themeConfig: {
    nav: [{ text: "About", link: "/about" }],
    sidebar: [{ text: "News", base: "/news/", items: [{ text: "Budget", link: "budget" }, { text: "Ferry", link: "ferry" }] }],
  },
};
`,
    "docs/public/_redirects": "",
    "docs/index.md": "# Home\n",
    "docs/about.md": page("about"),
    "docs/news/budget.md": page("budget"),
    "docs/news/ferry.md": page("ferry"),
    "docs/harbour/index.md": page("harbour"),
    "docs/packages/saw.md": page("saw"),
  },
  paths: ["news/%.md", "news/deep/%.md", "%/index.md", "packages/%.md", "%.md", "notes/%.md"].map(
    (path) => (name) => `docs/${path.replace("%", name)}`,
  ),
  links: [
    (text, to) => `[${text}](${served(to.path)})`,
    (text, to) => `[${text}](${served(to.path).replace(/(index)?\.md$/, "")}#top)`,
    (text, to, from) => `[${text}](./${posix.relative(posix.dirname(served(from.path)), served(to.path))})`,
    (text, to) => `<a href="${to.url}">${text}</a>`,
  ],
  hiding: [{ draft: true }],
  mistakes: ["[x](./missing.md)", "![x](./missing.png)", "<<< @/missing.js", "A List<T>."],
  redirects: true,
  steps: 6,
};

describe("VitePress", () => differentialTest("a site with rewrites under a base path", VITEPRESS));
