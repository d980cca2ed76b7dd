import assert from "node:assert/strict";
import { create } from "../../../src/desk/items/create";
import { move } from "../../../src/desk/items/move";
import { remove } from "../../../src/desk/items/remove";
import { history } from "../../../src/desk/items/revisions";
import { save } from "../../../src/desk/items/save";
import { list } from "../../../src/desk/lists/list";
import { anchorIn, anchorTracker, linesOf } from "../../../src/desk/notes/anchor";
import { listNotes } from "../../../src/desk/notes/read-notes";
import { addNote, answerNote } from "../../../src/desk/notes/write-notes";
import { ABOUT, assertRefused, BUDGET, cli, makeSite, moveTo, onBranch, page } from "../../support/site";

const line = (from, to = from) => ({ from, to });
const VOTE = "The council voted seven to four on Monday.";
const texts = (note) => note.entries.map(({ text }) => text);

describe("notes", () => {
  it("a note on a draft in review is no revision, ends no approval and makes no decision stale", async () => {
    const site = await makeSite({ people: true });
    const { path } = await create(site.reporter, { type: "article", title: "Lights" });
    const { seen } = await moveTo(site.reporter, path, "needs_review");
    const before = [await site.text(path), await history(site.desk, path)];

    await addNote(site.editor, { path, text: "Who pays?", lines: line(2) });

    assert.equal((await site.item(path)).state.id, "needs_review");
    assert.deepEqual([await site.text(path), await history(site.desk, path)], before);
    assert.deepEqual(await list(site.editor, { mine: true }), []);
    await moveTo(site.as("admin"), path, "published", { expect: seen });
    const { owner, authors } = (await (await site.desk.catalog.snapshot()).itemHistories()).get(path);
    assert.deepEqual([owner, authors], ["reporter@example.org", ["reporter@example.org"]]);
    assert.equal((await history(site.desk, path)).length, 3);
    assert.deepEqual((await listNotes(site.desk, path)).map(texts), [["Who pays?"]]);
  });

  for (const engine of ["system", "embedded"]) {
    it(`a note on a live page starts no draft, and follows an edit and a move (${engine} engine)`, async () => {
      const site = await makeSite({ engine });
      const { seen } = await site.item(BUDGET);
      const tree = site.git("rev-parse", "main^{tree}");
      const { id } = await addNote(site.editor, { path: BUDGET, text: "Thin.", lines: line(6) });
      assert.deepEqual([(await site.item(BUDGET)).draft, site.git("rev-parse", "main^{tree}")], [undefined, tree]);
      assert.equal((await history(site.desk, BUDGET)).length, 1);
      const entry = (await (await site.desk.catalog.snapshot()).itemHistories()).get(BUDGET);
      assert.ok(!JSON.stringify(entry).includes("editor@"));

      await save(site.desk, { path: BUDGET, expect: seen, content: page("Budget", "New.\n\nFirst.\n\nMiddle.\n") });
      const to = "content/news/money.md";
      await move(site.desk, { path: BUDGET, to });
      await answerNote(site.desk, { path: BUDGET, id, action: "reply", text: "Moving it." });
      await moveTo(site.desk, BUDGET, "published");

      const [note, ...others] = await listNotes(site.desk, to);
      assert.deepEqual([note.file, note.lines, texts(note), others], [to, line(8), ["Thin.", "Moving it."], []]);
    });
  }

  it("an auto-save that would replace the save before it leaves a note in between alone", async () => {
    const site = await makeSite();
    const first = await save(site.desk, { path: BUDGET, content: page("Budget", "One.\n") });
    await addNote(site.desk, { path: BUDGET, text: "Check.", lines: line(4) });
    const second = await save(site.desk, { path: BUDGET, content: page("Budget", "A.\nOne.\n"), replaces: first.seen });
    await save(site.desk, { path: BUDGET, content: page("Budget", "A.\nB.\nOne.\n"), replaces: second.seen });
    const [note] = await listNotes(site.desk, BUDGET);
    assert.deepEqual([texts(note), note.lines], [["Check."], line(6)]);
    assert.equal((await site.item(BUDGET)).draft.revisions.length, 2);
  });

  it("an author without the permission may answer a note but not start one, and others may do neither", async () => {
    const site = await makeSite({ people: true });
    const { path } = await create(site.reporter, { type: "article", title: "Lights" });
    await moveTo(site.reporter, path, "needs_review");
    const { id } = await addNote(site.editor, { path, text: "Who pays?" });
    await assertRefused(site, () => addNote(site.reporter, { path, text: "Mine" }), "not-permitted", /leave notes/);
    await assertRefused(
      site,
      () => answerNote(site.as("freelancer"), { path, id, action: "resolve" }),
      "not-permitted",
    );

    await answerNote(site.reporter, { path, id, action: "reply", text: "The port." });
    assert.equal((await answerNote(site.reporter, { path, id, action: "resolve" })).resolved, true);
    assert.equal((await answerNote(site.reporter, { path, id, action: "resolve" })).entries.length, 3);
    assert.equal((await answerNote(site.editor, { path, id, action: "reopen" })).resolved, false);
  });

  it("text that looks like trailers comes back as it was typed, and bad requests change nothing", async () => {
    const site = await makeSite();
    const text = `State: published\n# two\n\n---\nItem: ${ABOUT}\nChange: note\nNote: x\nNote-Action: add`;
    const { seen } = await save(site.desk, { path: BUDGET, content: page("Budget", `Item: ${ABOUT}\n`) });
    assert.deepEqual(texts(await addNote(site.desk, { path: BUDGET, text, lines: line(4) })), [text]);
    assert.equal((await site.item(BUDGET)).state.id, "draft");
    await save(site.desk, { path: BUDGET, content: page("Budget") });

    const adding = (more) => () => addNote(site.desk, { path: BUDGET, text: "Hm", ...more });
    await assertRefused(site, adding({ text: " \n" }), "usage", /empty/);
    await assertRefused(site, adding({ text: "x".repeat(20_001) }), "too-large");
    await assertRefused(site, adding({ lines: line(99) }), "usage", /from 1 to 9/);
    await assertRefused(site, adding({ lines: line(4), expect: seen }), "stale");
    await assertRefused(site, () => answerNote(site.desk, { path: BUDGET, id: "x", action: "resolve" }), "not-found");
    await moveTo(site.desk, BUDGET, "published");
    assert.deepEqual(await listNotes(site.desk, ABOUT), []);
  });

  it("a note that was replayed without the file it was written on keeps its id and finds its line", async () => {
    const site = await makeSite();
    const { draft } = await save(site.desk, { path: BUDGET, content: page("Budget", `Top.\n${VOTE}\n`) });
    const { id } = await addNote(site.desk, { path: BUDGET, text: "Sure?", lines: line(5) });
    const message = site.git("log", "-1", "--format=%B", draft.ref).replace(draft.blob, "1".repeat(40));
    onBranch(site, draft.ref.replace("refs/heads/", ""), () =>
      site.git("commit", "-q", "--amend", "--allow-empty", "-m", message),
    );
    await save(site.desk, { path: BUDGET, content: page("Budget", `${VOTE}\n`) });
    const note = await answerNote(site.desk, { path: BUDGET, id, action: "reply", text: "Yes." });
    assert.deepEqual([note.lines, note.outdated], [line(4), false]);
  });

  it("a new item at a deleted one's path has none of its notes", async () => {
    const site = await makeSite();
    await addNote(site.desk, { path: BUDGET, text: "Old." });
    await remove(site.desk, { path: BUDGET });
    await moveTo(site.desk, BUDGET, "published");
    assert.equal((await create(site.desk, { type: "article", title: "Budget" })).path, BUDGET);
    await moveTo(site.desk, BUDGET, "published");
    assert.deepEqual(await listNotes(site.desk, BUDGET), []);
  });

  it("the command line adds, answers and lists notes", async () => {
    const { folder } = await makeSite();
    const note = (...args) => cli(folder, ["note", ...args]);
    const { id, lines, quote } = (await note("add", BUDGET, "--line", "4-6", "-m", "Thin.", "--json")).json;
    assert.deepEqual([lines, quote], [line(4, 6), "First."]);
    assert.match((await note("resolve", BUDGET, id, "-m", "Done")).stdout, /resolved {2}Lines 4–6.*Resolved\. Done/s);
    const [open, bad] = await Promise.all([
      note("list", BUDGET, "--open", "--json"),
      note("add", BUDGET, "--line", "top", "-m", "Hm"),
    ]);
    assert.deepEqual([open.json, bad.status], [[], 2]);
  });
});

