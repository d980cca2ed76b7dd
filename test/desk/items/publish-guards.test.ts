import assert from "node:assert/strict";
import { Catalog } from "../../../src/catalog/catalog";
import { editInline } from "../../../src/desk/components/inline";
import { save } from "../../../src/desk/items/save";
import { transition } from "../../../src/desk/items/transition";
import { addNote } from "../../../src/desk/notes/write-notes";
import { draftOf, guarded } from "../../support/pushes";
import { BUDGET, FERRY, makeSite, moveTo, page } from "../../support/site";
import { EDITOR, OFFICE, setting, structuredSite } from "../../support/structured";

/** A desk on which `rival` acts just before each of the first `times` moves of refs. */
function racing({ desk }, rival, times = 1) {
  const moveRefs = async (...args) => {
    if (times-- > 0) await rival();
    return desk.repository.moveRefs(...args);
  };
  const repository = { ...desk.repository, moveRefs };
  return desk.withRepository(repository, new Catalog(repository));
}

async function drafted() {
  const site = await guarded(makeSite());
  site.commit("admin", draftOf(BUDGET), { [BUDGET]: page("Reviewed") }, { from: "main" });
  return site;
}

describe("a publish that loses a race", () => {
  it("is stale if its draft or its live text changed meanwhile, and puts nothing live", async () => {
    const site = await drafted();
    const rivals = [
      () => site.commit("admin", draftOf(BUDGET), { [BUDGET]: page("Unreviewed") }),
      () => site.commit("admin", "main", { [BUDGET]: `${page("Budget")}Hot-fix.\n` }),
      () => moveTo(site.desk, BUDGET, "archived", { live: true }),
    ];
    for (const rival of rivals)
      await assert.rejects(moveTo(racing(site, rival), BUDGET, "published"), { code: "stale" });
    assert.equal(site.git("log", "--oneline", "-G", "eviewed", "main"), "");
  });

  it("to another item keeps both, and gives up as stale if it never wins", async () => {
    const site = await drafted();
    const rival = () => site.commit("admin", "main", { [FERRY]: page("Rival") });
    await assert.rejects(moveTo(racing(site, rival, Infinity), BUDGET, "published"), { code: "stale" });
    await moveTo(racing(site, rival), BUDGET, "published");
    assert.match(site.git("show", `main:${BUDGET}`, `main:${FERRY}`), /Reviewed[^]*Rival/);
  });
});

describe("a draft's branch", () => {
  it("is never taken from another branch that has its name, nor from a save at the same moment", async () => {
    const site = await guarded(makeSite());
    site.commit("admin", draftOf(BUDGET), { "notes.js": "" }, { from: "main" });
    const stray = site.git("rev-parse", draftOf(BUDGET));
    await save(site.desk, { path: BUDGET, content: page("First") });
    assert.equal(site.git("rev-parse", draftOf(BUDGET)), stray);
    const rival = () => save(site.desk, { path: BUDGET, content: page("Rival") });
    await assert.rejects(save(racing(site, rival), { path: BUDGET, content: page("Late") }), { code: "stale" });
    assert.equal(await site.text(BUDGET), page("Rival"));
  });
});

describe("the revision that was seen", () => {
  it("is stale once its item is removed, and a path that it never had is not found", async () => {
    const site = await guarded(makeSite());
    const expect = site.git("rev-parse", "main");
    site.commit("admin", "main", { [BUDGET]: null });
    const context = await site.desk.begin();
    await assert.rejects(context.load({ path: BUDGET, expect }), { code: "stale" });
    await assert.rejects(context.load({ path: "content/news/never.md", expect }), { code: "not-found" });
  });

  it("stays the latest through a note, and the live one stands for it only in an action on the live text", async () => {
    const site = await drafted();
    const [live, seen] = site.git("rev-parse", "main", draftOf(BUDGET)).split("\n");
    await addNote(site.desk, { path: BUDGET, text: "Good." });
    site.commit("admin", "main", { [FERRY]: page("Other") });
    const context = await site.desk.begin();
    const load = (expect, of?) =>
      context.load({ path: BUDGET, expect }, of).then(
        () => "current",
        ({ code }) => code,
      );
    assert.deepEqual(
      [await load(seen), await load(live), await load(live, "live"), await load("nothing")],
      ["current", "stale", "current", "not-found"],
    );
  });
});

describe("bound drafts", () => {
  async function bound() {
    const site = await guarded(structuredSite());
    const edits = setting("address", "New");
    await editInline(site.desk, { path: EDITOR, field: ["office"], edits, scope: "everywhere" });
    return site;
  }

  it("follow each other into review only from the same state", async () => {
    const site = await bound();
    await moveTo(site.desk, EDITOR, "needs_review", { expect: site.git("rev-parse", draftOf(EDITOR)) });
    assert.equal((await site.item(OFFICE)).state.id, "needs_review");
    site.commit("admin", draftOf(OFFICE), { [OFFICE]: `${await site.text(OFFICE)}Edited.\n` });
    await moveTo(site.desk, EDITOR, "needs_review");
    assert.equal((await site.item(OFFICE)).state.id, "draft");
  });

  it("go live on seen revisions only if both were seen", async () => {
    const site = await bound();
    const [host, shared] = [EDITOR, OFFICE].map((path) => ({ path, expect: site.git("rev-parse", draftOf(path)) }));
    const publish = (...items) => transition(site.desk, { items, to: "published" });
    await assert.rejects(publish(host, { path: OFFICE }), { code: "stale" });
    await publish(host, shared);
    assert.equal(site.git("branch", "--list", "drafts/*"), "");
  });
});
