import fc from "fast-check";
import assert from "node:assert/strict";
import { save } from "../../../src/desk/items/save";
import { listNotes } from "../../../src/desk/notes/read-notes";
import { addNote } from "../../../src/desk/notes/write-notes";
import { compareProse } from "../../../src/desk/review/prose";
import { reviewOf } from "../../../src/desk/review/review";
import { BUDGET, makeSite, page } from "../../support/site";

const MARKS = { same: (text) => text, added: (text) => `{+${text}+}`, removed: (text) => `[-${text}-]` };
const marked = (passages) =>
  passages.map((each) => each.runs?.map(({ kind, text }) => MARKS[kind](text)).join("") ?? `<${each.kind}>`).join("");
const review = async (site, path = BUDGET) => reviewOf(await site.desk.catalog.snapshot(), await site.item(path));

describe("comparing prose", () => {
  it("marks whole words and numbers, in any script", () => {
    assert.equal(
      marked(compareProse("It costs £48.5 million.", "It costs £46.5 million.")),
      "It costs £[-48.5-]{+46.5+} million.\n",
    );
    assert.equal(
      marked(compareProse("Совет принял бюджет", "Совет принимал бюджет")),
      "Совет [-принял-]{+принимал+} бюджет\n",
    );
    assert.equal(marked(compareProse("a big red bus", "a small blue bus")), "a [-big red-]{+small blue+} bus\n");
    assert.deepEqual(compareProse("One\r\nTwo", "One\nTwo\n"), []);
  });

  it("folds what is unchanged, but for a line beside each change", () => {
    assert.equal(
      marked(compareProse("a\nb\nc\nd\ne\nf\ng\n", "a\nb\nc\nX\ne\nf\ng\n")),
      "<folded>c\n[-d-]{+X+}\ne\n<folded>",
    );
  });

  it("loses no word of either side", () => {
    const text = fc
      .array(fc.constantFrom("a", "bb", " ", "\n", "\n\n", "語", "."), { size: "medium" })
      .map((parts) => `x${parts.join("")}x\n`);
    const side = (passages, other) =>
      passages
        .flatMap((each) => each.runs ?? [each])
        .map(({ kind, text }) => (kind === other ? "" : text))
        .join("");
    const property = fc.property(text, text, (before, after) => {
      fc.pre(before !== after);
      const passages = compareProse(before, after);
      assert.deepEqual([side(passages, "added"), side(passages, "removed")], [before, after]);
    });
    fc.assert(property, { seed: 5 });
  });

  it("cuts two huge texts that share nothing, and says so", () => {
    const huge = (word) => Array.from({ length: 100_000 }, (_, index) => `${word} ${index}`).join("\n");
    const passages = compareProse(huge("old"), huge("new"));
    assert.equal(passages.at(-1).kind, "cut");
    assert.ok(JSON.stringify(passages).length < 300_000);
  });
});

describe("a review", () => {
  it("sums up fields and components, and a note can be on a component", async () => {
    const config = `format: 1
live: main
types:
  article:
    files: ["content/news/**/*.md"]
    workflow: editorial
    fields:
      title: { type: string, label: Headline }
      blocks: { type: reference, to: block, owned: true, multiple: true }
  block: { files: ["content/blocks/*.md"], workflow: editorial }
`;
    const BLOCK = "content/blocks/box.md";
    const host = (title, more = "") => `---\ntitle: ${title}\nblocks: [${BLOCK}]\n${more}---\nText.\n`;
    const site = await makeSite({ config, files: { [BUDGET]: host("Budget"), [BLOCK]: page("Box", "Old box.\n") } });
    await save(site.desk, { path: BUDGET, content: host("Money", "seo: { no_index: true }\n") });
    await save(site.desk, { path: BLOCK, content: page("Box", "New box.\n") });
    await addNote(site.desk, { path: BLOCK, text: "Why?", lines: { from: 4, to: 4 } });

    const { changes, notes } = await review(site);
    assert.deepEqual(changes[0].fields, [
      { label: "Headline", before: "Budget", after: "Money" },
      { label: "Seo › No index", before: "", after: "true" },
    ]);
    assert.deepEqual([changes[1].role, marked(changes[1].prose)], ["component", "[-Old-]{+New+} box.\n"]);
    assert.deepEqual([notes[0].file, notes[0].quote], [BLOCK, "New box."]);
    assert.deepEqual(await listNotes(site.desk, BLOCK), notes);
  });

  it("does not show a hot-fix as undone, and names one that clashes", async () => {
    const site = await makeSite();
    await save(site.desk, { path: BUDGET, content: page("Budget", "First.\n\nMiddle.\n\nEnd.\n") });
    await save(site.desk, { path: BUDGET, live: true, content: page("Budget", "Fixed.\n\nMiddle.\n\nLast.\n") });
    assert.equal(marked((await review(site)).changes[0].prose), "Fixed.\n\nMiddle.\n\n[-Last-]{+End+}.\n");
    await save(site.desk, { path: BUDGET, live: true, content: page("Budget", "Fixed.\n\nMiddle.\n\nOther.\n") });
    assert.equal((await review(site)).obstacle.code, "conflict");
  });

  it("shows broken front matter as text", async () => {
    const site = await makeSite();
    await save(site.desk, { path: BUDGET, content: page("[Budget") });
    const [{ fields, prose }] = (await review(site)).changes;
    assert.deepEqual(fields, []);
    assert.match(marked(prose), /title: \{\+\[\+\}Budget/);
  });
});
