import assert from "node:assert/strict";
import { summarize } from "../../../src/catalog/summaries";
import { cursorAt } from "../../../src/content/front-matter/cursor";
import { discard } from "../../../src/desk/items/discard";
import { setFields } from "../../../src/desk/items/save";
import { list } from "../../../src/desk/lists/list";
import { addTerm } from "../../../src/desk/terms/add-term";
import { suggestionsFor } from "../../../src/desk/terms/suggestions";
import { itemsUnder, termIndexOf } from "../../../src/desk/terms/term-index";
import { terms } from "../../../src/desk/terms/terms";
import { requireRules } from "../../../src/rules/config/read-rules";
import { termsOf } from "../../../src/rules/fields/terms";
import { DEFAULT_WORKFLOWS } from "../../../src/rules/workflow/default-workflow";
import { ABOUT, assertRefused, BUDGET, cli, FERRY, makeSite, moveTo } from "../../support/site";
import { file, setting } from "../../support/structured";

const [NORTH, QUAY] = ["content/places/north.md", "content/places/quay/index.md"];

const CONFIG = `format: 1
live: main
vocabularies:
  tags: { free: true }
  topics:
    fields: { colour: { type: string, default: grey } }
    terms:
      sea: { label: The sea, colour: blue, children: { boats: , news: } }
      town: { children: { news: } }
  desks: { sections: desk }
  places: { type: place }
types:
  article:
    files: content/news/*.md
    workflow: editorial
    fields:
      tags: { type: term, vocabulary: tags, multiple: true }
      topics: { type: term, vocabulary: topics, multiple: true }
      place: { type: term, vocabulary: places }
      seo: { type: object, fields: { index: { type: boolean } } }
      links: { type: list, of: { type: object, fields: { kind: { type: choice, options: [web, "no"] } } } }
  place: { files: content/places/**/*.md, workflow: editorial }
  page: { files: content/pages/*.md, workflow: editorial }
`;

const taxonomySite = () =>
  makeSite({
    config: CONFIG,
    people: true,
    files: {
      ".copydesk/sections.yml":
        "desk:\n  types: [article]\n  roles: [editor]\n  children:\n    arts: { roles: [reporter], children: { film: } }\n    sport:\n",
      [BUDGET]: file({ title: "Budget", section: "film", tags: ["Money", 2024], topics: ["The Sea", "boats"] }),
      [FERRY]: file({ title: "Ferry", tags: "money ", topics: ["sea/news"], place: QUAY }),
      [NORTH]: file({ title: "North side" }),
      [QUAY]: file({ title: "The Quay", parent: NORTH }),
    },
  });

const counts = async ({ desk }, vocabulary) =>
  (await terms(desk, { vocabulary }))[0].entries.map((entry) => `${entry.term.label} ${itemsUnder(entry).size}`);

