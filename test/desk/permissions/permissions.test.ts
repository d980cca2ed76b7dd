import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { add, create } from "../../../src/desk/items/create";
import { discard } from "../../../src/desk/items/discard";
import { remove } from "../../../src/desk/items/remove";
import { revert } from "../../../src/desk/items/revert";
import { save } from "../../../src/desk/items/save";
import { status } from "../../../src/desk/items/status";
import { unpublish } from "../../../src/desk/items/transition";
import { list } from "../../../src/desk/lists/list";
import { commitFiles, writeFiles } from "../../support/git";
import { assertRefused, BUDGET, makeSite, moveTo, onBranch, page, PEOPLE } from "../../support/site";

const PROMOTED = PEOPLE.replace("Reporter, roles: [reporter]", "Reporter, roles: [admin]");

async function siteWithStory(people = PEOPLE) {
  const site = await makeSite({ people });
  const { path } = await create(site.reporter, { type: "article", title: "Tip" });
  return { site, path };
}

describe("a reporter cannot publish", () => {
  it("by a transition, a hot-fix, a take-down or a deletion", async () => {
    const { site, path } = await siteWithStory();
    const { reporter } = site;
    assert.deepEqual(
      (await status(reporter, path)).steps.map(({ to }) => to.id),
      ["draft", "needs_review"],
    );
    await assertRefused(site, () => moveTo(reporter, path, "published"), "not-permitted", /role Editor or Admin/);
    await moveTo(site.editor, path, "published");
    for (const action of [
      () => save(reporter, { path, content: page("Mine"), live: true }),
      () => moveTo(reporter, path, "published", { live: true }),
      () => unpublish(reporter, { path }),
      () => remove(reporter, { path }),
    ]) {
      await assertRefused(site, action, "not-permitted");
    }
  });

  it("by editing people.yml in the working tree, or on the branch that is checked out", async () => {
    const { site, path } = await siteWithStory();
    writeFiles(site.folder, { ".copydesk/people.yml": PROMOTED });
    await assertRefused(site, () => moveTo(site.reporter, path, "published"), "not-permitted");
    site.git("switch", "-q", "-c", "mine");
    commitFiles(site.folder, {});
    await assertRefused(site, () => moveTo(site.reporter, path, "published"), "not-permitted");
  });

  it("by a revert to a published revision", async () => {
    const { site, path } = await siteWithStory(PEOPLE.replace("[create article,", "[revert, create article,"));
    const { seen: revision } = await moveTo(site.editor, path, "published");
    const { seen: live } = await save(site.editor, { path, content: page("Corrected"), live: true });
    assert.equal((await revert(site.reporter, { path, revision })).state.id, "draft");
    assert.equal(site.git("rev-parse", "main"), live);
  });

  it("by typing a trailer into a log message, or committing one on the draft", async () => {
    const { site, path } = await siteWithStory();
    const message = `Done\n\nItem: ${path}\nState: published\nTransition: publish`;
    assert.equal((await save(site.reporter, { path, content: page("Two"), message })).state.id, "draft");
    assert.equal(site.git("log", "-1", "--format=%(trailers:key=State,valueonly)", `drafts/${path}`), "draft\n");
    onBranch(site, `drafts/${path}`, () => commitFiles(site.folder, {}, message));
    const item = await site.item(path);
    assert.deepEqual([item.state.id, item.published], ["draft", false]);
  });
});

describe("permissions", () => {
  it("an item stays its first author's, through edits by others and through publishing", async () => {
    const { site, path } = await siteWithStory();
    const freelancer = site.as("freelancer");
    for (const step of [
      () => save(site.editor, { path, content: page("Cut") }),
      () => moveTo(site.editor, path, "published"),
    ]) {
      await step();
      await assertRefused(
        site,
        () => save(freelancer, { path, content: "x" }),
        "not-permitted",
        /belongs to reporter@/,
      );
      assert.deepEqual(
        (await list(site.reporter, { mine: true })).map(({ path }) => path),
        [path],
      );
    }
    assert.equal((await save(site.reporter, { path, content: page("Again") })).pending, true);
    await assertRefused(site, () => save(site.reporter, { path: BUDGET, content: "x" }), "not-permitted");
  });

  it("during review an editor's save keeps the state, and the reporter can neither edit nor discard", async () => {
    const { site, path } = await siteWithStory();
    await moveTo(site.reporter, path, "needs_review");
    await assertRefused(site, () => save(site.reporter, { path, content: "x" }), "not-permitted");
    await assertRefused(site, () => discard(site.reporter, { path }), "not-permitted");
    assert.equal((await save(site.editor, { path, content: "x" })).state.id, "needs_review");
  });

  it("someone who may bypass the workflow takes a step that it lacks, and the revision says so", async () => {
    const { site, path } = await siteWithStory(PEOPLE.replace('["*"]', '["*", bypass workflow]'));
    await assertRefused(site, () => moveTo(site.editor, path, "archived"), "no-transition");
    assert.equal((await moveTo(site.desk, path, "archived")).state.id, "archived");
    assert.equal(site.git("log", "-1", "--format=%(trailers:key=Transition,valueonly)"), "bypass\n");
  });

  it("without a git identity one can look but not write", async () => {
    const site = await makeSite();
    site.git("config", "--remove-section", "user");
    assert.equal((await list(site.desk)).length, 3);
    await assertRefused(site, () => save(site.desk, { path: BUDGET, content: "x" }), "no-identity");
  });

  it("a path outside the repository, inside .git or .copydesk, or through a link is no item", async () => {
    const site = await makeSite();
    symlinkSync("../pages", join(site.folder, "content/news/linked"));
    symlinkSync("budget.md", join(site.folder, "content/news/alias.md"));
    const expect = commitFiles(site.folder, {});
    const paths = ["../a.md", "/a.md", "content/news/../../a.md", ".git/a.md", ".copydesk/config.yml"];
    for (const path of [...paths, "content/news/linked/about.md", "content/news/alias.md"]) {
      await assertRefused(site, () => add(site.desk, { path, content: Buffer.from("x") }), "invalid-path");
      await assertRefused(site, () => save(site.desk, { path, content: "x", expect }), "invalid-path");
    }
  });
});
