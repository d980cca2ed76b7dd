import assert from "node:assert/strict";
import { create } from "../../../src/desk/items/create";
import { mergeLive } from "../../../src/desk/items/merge";
import { move } from "../../../src/desk/items/move";
import { save } from "../../../src/desk/items/save";
import { addNote, answerNote } from "../../../src/desk/notes/write-notes";
import { claiming, draftOf, guarded } from "../../support/pushes";
import { heldBy, sectionedSite, story } from "../../support/sections";
import { BUDGET, FERRY, makeSite, moveTo, page, PEOPLE } from "../../support/site";

const TIP = "content/news/tip.md";
const start = (site, role, path, files, message?) => site.commit(role, draftOf(path), files, { from: "main", message });
const add = (site, role, path, files, message?) => site.commit(role, draftOf(path), files, { message });
const startTip = (site) => start(site, "reporter", TIP, { [TIP]: page("Tip") }, claiming(TIP, "draft", "draft"));
const submitTip = (site) => add(site, "reporter", TIP, {}, claiming(TIP, "draft", "needs_review"));
const editingAny = () => guarded(makeSite({ people: PEOPLE.replace("edit own article", "edit any article") }));

describe("verify, of a draft,", () => {
  it("takes the right to create its type, and refuses a new item that starts in review", async () => {
    const site = await guarded();
    const begin = (path, state) =>
      site.push("reporter", () => start(site, "reporter", path, { [path]: page("A") }, claiming(path, state, state)));
    assert.equal(await begin(TIP, "draft"), "accepted");
    assert.equal(await begin("content/pages/new.md", "draft"), "not-permitted");
    assert.equal(await begin(TIP, "needs_review"), "not-permitted");
  });

  it("judges every new commit by its own author, and none that the server has", async () => {
    const site = await guarded();
    startTip(site);
    const edits = (...roles) => roles.forEach((role) => add(site, role, TIP, { [TIP]: page(role) }));
    const { refusals } = await site.verdict({}, () => edits("freelancer", "editor"));
    assert.deepEqual(
      refusals.map(({ ref, item, code, subject }) => [ref, item, code, subject]),
      [[`refs/heads/${draftOf(TIP)}`, TIP, "not-permitted", "Change files"]],
    );
    assert.equal(await site.push("reporter", () => edits("editor")), "unproven-author");
    assert.equal(await site.push("editor", () => edits("editor")), "accepted");
  });

  it("keeps an edit in review only for someone who may edit there", async () => {
    const site = await guarded();
    startTip(site);
    assert.equal(await site.push("reporter", () => submitTip(site)), "accepted");
    submitTip(site);
    const edit = (role) =>
      site.push(role, () => add(site, role, TIP, { [TIP]: page("B") }, claiming(TIP, "needs_review", "needs_review")));
    assert.deepEqual([await edit("reporter"), await edit("editor")], ["not-permitted", "accepted"]);
  });

  it("counts a new bond as an edit, which can't be slipped into a transition", async () => {
    const site = await guarded();
    startTip(site);
    const message = claiming(TIP, "draft", "needs_review", `With: ${BUDGET}`);
    assert.equal(await site.push("reporter", () => add(site, "reporter", TIP, {}, message)), "not-permitted");
  });

  it("asks for the rights to delete, to revert and to move to another type, beside edit access", async () => {
    const site = await editingAny();
    const step = (...trailers) => claiming(BUDGET, "published", "draft", ...trailers);
    const moving = (to) => [{ [BUDGET]: null, [to]: page("Budget") }, step(`Move-To: ${to}`)];
    const push = (role, [files, message]) => site.push(role, () => start(site, role, BUDGET, files, message));
    for (const change of [
      [{ [BUDGET]: null }, step()],
      [{ [BUDGET]: page("Older") }, step("Change: revert")],
      moving("content/pages/budget.md"),
    ])
      assert.deepEqual([await push("reporter", change), await push("editor", change)], ["not-permitted", "accepted"]);
    assert.equal(await push("reporter", moving("content/news/moved.md")), "accepted");
  });

  it("refuses another file that rides along, a second branch, and a branch that changes its item", async () => {
    const site = await guarded();
    start(site, "editor", BUDGET, { [BUDGET]: page("A") }, claiming(BUDGET, "published", "draft"));
    const push = (work) => site.push("editor", work);
    assert.equal(await push(() => add(site, "editor", BUDGET, { "x.js": "" })), "foreign-changes");
    assert.equal(await push(() => start(site, "editor", "other", { "x.js": "" })), "foreign-changes");
    assert.equal(await push(() => start(site, "editor", "other", { [BUDGET]: page("B") })), "conflict");
    assert.equal(await push(() => site.git("branch", "-m", draftOf(BUDGET), draftOf("other"))), "accepted");
    const turned = { [BUDGET]: page("Budget"), [TIP]: page("Tip") };
    assert.equal(
      await push(() => add(site, "editor", BUDGET, turned, claiming(TIP, "draft", "draft"))),
      "foreign-changes",
    );
  });

  it("refuses a rewrite, and a discard by someone who may not", async () => {
    const site = await guarded();
    startTip(site);
    const drop = (role) => site.push(role, () => site.git("branch", "-D", draftOf(TIP)));
    assert.equal(await site.push("editor", () => start(site, "editor", TIP, { [TIP]: page("B") })), "rewritten");
    assert.deepEqual([await drop("freelancer"), await drop("reporter")], ["not-permitted", "accepted"]);
    assert.equal(await drop(undefined), "accepted");
    submitTip(site);
    assert.deepEqual([await drop("reporter"), await drop("editor")], ["not-permitted", "accepted"]);
  });

  it("lets delete access end the draft of a new item, and not that of a live page", async () => {
    const people = `${PEOPLE}  cleaner@example.org: { roles: [cleaner] }\n`.replace(
      "roles:\n",
      'roles:\n  cleaner: { can: ["delete any *"] }\n',
    );
    const site = await guarded(makeSite({ people }));
    startTip(site);
    start(site, "editor", BUDGET, { [BUDGET]: page("A") });
    start(site, "editor", "stray", { "x.js": "" });
    const drop = (path) => site.push("cleaner", () => site.git("branch", "-D", draftOf(path)));
    assert.deepEqual([await drop(TIP), await drop(BUDGET)], ["accepted", "not-permitted"]);
    assert.equal(await drop("stray"), "accepted");
  });

  it("asks of a note and of a release what making them would have asked", async () => {
    const site = await guarded();
    startTip(site);
    const annotate = (role, ...trailers) =>
      site.push(role, () => add(site, role, TIP, {}, claiming(TIP, "draft", "draft", ...trailers)));
    assert.equal(await annotate("reporter", "Change: note"), "not-permitted");
    assert.equal(await annotate("reporter", "Change: release", "Release: Spring"), "accepted");
    assert.equal(await annotate("freelancer", "Change: release", "Release: Spring"), "not-permitted");
    const { id } = await addNote(site.editor, { path: TIP, text: "Source?" });
    assert.equal(
      await site.push("reporter", () => answerNote(site.reporter, { path: TIP, id, action: "resolve" })),
      "accepted",
    );
  });

  it("refuses a section that its author does not hold, on a new item and on a live one", async () => {
    const schemes = { desk: { children: { culture: heldBy("culture"), sport: null } } };
    const site = await guarded(sectionedSite(schemes, { [BUDGET]: story("culture") }));
    const push = (path, text) => site.push("culture", () => start(site, "culture", path, { [path]: text }));
    for (const path of [TIP, BUDGET]) assert.equal(await push(path, story("sport")), "outside-section");
    assert.equal(await push(TIP, story("culture")), "accepted");
  });

  it("accepts a renamed new item, a merge, and a draft begun before its page was archived", async () => {
    const site = await editingAny();
    const renamed = async () => {
      const { path } = await create(site.reporter, { type: "article", title: "First name" });
      await move(site.reporter, { path, to: TIP });
    };
    assert.equal(await site.push("reporter", renamed), "accepted");
    const overtaken = async () => {
      await save(site.reporter, { path: FERRY, content: page("Later") });
      await moveTo(site.editor, FERRY, "archived", { live: true });
    };
    assert.equal(await site.push(undefined, overtaken), "accepted");
    await save(site.reporter, { path: BUDGET, content: page("Later") });
    site.commit("editor", "main", { [BUDGET]: `${page("Budget")}More.\n` });
    assert.equal(await site.push("reporter", () => mergeLive(site.reporter, { path: BUDGET })), "accepted");
  });
});