describe("vocabularies", () => {
  let site;
  before(async () => (site = await taxonomySite()));
  const paths = async (term) => (await list(site.desk, { term })).map(({ path }) => path);

  it("count an item once under a term and those above it, whatever kind they are", async () => {
    assert.deepEqual(await counts(site, "topics"), ["The sea 2", "Boats 1", "News 1", "Town 0", "News 0"]);
    assert.deepEqual(await counts(site, "tags"), ["2024 1", "Money 2"]);
    assert.deepEqual(await counts(site, "desks"), ["Arts 1", "Film 1", "Sport 0"]);
    assert.deepEqual(await counts(site, "places"), ["North side 1", "The Quay 1"]);
  });

  it("give an item's terms with their fields", async () => {
    const { rules } = await site.desk.catalog.snapshot();
    assert.deepEqual(
      termsOf(rules, await site.item(BUDGET)).map(({ id, fields }) => `${id} ${fields.colour ?? "-"}`),
      ["money -", "2024 -", "sea blue", "sea/boats grey", "arts/film -"],
    );
  });

  it("list content by a term's name, and say what an unclear name could mean", async () => {
    assert.deepEqual(await paths("the sea"), [BUDGET, FERRY]);
    assert.deepEqual(await paths("places:North side"), [FERRY]);
    await assert.rejects(paths("news"), { code: "usage", message: /could mean sea\/news or town\/news/ });
    await assert.rejects(paths("tags:none"), { code: "usage", message: /nothing has the tag "none"/ });
  });

  it("are listed on the command line", async () => {
    const [text, listed] = await Promise.all([
      cli(site.folder, ["terms", "topics"]),
      cli(site.folder, ["list", "--term", "boats", "--json"]),
    ]);
    assert.match(text.stdout, /^The sea +2 +topics:sea\n {2}Boats +1 +topics:sea\/boats$/m);
    assert.deepEqual(
      listed.json.map(({ path }) => path),
      [BUDGET],
    );
  });

  it("let a draft with an unknown or ambiguous term be saved, but not published", async () => {
    const { problems } = await setFields(site.desk, { path: FERRY, edits: setting("topics", ["news", "moon"]) });
    assert.match(problems[0].message, /"news" could mean sea\/news or town\/news/);
    assert.match(problems[1].message, /"moon" is not a term; the terms include sea, sea\/boats/);
    await assertRefused(site, () => moveTo(site.desk, FERRY, "published"), "invalid-content", /line 5/);
    await discard(site.desk, { path: FERRY });
  });

  it("show every term even when items name each other as parent", async () => {
    await setFields(site.desk, { path: NORTH, edits: setting("parent", QUAY) });
    assert.deepEqual((await counts(site, "places")).sort(), ["North side 0", "The Quay 1"]);
    await discard(site.desk, { path: NORTH });
  });

  it("take a term for several items as drafts, all or none, and the index follows", async () => {
    const items = [{ path: BUDGET }, { path: FERRY }];
    const add = (vocabulary, term, some = items) => addTerm(site.editor, { items: some, vocabulary, term });
    await assertRefused(site, () => add("tags", "x", [...items, { path: ABOUT }]), "usage", /no field for Tags/);
    await assertRefused(site, () => add("topics", "moon"), "usage", /not a term/);
    await assertRefused(site, () => add("tags", " "), "usage");
    await assertRefused(site, () => add("desks", "sport"), "not-permitted", /several items at once/);
    const live = site.git("rev-parse", "main");
    await add("topics", "Boats");
    assert.equal((await site.item(BUDGET)).draft, undefined);
    await add("tags", "Tides");
    await add("places", "north side", [{ path: FERRY }]);
    const { tags, topics, place } = (await site.item(FERRY)).latest.fields;
    assert.deepEqual([tags, topics, place], [["money ", "Tides"], ["sea/news", "sea/boats"], NORTH]);
    assert.deepEqual(await counts(site, "tags"), ["2024 1", "Money 2", "Tides 2"]);
    assert.equal(site.git("rev-parse", "main"), live);
    for (const item of items) await discard(site.desk, item);
    assert.deepEqual(await counts(site, "tags"), ["2024 1", "Money 2"]);
  });

  for (const [from, to, message] of [
    ["vocabulary: tags", "vocabulary: tag", /:17: There is no vocabulary "tag"/],
    ["colour: blue", "colour: [1]", /:8: In the term sea: Colour must be text/],
    ["colour: blue", "color: blue", /:8: "color" is not a field/],
    ["sections: desk", "sections: desks", /:10: There is no scheme "desks"/],
    ["type: place }", "type: place, free: true }", /:11: A vocabulary with "type" has no "free"/],
    ["{ free: true }", "", /:4: "tags" has no terms/],
  ] as const) {
    it(`are refused at the line where "${to}" stands for "${from}"`, () => {
      const texts = { "config.yml": CONFIG.replace(from, to), "workflows.yml": DEFAULT_WORKFLOWS };
      assert.throws(() => requireRules({ ...texts, "sections.yml": "desk: {}" }), { code: "invalid-config", message });
    });
  }

  describe("completion", () => {
    const TOPICS = ["sea", "sea/boats", "sea/news", "town", "town/news"];
    const quoted = TOPICS.map((id) => `"${id}"`);
    const cases: [string, string[]][] = [
      ["---\ntags: []\nseo: {}\n‸\n---\n", ["topics: ", "place: ", "links: ", "section: "]],
      ["---\ntopics: [town, s‸]\n---\n", TOPICS],
      ["---\r\ntopics:\r\n- town\r\n- ‸\r\n---\r\n", TOPICS],
      ["---\ntags: ‸\n---\n", ['"2024"', "Money"]],
      ["---\nseo:\n  index: ‸\n---\n", ["true", "false"]],
      ["---\nlinks:\n  - ‸\n---\n", ["kind: "]],
      ["---\nlinks:\n  - url: a\n    kind: ‸\n---\n", ["web", '"no"']],
      ["---\nsection: ‸\n---\n", ["arts", "arts/film"]],
      ["---\nnote: |\n  tags: ‸\n---\n", []],
      ["---\ntopics: [sea] ‸\n---\n", []],
      ["---\ntitle: A\n---\ntags: ‸", []],
      ['+++\ntopics = [\n  "town",\n  ‸\n]\n+++\n', quoted],
      ['+++\ntopics = ["s‸"]\n+++\n', TOPICS],
      ["+++\ntags = []\n[seo]\nin‸\n+++\n", ["index = "]],
      ['{\n  "topics": ["town", ‸]\n}\n', quoted],
      ['{\n  "section": "a‸"\n}\n', ["arts", "arts/film"]],
      ['{\n  "seo": { ‸ }\n}\n', ['"index": ']],
    ];
    for (const [typed, expected] of cases) {
      it(`offers ${expected.join(" ") || "nothing"} in ${JSON.stringify(typed)}`, async () => {
        const { rules, person } = await site.reporter.begin();
        await site.desk.catalog.refresh();
        const text = typed.replace("‸", "");
        const cursor = cursorAt(FERRY, text, typed.indexOf("‸"));
        const { fields } = summarize(FERRY, Buffer.from(text));
        const typing = { person, type: rules.types.get("article"), fields, cursor };
        const offered = cursor ? suggestionsFor(termIndexOf(site.desk.catalog, rules), typing) : [];
        assert.deepEqual(
          offered.map(({ text }) => text),
          expected,
        );
      });
    }
  });
});
