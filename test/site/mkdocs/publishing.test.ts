import assert from "node:assert/strict";
import { buildLive } from "../differential/build";
import { editSite } from "../differential/editing";

const open = (settings: string, files: Record<string, string> = {}) =>
  editSite({
    "mkdocs.yml": `site_name: Site\n${settings}`,
    ...{ "docs/index.md": "# Home\n", "docs/a.md": "# A\n", "docs/b.md": "# B\n" },
    ...files,
  });
const build = (folder: string) =>
  buildLive(folder, { generator: "mkdocs", command: (out) => ["mkdocs", "build", "--strict", "--site-dir", out] });

describe("Publishing in an MkDocs site", () => {
  it("mends links and the navigation on a move, and leaves code and comments alone", async () => {
    const text = (name: string): string => `[B](${name})\n\n    [B](b.md)\n\n<!-- [B](b.md) -->\n`;
    const site = await open("nav:\n  - index.md\n  - Guide: b.md # keep\n", { "docs/a.md": text("b.md") });
    await site.move("docs/b.md", "docs/c.md");
    assert.equal(site.live("docs/a.md"), text("c.md"));
    assert.equal(site.live("mkdocs.yml"), "site_name: Site\nnav:\n  - index.md\n  - Guide: c.md # keep\n");
  });

  it("cuts a group whose pages all leave at once, and keeps one that still has a link", async () => {
    const kept = "  - More:\n      - Code: https://example.com/\n";
    const site = await open(`nav:\n  - index.md\n  - Guides:\n      - a.md\n      - B: b.md\n${kept}      - a.md\n`);
    await site.archive("docs/a.md", "docs/b.md");
    assert.equal(site.live("mkdocs.yml"), `site_name: Site\nnav:\n  - index.md\n${kept}`);
    await build(site.folder);
  });

  it("keeps redirect_maps leading to a page through moves, and builds after the page has left", async () => {
    const site = await open("plugins:\n  - redirects:\n      redirect_maps:\n        old.md: b.md#top # since 2020\n");
    await site.move("docs/b.md", "docs/c.md");
    assert.match(site.live("mkdocs.yml"), /old\.md: c\.md#top # since 2020\n +b\.md: c\.md\n$/);
    await site.move("docs/c.md", "docs/b.md");
    assert.match(site.live("mkdocs.yml"), /old\.md: b\.md#top # since 2020\n +c\.md: b\.md\n$/);
    await site.archive("docs/b.md");
    await build(site.folder);
  });

  it("writes a redirect into settings that have Python's tags", async () => {
    const tags = "markdown_extensions:\n  - toc:\n      slugify: !!python/name:a.b\nextra:\n  key: !ENV [KEY, none]\n";
    const site = await open(`${tags}plugins:\n  redirects: {}\n`);
    await site.move("docs/b.md", "docs/c.md");
    assert.ok(site.live("mkdocs.yml").includes(tags));
    assert.match(site.live("mkdocs.yml"), /redirect_maps:[\s{]+b\.md: c\.md/);
  });

  it("follows a snippet that moves, also in code, and refuses one that is missing", async () => {
    const text = (name: string): string =>
      `\`\`\`\n--8<-- "docs/${name}"\n\`\`\`\n\n--8<--\ndocs/${name}\n; docs/x.md\n--8<--\n`;
    const site = await open("markdown_extensions:\n  - pymdownx.snippets:\n      check_paths: true\n", {
      "docs/a.md": text("b.md"),
    });
    await site.move("docs/b.md", "docs/parts/c.md");
    assert.equal(site.live("docs/a.md"), text("parts/c.md"));
    await build(site.folder);
    await assert.rejects(site.write("docs/a.md", text("missing.md")), /missing\.md/);
  });

  it("cuts an entry of literate-nav with the title that it leaves empty", async () => {
    const site = await open("plugins: [literate-nav]\n", {
      "docs/SUMMARY.md": "* [Home](index.md)\n* Guides\n    * [B](b.md)\n* [A](a.md)\n",
    });
    await site.archive("docs/b.md");
    assert.equal(site.live("docs/SUMMARY.md"), "* [Home](index.md)\n* [A](a.md)\n");
    await build(site.folder);
  });

  it("mends a folder's .pages, and refuses a move to where that file can't reach", async () => {
    const site = await open("plugins: [awesome-pages]\n", { "docs/.pages": "nav:\n  - a.md\n  - B: b.md\n  - ...\n" });
    await site.move("docs/b.md", "docs/c.md");
    await site.archive("docs/a.md");
    assert.equal(site.live("docs/.pages"), "nav:\n  - B: c.md\n  - ...\n");
    await assert.rejects(site.move("docs/c.md", "docs/deep/c.md"), /line 2 of docs\/\.pages/);
  });

  it("names a translated page without its language when it moves", async () => {
    const i18n = "plugins:\n  - i18n:\n      languages: [{ locale: en, default: true }, { locale: fr }]\n";
    const site = await open(i18n, { "docs/a.fr.md": "[C](c.md)\n", "docs/c.fr.md": "# C\n" });
    await site.move("docs/c.fr.md", "docs/d.fr.md");
    assert.equal(site.live("docs/a.fr.md"), "[C](d.md)\n");
  });

  it("refuses a link to a missing file, unless a plug-in may make that file", async () => {
    await assert.rejects((await open("")).write("docs/a.md", "[API](api.md)\n"), /line 1.*api\.md/);
    await (await open("plugins: [gen-files]\n")).write("docs/a.md", "[API](api.md)\n");
  });
});
