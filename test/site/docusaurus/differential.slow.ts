import { posix } from "node:path";
import { differentialTest } from "../differential/differential";
import type { Fixture } from "../differential/fixture";
import { command, page, QUICK } from "./rich-site";

const bothDocs = (...paths: string[]): boolean => paths.every((path) => path.startsWith("docs/"));

const DOCUSAURUS: Fixture = {
  generator: "docusaurus",
  command,
  base: "/paper/",
  files: {
    "package.json": '{ "private": true }\n',
    "docusaurus.config.js": `module.exports = {
  title: "Site", url: "https://example.org", baseUrl: "/paper/", trailingSlash: true, ${QUICK},
  presets: [["classic", { docs: { sidebarPath: "./sidebars.js" }, blog: false }]],
  plugins: [["client-redirects", { redirects: [] }]],
  themeConfig: { navbar: { items: [{ type: "doc", docId: "about", label: "About" }] } },
};
`,
    "sidebars.js": `module.exports = {
  docs: ["start", "about", { type: "category", label: "News", items: ["news/budget", { type: "doc", id: "news/ferry" }] }],
};
`,
    "src/pages/index.md": "# Home\n",
    "docs/start.md": "# Start\n",
    "docs/about.md": page("about"),
    "docs/01-news/budget.md": page("budget"),
    "docs/01-news/02-ferry.md": page("ferry"),
    "docs/harbour/index.md": page("harbour"),
    "docs/saw.md": page("saw", "slug: /tools/saw\n"),
  },
  paths: ["docs/01-news/%.md", "docs/03-%.md", "docs/%/index.md", "docs/deep/er/%.md", "src/pages/%.md"].map(
    (path) => (name) => path.replace("%", name),
  ),
  links: [
    (text, to, from) =>
      bothDocs(to.path, from.path) ? `[${text}](./${posix.relative(posix.dirname(from.path), to.path)})` : undefined,
    (text, to, from) => (bothDocs(to.path, from.path) ? `[${text}](${to.path.slice("docs".length)})` : undefined),
    (text, to) => `[${text}](${to.url.slice("/paper".length)})`,
    (text, to) => `[${text}](${to.url}#top)`,
    (text, to) => `<a href="${to.url}">${text}</a>`,
    (text, to, from) => (from.url ? `[${text}](${posix.relative(from.url, to.url)}/)` : undefined),
  ],
  hiding: [{ draft: true }, { unlisted: true }],
  addressing: [(name) => ({ slug: `/own/${name}` }), (name) => ({ id: `id-${name}` })],
  mistakes: ["[x](./missing.md)", "[x](/docs/missing)", "![x](./missing.png)", 'import X from "./missing";', "A<br>B"],
  redirects: true,
  steps: 6,
};

describe("Docusaurus", () => differentialTest("docs with a sidebar and redirects under a base path", DOCUSAURUS));
