import assert from "node:assert/strict";
import { replacementFor } from "../../../src/desk/form/edit";
import { formOf, nodeAt } from "../../../src/desk/form/form";
import { heldBy, news, sectionedSite, story } from "../../support/sections";
import { ABOUT } from "../../support/site";
import { EDITOR, file, INTRO, QUOTE, structuredSite } from "../../support/structured";

async function formsOf(desk, path) {
  const context = await desk.begin();
  const item = await context.snapshot.item(path);
  const form = (texts = {}) => formOf({ context, item, textOf: (each) => texts[each], titleOf: () => undefined });
  const node = (text, field) => nodeAt(form({ [path]: text }).nodes, { file: path, path: field });
  const replacement = (text, field, change) => replacementFor(text, node(text, field), change);
  const edited = (text, field, change) => {
    const found = replacement(text, field, change);
    return text.slice(0, found.start) + found.text + text.slice(found.end);
  };
  return { form, node, replacement, edited };
}

const typed = (text) => ({ kind: "text", text });
const front = (...lines) => `---\n${lines.join("\n")}\n---\nText.\n`;

describe("the form of an item", () => {
  let page, bio;
  before(async () => {
    const { desk } = await structuredSite();
    [page, bio] = [await formsOf(desk, ABOUT), await formsOf(desk, EDITOR)];
  });

  it("guesses the widgets of keys that no field defines", () => {
    const more = { weight: 2, draft: false, date: "2024-03-01", tint: "#0077be", hero: "/a.png", tags: ["a"] };
    const { nodes } = page.form({ [ABOUT]: file({ title: "A", ...more, seo: { text: "a\nb" } }) });
    assert.deepEqual(
      nodes.map(({ control }) => control.kind),
      ["line", "number", "checkbox", "date", "color", "image", "list", "group"],
    );
    assert.equal(nodes[5].control.attachable, false);
  });

  it("replaces only the letters that differ, and never half a character", () => {
    const text = "---\r\ntitle:   'Go 😀'  # keep\r\n---\r\nText";
    const start = text.indexOf("😀");
    assert.deepEqual(page.replacement(text, ["title"], typed("Go 😁")), { start, end: start + 2, text: "😁" });
    assert.equal(page.replacement(text, ["title"], typed("Go 😀")), undefined);
  });

  it("keeps the time and zone that a date is spelled with", () => {
    const yaml = front("date: 2024-03-01 09:30:15 +0100");
    assert.equal(page.edited(yaml, ["date"], typed("2025-12-24")), front("date: 2025-12-24 09:30:15 +0100"));
    const toml = "+++\ndate = 2024-03-01T09:30:15Z\n+++\n";
    assert.equal(page.edited(toml, ["date"], { kind: "time", text: "18:05" }), toml.replace("09:30", "18:05"));
  });

  it("adds, moves and removes entries, and refuses when the list has another length than was seen", () => {
    const text = front("tags: [a, b]");
    assert.equal(page.edited(text, ["tags"], { kind: "add", text: "c" }), front("tags: [a, b, c]"));
    assert.equal(page.edited(text, ["tags"], { kind: "move", index: 1, to: 0, count: 2 }), front("tags: [b, a]"));
    assert.equal(page.edited(text, ["tags"], { kind: "remove", index: 0, count: 2 }), front("tags: [b]"));
    assert.throws(() => page.edited(text, ["tags"], { kind: "remove", index: 0, count: 3 }), { code: "stale" });
  });

  it("shows nested components with the problems of their unsaved text, and ends a cycle", () => {
    const form = bio.form({ [QUOTE]: file({ text: "x".repeat(41), blocks: [INTRO] }) });
    assert.match(nodeAt(form.nodes, { file: QUOTE, path: ["text"] }).problem, /at most 40/);
    assert.match(form.problems.join("\n"), /at most 40[^]*named twice/);
  });

  it("has no controls while the fields can't be read, and leaves a huge list to the text", () => {
    const { broken, nodes } = page.form({ [ABOUT]: front("title: A", "tags: [a") });
    assert.deepEqual([broken.line > 1, nodes], [true, []]);
    assert.equal(page.node(file({ rows: Array(2000).fill(1) }), ["rows"]).control.kind, "raw");
  });

  it("offers only the person's sections", async () => {
    const children = { culture: { ...heldBy("culture"), children: { film: {} } }, sport: {} };
    const site = await sectionedSite(
      { desk: { by: "field", field: "section", children } },
      { [news("a")]: story("Film") },
    );
    const { control } = (await formsOf(site.as("culture"), news("a"))).node(story("Film"), ["section"]);
    assert.equal(control.text, "culture/film");
    assert.deepEqual(
      control.options.map(({ value }) => value),
      ["culture", "culture/film"],
    );
  });
});