describe("a note's place", () => {
  const before = linesOf(`Top.\n\n${VOTE}\n\nEnd of the story.\n`);
  const cases = {
    "moves down with its line": [`New.\n\nTop.\n\n${VOTE}\n\nEnd of the story.\n`, 5],
    "stays on a line that was mended": ["Top.\n\nA lead.\nThe council voted nine to two on Monday.\n", 4],
    "follows a paragraph that was moved": [`Top.\n\nEnd of the story.\n\n\n${VOTE}\n`, 6],
    "is the same with other line ends": [`Top.\r\n\r\n${VOTE}\r\n`, 3],
    "is outdated when its text was removed": ["Top.\n\nEnd of the story.\n", undefined],
    "is outdated when other text took its place": ["Top.\n\nRain is due.\n\nEnd of the story.\n", undefined],
  };
  for (const [behaviour, [text, expected]] of Object.entries(cases)) {
    it(`${behaviour}, with or without the old text`, () => {
      for (const old of [before, undefined]) {
        const { from, outdated } = anchorTracker(old, linesOf(text as string))(anchorIn(before, line(3)));
        assert.equal(outdated ? undefined : from, expected);
      }
    });
  }

  it("grows with lines that are added inside it", () => {
    const now = linesOf(`Top.\n\nMore.\n\n${VOTE}\n`);
    assert.deepEqual(anchorTracker(before, now)(anchorIn(before, line(1, 3))), { ...line(1, 5), outdated: false });
  });
});
