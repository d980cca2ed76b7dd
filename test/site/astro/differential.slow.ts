import { posix } from "node:path";
import { differentialTest } from "../differential/differential";
import { marker, type Fixture } from "../differential/fixture";

const DOCS = "src/content/docs";
const page = (name: string): string => `---\ntitle: Page ${name}\n---\n${marker(name)}\n`;

const STARLIGHT: Fixture = {
  generator: "astro",
  command: (out) => ["astro", "build", "--outDir", out],
  base: "/manual/",
  files: {
    "package.json": '{ "type": "module" }\n',
    "astro.config.mjs": `import { defineConfig } from 'astro/config';
import starlight from '@astrojs/starlight';

export default defineConfig({
  site: 'https://example.org',
  base: '/manual',
  integrations: [
    starlight({
      title: 'Manual',
      pagefind: false,
      expressiveCode: false,
      sidebar: [
        'about',
        { label: 'Guides', items: [{ slug: 'guides/budget' }, { label: 'Ferry', link: '/guides/ferry/' }] },
        { label: 'Reference', autogenerate: { directory: 'reference' } },
      ],
    }),
  ],
});
`,
    "src/content.config.ts": `import { defineCollection } from 'astro:content';
import { docsLoader } from '@astrojs/starlight/loaders';
import { docsSchema } from '@astrojs/starlight/schema';

export const collections = { docs: defineCollection({ loader: docsLoader(), schema: docsSchema() }) };
`,
    [`${DOCS}/index.md`]: "---\ntitle: Home\n---\n",
    [`${DOCS}/about.md`]: page("about"),
    [`${DOCS}/guides/budget.md`]: page("budget"),
    [`${DOCS}/guides/ferry.md`]: page("ferry"),
    [`${DOCS}/reference/harbour/index.md`]: page("harbour"),
    [`${DOCS}/reference/Tide Table.md`]: page("tides"),
  },
  paths: [
    (name) => `${DOCS}/guides/${name}.md`,
    (name) => `${DOCS}/Local News/${name} v1.2.md`,
    (name) => `${DOCS}/reference/${name}/index.md`,
    (name) => `${DOCS}/${name}.md`,
  ],
  links: [
    (text, to) => `[${text}](${to.url}#top)`,
    (text, to) => `<a href="https://example.org${to.url}">${text}</a>`,
    (text, to, from) => (from.url ? `[${text}](${posix.relative(from.url, to.url)}/)` : undefined),
  ],
  hiding: [{ published: false }, { date: "2099-01-01" }],
  addressing: [(name) => ({ slug: `own/${name}` })],
  mistakes: ["![A map](./missing.png)"],
  redirects: true,
  steps: 6,
};

describe("Astro", () => differentialTest("a Starlight site under a base path", STARLIGHT));
