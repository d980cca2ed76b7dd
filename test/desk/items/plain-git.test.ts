import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { check } from "../../../src/desk/check/check";
import { adoptChanges } from "../../../src/desk/items/adopt-changes";
import { mergeLive } from "../../../src/desk/items/merge";
import { history } from "../../../src/desk/items/revisions";
import { save } from "../../../src/desk/items/save";
import { list } from "../../../src/desk/lists/list";
import { commitFiles, git, scratchFolder, writeFiles } from "../../support/git";
import { assertRefused, BUDGET, FERRY, makeSite, moveTo, onBranch, openDesk, page } from "../../support/site";

const path = BUDGET;
const DRAFT = `drafts/${path}`;

async function siteInReview() {
  const site = await makeSite();
  await save(site.desk, { path, content: page("Cuts") });
  await moveTo(site.desk, path, "needs_review");
  return site;
}

describe("plain git", () => {
  it("a commit on a draft shows up as an edit, which no approval survives", async () => {
    const site = await siteInReview();
    onBranch(site, DRAFT, () => commitFiles(site.folder, { [path]: page("By hand") }, "Retitle"));
    const item = await site.item(path);
    assert.deepEqual([item.title, item.state.id], ["By hand", "draft"]);
    await moveTo(site.desk, path, "published");
    const entry = (await history(site.desk, path)).find(({ message }) => message === "Retitle");
    assert.equal(entry.state.id, "draft");
  });

  it("an edit amended into a transition loses its state", async () => {
    const site = await siteInReview();
    onBranch(site, DRAFT, () => {
      writeFiles(site.folder, { [path]: page("Amended") });
      site.git("commit", "-q", "-a", "--amend", "--no-edit");
    });
    assert.equal((await site.item(path)).state.id, "draft");
  });

  it("a draft that changes another file is refused by name, until a merge leaves that file out", async () => {
    const site = await siteInReview();
    onBranch(site, DRAFT, () => commitFiles(site.folder, { "layouts/page.html": "new", [FERRY]: "other" }));
    await assertRefused(site, () => moveTo(site.desk, path, "published"), "foreign-changes", /ferry.*page\.html/);
    await mergeLive(site.desk, { path });
    await moveTo(site.desk, path, "published");
    assert.equal(site.git("diff", "--name-only", "main^", "main"), path);
  });

  it("a hand-made branch that changes one item is its draft, and any other is reported and left alone", async () => {
    const site = await makeSite();
    onBranch(site, "drafts/mine", () => commitFiles(site.folder, { [path]: page("Cuts") }));
    onBranch(site, "drafts/theme", () => commitFiles(site.folder, { "style.css": "" }));
    assert.equal((await save(site.desk, { path, content: page("More") })).draft.ref, "refs/heads/drafts/mine");
    assert.deepEqual(
      (await check(site.desk)).map(({ path }) => path),
      ["refs/heads/drafts/theme"],
    );
    await moveTo(site.desk, path, "published");
    assert.equal(site.git("branch", "--list", "drafts/*").trim(), "drafts/theme");
  });

  it("a draft merged by hand is published, and its branch is used again for the next", async () => {
    const site = await siteInReview();
    site.git("merge", "-q", DRAFT);
    const item = await site.item(path);
    assert.deepEqual([item.title, item.state.id, item.draft], ["Cuts", "published", undefined]);
    assert.equal((await save(site.desk, { path, content: page("Next") })).draft.ref, `refs/heads/${DRAFT}`);
  });

  it("a clone with the same branches shows the same states", async () => {
    const site = await siteInReview();
    await moveTo(site.desk, FERRY, "archived");
    const clone = scratchFolder();
    git(clone, "clone", "-q", site.folder, ".");
    git(clone, "branch", DRAFT, `origin/${DRAFT}`);
    const states = (await list(await openDesk(clone))).map(({ state }) => state.id);
    assert.deepEqual(states, ["needs_review", "archived", "published"]);
  });
});

for (const engine of ["system", "embedded"]) {
  describe(`moving changes to a draft (${engine})`, () => {
    it("merges them into the draft and puts the working file back", async () => {
      const site = await makeSite({ engine });
      await save(site.desk, { path, content: page("Cuts") });
      writeFiles(site.folder, { [path]: page("Budget").replace("Last", "End") });
      assert.equal((await adoptChanges(site.desk, { path })).clean, true);
      assert.equal(await site.text(path), page("Cuts").replace("Last", "End"));
      assert.equal(site.git("status", "--porcelain"), "");
      await assertRefused(site, () => adoptChanges(site.desk, { path }), "not-found");
    });

    it("makes a new item of an untracked file", async () => {
      const site = await makeSite({ engine });
      const path = "content/news/tip.md";
      writeFiles(site.folder, { [path]: page("Tip") });
      assert.equal((await adoptChanges(site.desk, { path })).item.title, "Tip");
      assert.equal(existsSync(join(site.folder, path)), false);
    });
  });
}

describe("moving changes to a draft", () => {
  it("keeps both sides of a clash, which then cannot go live", async () => {
    const site = await siteInReview();
    writeFiles(site.folder, { [path]: page("Savings") });
    assert.equal((await adoptChanges(site.desk, { path })).clean, false);
    assert.match(await site.text(path), /Cuts[^]*Savings/);
    await assertRefused(site, () => moveTo(site.desk, path, "published"), "invalid-content");
  });

  it("leaves the working file alone when it is refused", async () => {
    const site = await makeSite({ people: true });
    writeFiles(site.folder, { [path]: page("Mine") });
    await assertRefused(site, () => adoptChanges(site.reporter, { path }), "not-permitted");
    assert.equal(readFileSync(join(site.folder, path), "utf8"), page("Mine"));
  });
});
