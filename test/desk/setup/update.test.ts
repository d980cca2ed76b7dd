import assert from "node:assert/strict";
import { check } from "../../../src/desk/check/check";
import { list } from "../../../src/desk/lists/list";
import { init } from "../../../src/desk/setup/init";
import { propose } from "../../../src/desk/setup/propose";
import { proposeUpdate, updateSetUp } from "../../../src/desk/setup/update";
import { makeRepository } from "../../support/git";
import { assertRefused, BUDGET, cli, CONFIG, makeSite, openDesk, page } from "../../support/site";

const BY_HAND = `# Ours\n${CONFIG.replace("    create:", '    exclude: ["**/secret.md"] # not yet\n    create:')}`;
const JEKYLL = {
  "_config.yml": "title: Paper\n",
  "help.md": page("Help"),
  "contact.html": page("Contact", "<p>Write.</p>\n"),
  "content/news/secret.md": page("Secret"),
  [BUDGET]: page("Budget\ndraft: true"),
};
const kindsOf = async (desk) => (await check(desk)).map(({ kind }) => kind);

describe("Updating the set-up", () => {
  it("adds the generator, a media folder and types for uncovered pages, and keeps what was written by hand", async () => {
    const site = await makeSite({ config: BY_HAND, files: JEKYLL });
    assert.deepEqual(await kindsOf(site.desk), ["no-generator"]);
    const proposal = await proposeUpdate(site.desk);
    assert.deepEqual(proposal.newItems, ["contact.html", "help.md"]);
    assert.match(proposal.patch, /^\+\s+generator: jekyll$/m);
    await updateSetUp(site.desk, proposal);
    assert.ok(site.git("show", "main:.copydesk/config.yml").startsWith(BY_HAND.replace("format: 1", "format: 2")));
    assert.equal((await site.item("help.md")).type.label, "Other page");
    assert.equal((await site.desk.catalog.snapshot()).rules.media?.folder, "assets/media");
    assert.deepEqual(await kindsOf(site.desk), []);
    assert.equal((await proposeUpdate(site.desk)).patch, "");
  });

  it("names the items whose state would change", async () => {
    const site = await makeSite({ files: JEKYLL });
    const proposal = await proposeUpdate(site.desk);
    assert.deepEqual(proposal.stateChanges, [{ path: BUDGET, from: "draft", to: "published" }]);
    await updateSetUp(site.desk, proposal);
    assert.equal((await site.item(BUDGET)).state.id, "published");
  });

  it("adds the build command to a site that names only its generator", async () => {
    const site = await makeSite({ config: `${CONFIG}site: { generator: jekyll }\n`, files: JEKYLL });
    await updateSetUp(site.desk, await proposeUpdate(site.desk));
    assert.match((await site.desk.catalog.snapshot()).rules.site?.build ?? "", /jekyll build/);
  });

  it("adds no type where roles would then limit who changes its pages, and needs an administrator", async () => {
    const site = await makeSite({ people: true, files: JEKYLL });
    const proposal = await proposeUpdate(site.desk);
    assert.deepEqual([proposal.types, proposal.newItems], [[], []]);
    assert.match(proposal.notes.join(), /No type covers 2 pages/);
    await assertRefused(site, updateSetUp(site.editor, proposal), "not-permitted");
  });

  it("is suggested for a site that names its generator in format 1, and writes only with --yes", async () => {
    const site = await makeSite({ config: `${CONFIG}site: { generator: plain }\nmedia: { folder: media }\n` });
    assert.deepEqual(await kindsOf(site.desk), ["old-format"]);
    const asked = await cli(site.folder, ["init", "--update"]);
    assert.match(asked.stderr, /\+format: 2[^]*Nothing was written/);
    const { json } = await cli(site.folder, ["init", "--update", "--yes", "--json"]);
    assert.deepEqual([json.format, json.site, json.revision], [2, undefined, site.git("rev-parse", "main")]);
  });
});

describe("Setting up a site with HTML pages", () => {
  const itemsOf = async (files) => {
    const desk = await openDesk(makeRepository(files));
    await init(desk, await propose(desk.repository));
    return (await list(desk)).map(({ path }) => path).sort();
  };
  const layout = "---\nlayout: base\n---\n<main>{{ content }}</main>\n";

  it("makes items of Jekyll's pages, but not of layouts, includes or copied files", async () => {
    const pages = ["_posts/2024-03-01-a.html", "about/index.html", "index.html"];
    const items = await itemsOf({
      "_config.yml": "layouts_dir: frames\n",
      ...Object.fromEntries([...pages, "_includes/a.html", "a.njk"].map((path) => [path, page("A")])),
      "frames/post.html": layout,
      "verification.html": "<p>Code</p>",
      "api/v1/index.html": "<p>Generated</p>",
    });
    assert.deepEqual(items, pages);
  });

  it("makes items of Eleventy's pages, but not of feeds or templates of many pages", async () => {
    const items = await itemsOf({
      "eleventy.config.js": "export default {};\n",
      "index.njk": '---js\nconst title = "Home";\n---\n<p>Hello</p>\n',
      "_includes/card.njk": page("Card"),
      "feed.njk": page("Feed\npermalink: /feed.xml"),
      "sitemap.xml.njk": page("Map"),
      "tags.njk": page("Tags\npagination: { data: collections }"),
    });
    assert.deepEqual(items, ["index.njk"]);
  });
});
