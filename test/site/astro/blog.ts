import { marker } from "../differential/fixture";

export const page = (name: string, front = "", body = ""): string =>
  `---\ntitle: ${name}\n${front && `${front}\n`}---\n${marker(name)}\n\n${body}\n`;

const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"></svg>';
const route = (paths: string): string => `---
import { getCollection, render } from "astro:content";
${paths}
const { Content } = await render(Astro.props.entry);
---
<Content />
`;

/** Pages and three collections, without Starlight. */
export const BLOG = {
  "package.json": '{ "type": "module" }\n',
  "tsconfig.json": '{ "compilerOptions": { "baseUrl": ".", "paths": { "@/*": ["web/*"] } } } // Aliases\n',
  "astro.config.mjs": `import mdx from "@astrojs/mdx";
import { defineConfig, passthroughImageService } from "astro/config";

export default defineConfig({
  site: "https://example.org",
  base: "/paper/",
  srcDir: "./web",
  publicDir: "static",
  build: { format: "preserve" },
  image: { service: passthroughImageService() },
  integrations: [mdx()],
  redirects: {
    // From the old site
    "/hello": "/paper/blog/first-post/",
    "/away": { status: 302, destination: "https://example.com/" }
  },
});
`,
  "web/content.config.ts": `import { glob } from "astro/loaders";
import { defineCollection, z } from "astro:content";

const blog = defineCollection({
  loader: glob({ base: "./stories", pattern: ["**/[^_]*.{md,mdx}", "!old/**"] }),
  schema: ({ image }) => z.object({ title: z.string(), draft: z.boolean().optional(), cover: image().optional() }),
});
const notes = defineCollection({ type: "content" });
export const collections = { blog, notes };
`,
  "web/pages/blog/[...id]/index.astro": route(`export async function getStaticPaths() {
  const entries = await getCollection("blog", ({ data }) => {
    return import.meta.env.PROD ? data.draft !== true : true;
  });
  return entries.map((entry) => ({ params: { id: entry.id }, props: { entry } }));
}`),
  "web/pages/note-[slug].astro": route(`export const getStaticPaths = async () =>
  (await getCollection("notes")).map((entry) => ({ params: { slug: entry.slug }, props: { entry } }));`),
  "web/pages/tags/[tag].astro": '---\nexport const getStaticPaths = () => [{ params: { tag: "one" } }];\n---\nTag\n',
  "web/layouts/Page.astro": '<a href="/paper/blog/first-post/">First</a><slot />\n',
  "web/assets/logo.svg": PICTURE,
  "static/map.svg": PICTURE,
  "web/pages/index.md": page(
    "home",
    "layout: ../layouts/Page.astro",
    `[Alive](blog/first-post/) [Dead](/paper/gone/) [Tag](/paper/tags/one.html) [Away](/paper/away)
[Draft](/paper/blog/unfinished/) [Old](/paper/hello) ![Map](/paper/map.svg) ![Lost](/paper/lost.svg) \`[Code](/paper/code)\``,
  ),
  "web/pages/About Us.md": page("about", "draft: true\nslug: unused"),
  "web/pages/team/index.md": page("team"),
  "web/pages/_notes/a.md": page("private"),
  "web/content/notes/Tide Table.md": page("tides", "draft: true"),
  "web/content/notes/_old/a.md": page("oldnote"),
  "stories/First Post!.md": page("first", "cover: ./cover.svg", "![Logo](../web/assets/logo.svg)"),
  "stories/cover.svg": PICTURE,
  "stories/2024/Café v1.2/index.md": page("cafe"),
  "stories/own.md": page("own", "slug: My/Own"),
  "stories/unfinished.md": page("unfinished", "draft: true"),
  "stories/_credit.mdx": "By the desk.\n",
  "stories/_unused.md": page("unused"),
  "stories/old/a.md": page("old"),
  "stories/rich.mdx": page(
    "rich",
    "",
    "import Credit from './_credit.mdx';\nimport logo from '@/assets/logo.svg';\n\n<Credit />\n\n<img src={logo.src} />",
  ),
};
