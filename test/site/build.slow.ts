import { usualBuildTest } from "./usual-build";

const broken = (line) => `---\ntitle: A\n---\n\nFine.\n\n${line}\n`;

describe("the usual build command of a generator from npm", () => {
  usualBuildTest(
    "eleventy",
    { "eleventy.config.mjs": "export default () => {};\n" },
    "index.md",
    broken("{% nonsense %}"),
    7,
  );
  usualBuildTest(
    "vitepress",
    { "docs/.vitepress/config.mjs": "export default {};\n" },
    "docs/index.md",
    broken("[B](./gone.md)"),
    7,
  );
  usualBuildTest(
    "astro",
    {
      "package.json": '{ "type": "module", "dependencies": { "astro": "*", "@astrojs/mdx": "*" } }\n',
      "astro.config.mjs": 'import mdx from "@astrojs/mdx";\nexport default { integrations: [mdx()] };\n',
    },
    "src/pages/index.mdx",
    broken("{1 +}"),
    7,
  );
  usualBuildTest(
    "docusaurus",
    {
      "package.json": "{}\n",
      "docusaurus.config.mjs": `export default { title: "Site", url: "https://example.org", baseUrl: "/",
        future: { v4: true, faster: true }, presets: [["classic", { docs: { routeBasePath: "/" }, blog: false }]] };\n`,
    },
    "docs/index.md",
    broken("{1 +}"),
    7,
  );
});
