import assert from "node:assert/strict";
import { create } from "../../../src/desk/items/create";
import { move } from "../../../src/desk/items/move";
import { commitFiles } from "../../support/git";
import { heldBy, news, sectionedSite, story } from "../../support/sections";
import { assertRefused, page } from "../../support/site";

const [PLAY, FILM, VOTE] = [news("culture/play"), news("culture/film/reel"), news("national/vote")];
const PATHS = [PLAY, FILM, VOTE];
const FILES = Object.fromEntries(PATHS.map((path) => [path, page("Story")]));

const FOLDERS = {
  by: "files",
  children: {
    culture: {
      files: "content/news/culture/**",
      ...heldBy("culture", "both"),
      children: { film: { files: ["content/news/culture/film/*.md"], ...heldBy("film") } },
    },
    national: { files: ["content/news/national/**"], ...heldBy("national", "both") },
  },
};

const GRANTS = { culture: { ...heldBy("culture"), children: { film: heldBy("film") } } };

const MENUS = {
  "mkdocs.yml": `docs_dir: content
markdown_extensions:
  - emoji: { index: !!python/name:material.emoji }
nav:
  - Culture:
      - news/culture/play.md
      - Film: news/culture/film/reel.md
  - National: news/national/vote.md
`,
  "hugo.toml": `[[menu.main]]
name = "Film"
parent = "arts"
pageRef = "/news/culture/film"
[[menu.main]]
name = "Culture"
identifier = "arts"
url = "/news/culture/"
[[menu.main]]
name = "National"
url = "/news/national/"
`,
  "_data/navigation.yml": `main:
  - { title: Home, url: / }
  - title: Culture
    url: /news/culture/play.html
    children: [{ title: Film, url: /news/culture/film/reel/ }]
  - { title: National, url: /news/national/ }
`,
};

describe("section schemes", () => {
  it("by files, the deepest matching section holds the item, and a move takes both folders", async () => {
    const site = await sectionedSite({ folder: FOLDERS }, FILES);
    assert.deepEqual(await site.editable("culture", PATHS), [PLAY, FILM]);
    assert.deepEqual(await site.editable("film", PATHS), [FILM]);
    const request = { path: PLAY, to: news("national/play") };
    await assertRefused(site, () => move(site.as("culture"), request), "outside-section");
    assert.equal((await move(site.as("both"), request)).draft.moveTo, request.to);
    assert.equal((await create(site.as("film"), { type: "article", title: "Short" })).path, news("culture/film/short"));
  });

  for (const [menu, text] of Object.entries(MENUS)) {
    it(`by menu, ${menu} gives the hierarchy and sections.yml the grants`, async () => {
      const site = await sectionedSite({ nav: { by: "menu", menu, children: GRANTS } }, { ...FILES, [menu]: text });
      assert.deepEqual(await site.editable("culture", PATHS), [PLAY, FILM]);
      assert.deepEqual(await site.editable("film", PATHS), [FILM]);
      commitFiles(site.folder, { [menu]: "[broken" });
      assert.deepEqual(await site.editable("culture", PATHS), []);
    });
  }

  it("with several schemes, all must pass", async () => {
    const language = { field: "lang", children: { en: heldBy("culture"), fr: null } };
    const files = {
      [PLAY]: story(null, { lang: "en" }),
      [FILM]: story(null, { lang: "fr" }),
      [VOTE]: story(null, { lang: "en" }),
    };
    const site = await sectionedSite({ folder: FOLDERS, language }, files);
    assert.deepEqual(await site.editable("culture", PATHS), [PLAY]);
  });

  it("another program's scheme decides once it is registered, and its content is closed until then", async () => {
    const site = await sectionedSite(
      { own: { by: "acme.folder", options: { depth: 2 }, children: { culture: heldBy("culture"), national: null } } },
      FILES,
    );
    assert.deepEqual(await site.editable("culture", PATHS), []);
    const plugin = { id: "acme.folder", sectionsOf: ({ path }, { depth }) => [path.split("/")[depth]] };
    const { rules } = site.desk.catalog;
    rules.plugins = { ...rules.plugins, schemes: new Map([[plugin.id, plugin]]) };
    assert.deepEqual(await site.editable("culture", PATHS), [PLAY, FILM]);
  });

  it("a broken sections.yml names its line and lets nobody do anything", async () => {
    const site = await sectionedSite({});
    const cases = [
      ["desk:\n  children:\n    a:\n      roles: [ghost]\n", /sections\.yml:4: There is no role "ghost"/],
      ["desk:\n  children:\n    a: {}\n    a: {}\n", /sections\.yml:4: .*unique/],
      ["desk:\n  children:\n    a: {}\n    A: {}\n", /sections\.yml:4: .*letter case/],
      ["desk:\n  children:\n    a:\n      editor: x@example.org\n", /sections\.yml:4: "editor" is not a setting/],
      ["desk:\n  types: [story]\n", /sections\.yml:2: There is no type "story"/],
    ];
    for (const [text, message] of cases) {
      commitFiles(site.folder, { ".copydesk/sections.yml": text });
      await assertRefused(site, () => create(site.desk, { type: "article", title: "A" }), "invalid-config", message);
    }
  });
});
