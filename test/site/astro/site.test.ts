import assert from "node:assert/strict";
import { check } from "../../../src/desk/check/check";
import type { Desk } from "../../../src/desk/core/desk";
import { move } from "../../../src/desk/items/move";
import { save } from "../../../src/desk/items/save";
import { transition } from "../../../src/desk/items/transition";
import { list } from "../../../src/desk/lists/list";
import { git } from "../../support/git";
import { setUpSite } from "../differential/differential";
import { BLOG, page } from "./blog";

const DOCS = "src/content/docs";
const config = (sidebar: string, more = ""): string => `import starlight from '@astrojs/starlight';\r
export default {${more}\r
\tintegrations: [starlight({ locales: { root: {}, fr: {} }, sidebar: [${sidebar}] })],\r
};\r
`;
const STARLIGHT = {
  "astro.config.mjs": config("'a', { label: 'More', items: [{ slug: 'b' }, { link: 'a/' }] }"),
  "src/content.config.ts": `export const collections = {
    docs: defineCollection({ loader: docsLoader(), schema: docsSchema() }),
  };\n`,
  [`${DOCS}/index.md`]: page("home", "hero:\n  actions:\n    - link: a/\nnext:\n  link: /a/"),
  [`${DOCS}/a.md`]: page("a"),
  [`${DOCS}/b.md`]: page("b"),
  [`${DOCS}/fr/index.md`]: page("accueil", "", "[Untranslated](/fr/a/)"),
};

async function publish(desk: Desk, path: string, to?: string): Promise<unknown> {
  if (to) await move(desk, { path, to });
  return transition(desk, { items: [{ path }], to: "published" });
}

describe("a Starlight site", () => {
  it("has its sidebar, buttons, fallback links and redirects follow a page that moves, and moves back", async () => {
    const { desk, folder } = await setUpSite(STARLIGHT);
    const live = (path: string): string => git(folder, "show", `main:${path}`);
    assert.deepEqual(await check(desk), []);
    await publish(desk, `${DOCS}/a.md`, `${DOCS}/Guides/c.md`);
    const sidebar = "'guides/c', { label: 'More', items: [{ slug: 'b' }, { link: 'guides/c/' }] }";
    const redirects = "\r\n\tredirects: {\r\n\t\t'/a/': '/guides/c/',\r\n\t},";
    assert.equal(live("astro.config.mjs"), config(sidebar, redirects).slice(0, -1));
    assert.match(live(`${DOCS}/index.md`), /link: guides\/c\/\nnext:\n {2}link: \/guides\/c\//);
    assert.match(live(`${DOCS}/fr/index.md`), /\(\/fr\/guides\/c\/\)/);
    await publish(desk, `${DOCS}/Guides/c.md`, `${DOCS}/a.md`);
    assert.match(live("astro.config.mjs"), /redirects: \{\r\n\t\t'\/guides\/c\/': '\/a\/',\r\n\t\},/);
  });

  it("loses the sidebar's entry of a page that is taken down", async () => {
    const { desk, folder } = await setUpSite(STARLIGHT);
    await transition(desk, { items: [{ path: `${DOCS}/b.md` }], to: "archived" });
    const expected = config("'a', { label: 'More', items: [{ link: 'a/' }] }");
    assert.equal(git(folder, "show", "main:astro.config.mjs"), expected.slice(0, -1));
  });

  it("keeps its redirects in _redirects if it has that file and none in its settings", async () => {
    const { desk, folder } = await setUpSite({ ...STARLIGHT, "public/_redirects": "/old /b/\n" });
    await publish(desk, `${DOCS}/b.md`, `${DOCS}/c.md`);
    assert.equal(git(folder, "show", "main:public/_redirects"), "/old /c/\n/b/ /c/ 301");
    assert.doesNotMatch(git(folder, "show", "main:astro.config.mjs"), /redirects/);
  });

  it("refuses a page without a title", async () => {
    const { desk } = await setUpSite(STARLIGHT);
    await save(desk, { path: `${DOCS}/b.md`, content: "# Only a heading\n" });
    await assert.rejects(publish(desk, `${DOCS}/b.md`), /title/);
  });
});

describe("an Astro blog", () => {
  let desk: Desk;
  before(async () => ({ desk } = await setUpSite(BLOG)));

  for (const [what, path, content] of [
    ["picture", "stories/own.md", page("own", "", "![Map](gone.png)")],
    ["picture in an image() field", "stories/own.md", page("own", "cover: ./gone.png")],
    ["import", "stories/rich.mdx", page("rich", "", "import Chart from '@/gone.astro';")],
    ["layout", "web/pages/team/index.md", page("team", "layout: ../gone.astro")],
  ]) {
    it(`refuses a missing ${what}`, async () => {
      await save(desk, { path, content });
      await assert.rejects(publish(desk, path), { code: "invalid-content", message: /gone\./ });
    });
  }

  it("has no address for the entries of a route that chooses them by a program, and no alarm below it", async () => {
    const route = "web/pages/blog/[...id]/index.astro";
    const { desk } = await setUpSite({
      ...BLOG,
      [route]: BLOG[route].replace("entries.map", "recent(entries).map"),
      "web/pages/index.md": page("home", "", "[Perhaps](/paper/blog/any/)"),
    });
    assert.equal((await list(desk)).find(({ path }) => path === "stories/own.md").url, null);
    assert.deepEqual(await check(desk), []);
  });
});
