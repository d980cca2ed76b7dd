import assert from "node:assert/strict";
import { check, list, type Desk } from "../../../src";
import { discard } from "../../../src/desk/items/discard";
import { transition } from "../../../src/desk/items/transition";
import { git } from "../../support/git";
import { setUpSite } from "../differential/differential";
import { publishMove, publishText } from "../publishing";
import { page, RICH_SITE } from "./rich-site";

const config = (settings: string): string =>
  `module.exports = { title: "Site", url: "https://example.org", baseUrl: "/", ${settings} };\n`;
const CLASSIC = 'presets: [["classic", { docs: { sidebarPath: require.resolve("./sidebars.js") } }]]';
const SMALL = {
  "docusaurus.config.js": config(CLASSIC),
  "sidebars.js": 'module.exports = {\n  docs: ["a", "b"], // keep\n};\n',
  "docs/a.md": page("a"),
  "docs/b.md": page("b"),
};

describe("Docusaurus", () => {
  let desk: Desk;
  let folder: string;
  const open = async (files: Record<string, string>) => ({ desk, folder } = await setUpSite(files));
  const live = (path: string): string => `${git(folder, "show", `main:${path}`).trimEnd()}\n`;
  const archive = (...paths: string[]) => transition(desk, { items: paths.map((path) => ({ path })), to: "archived" });
  afterEach(() => desk.close());

  it("raises no alarm over a site that builds", async () => {
    await open(RICH_SITE);
    assert.deepEqual(await check(desk), []);
  });

  it("mends everything that names a moved doc, each in its own style, and leaves code alone", async () => {
    await open(RICH_SITE);
    await publishMove(desk, "docs/01-guide/02-setup.md", "docs/deep/er/install.md");
    for (const path of [
      "sidebars.js",
      "docusaurus.config.ts",
      "docs/intro.mdx",
      "docs/_part.mdx",
      "src/Note.js",
      "help/faq.md",
    ]) {
      const expected = RICH_SITE[path]
        .replaceAll("guide/setup", "deep/er/install")
        .replace(/(?<!Code\]\(\.\/)01-guide\/02-setup/g, "deep/er/install");
      assert.equal(live(path), expected);
    }
    assert.match(
      live("docs/deep/er/install.md"),
      /from "\.\.\/\.\.\/\.\.\/src\/Note"[^]*\(\.\.\/\.\.\/01-guide\/dot\.svg\)/,
    );
    assert.deepEqual(JSON.parse(live("redirects.json")), [
      { from: "/docs/next/guide/setup", to: "/docs/next/deep/er/install" },
      { from: "/install", to: "/docs/next/deep/er/install" },
    ]);
  });

  it("keeps the sidebar whole where the settings do not tell which plug-ins there are", async () => {
    await open({ ...SMALL, "docusaurus.config.js": config("") });
    await publishMove(desk, "docs/b.md", "docs/it's.md");
    assert.equal(live("sidebars.js"), SMALL["sidebars.js"].replace('"b"', `"it's"`));
  });

  it("takes a category out of the sidebar with its last doc, and refuses to leave one empty", async () => {
    await open(RICH_SITE);
    await archive("docs/alone.md");
    assert.equal(live("sidebars.js"), RICH_SITE["sidebars.js"].replace(/.*Alone.*\n/, ""));
    await assert.rejects(archive("docs/unlisted.md", "docs/2024-03-notes.md"), /sidebars\.js.*"Notes" has no page/);
  });

  it("warns that a translation would leave the site when its original moves alone", async () => {
    await open(RICH_SITE);
    await assert.rejects(publishMove(desk, "help/faq.md", "help/questions.md"), /current\/faq\.md off the site/);
  });

  it("refuses to move a doc whose id a script puts together", async () => {
    await open({ ...SMALL, "sidebars.js": 'module.exports = { docs: ["a", "b"].map((id) => `${id}`) };\n' });
    await assert.rejects(publishMove(desk, "docs/b.md", "docs/c.md"), /sidebars\.js.*can't rewrite/);
  });

  it("turns a file link into an address when its page moves to another plug-in", async () => {
    await open({
      ...SMALL,
      "docs/a.md": page("a", "", "[C](./c.md)"),
      "docs/c.md": page("c"),
      "blog/b.md": page("post"),
    });
    await publishMove(desk, "docs/c.md", "blog/2024-03-01-c.md");
    assert.match(live("docs/a.md"), /\[C\]\(\/blog\/2024\/03\/01\/c\)/);
  });

  it("refuses what would fail the build, and only that", async () => {
    await open(SMALL);
    const mistakes = ["[x](./gone.md)", "[x](/docs/gone)", "![x](gone.png)", 'import X from "./gone";', "One<br>two"];
    for (const mistake of mistakes) {
      await assert.rejects(publishText(desk, "docs/a.md", page("a", "", mistake)), /line 6.*(gone|<br>)/, mistake);
      await discard(desk, { path: "docs/a.md" });
    }
    await publishText(
      desk,
      "docs/a.md",
      page("a", "", "[x](/docs/tags/x) [x](pathname:///gone) [x](</docs/B>) `<br>`"),
    );
  });

  it("lets a broken link through where the site only warns of it", async () => {
    await open({ ...SMALL, "docusaurus.config.js": config(`${CLASSIC}, onBrokenLinks: "warn"`) });
    await publishText(desk, "docs/a.md", page("a", "", "[x](/docs/gone)"));
    assert.deepEqual(
      (await check(desk)).map(({ path }) => path),
      ["docs/a.md"],
    );
  });

  it("starts a list of redirects, and ends one when the page comes back", async () => {
    const plugin = (options: string): string => config(`${CLASSIC}, plugins: [["client-redirects", {${options}}]]`);
    await open({ ...SMALL, "docusaurus.config.js": plugin("") });
    await publishMove(desk, "docs/b.md", "docs/c.md");
    assert.equal(live("docusaurus.config.js"), plugin('redirects: [{ from: "/docs/b", to: "/docs/c" }]'));
    await publishMove(desk, "docs/c.md", "docs/b.md");
    assert.equal(live("docusaurus.config.js"), plugin('redirects: [{ from: "/docs/c", to: "/docs/b" }]'));
  });

  it("writes redirects to static/_redirects when the plug-in is not there", async () => {
    await open({ ...SMALL, "static/_redirects": "/first /docs/b\n" });
    await publishMove(desk, "docs/b.md", "docs/c.md");
    assert.equal(live("static/_redirects"), "/first /docs/c\n/docs/b /docs/c 301\n");
  });

  it("gives no address under a computed base URL, and still mends links", async () => {
    const computed = config(CLASSIC).replace('"/"', 'process.env.CI ? "/paper/" : "/"');
    await open({ ...SMALL, "docusaurus.config.js": computed, "docs/a.md": page("a", "", "[B](/docs/b)") });
    await publishMove(desk, "docs/b.md", "docs/c.md");
    assert.deepEqual(
      (await list(desk)).map(({ url }) => url),
      [null, null],
    );
    assert.match(live("docs/a.md"), /\(\/docs\/c\)/);
  });
});
