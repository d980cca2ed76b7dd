import assert from "node:assert/strict";
import { create } from "../../../src/desk/items/create";
import { discard, listDiscarded, recover } from "../../../src/desk/items/discard";
import { move } from "../../../src/desk/items/move";
import { remove } from "../../../src/desk/items/remove";
import { revert } from "../../../src/desk/items/revert";
import { history } from "../../../src/desk/items/revisions";
import { save } from "../../../src/desk/items/save";
import { list } from "../../../src/desk/lists/list";
import { commitFiles } from "../../support/git";
import { ABOUT, assertRefused, BUDGET, FERRY, makeSite, moveTo, onBranch, openDesk, page } from "../../support/site";

const path = BUDGET;
const to = "content/news/2024/budget.md";

async function ownerOf(desk, path) {
  const snapshot = await desk.catalog.snapshot();
  return snapshot.ownerOf(await snapshot.item(path));
}

describe("discarding", () => {
  it("ends the draft, which can be recovered as it was even after git has pruned", async () => {
    const site = await makeSite();
    await save(site.desk, { path, content: page("Cuts") });
    const { seen } = await moveTo(site.desk, path, "needs_review");
    await discard(site.desk, { path });
    assert.equal((await site.item(path)).state.id, "published");
    site.git("gc", "-q", "--prune=now");
    assert.deepEqual(
      (await listDiscarded(await site.desk.catalog.snapshot())).map(({ title }) => title),
      ["Cuts"],
    );
    const item = await recover(site.desk, { path });
    assert.deepEqual([item.seen, item.state.id], [seen, "needs_review"]);
  });

  it("recovering never replaces a newer draft", async () => {
    const site = await makeSite();
    await assertRefused(site, () => discard(site.desk, { path }), "not-found");
    await save(site.desk, { path, content: page("One") });
    await discard(site.desk, { path });
    await save(site.desk, { path, content: page("Two") });
    await assertRefused(site, () => recover(site.desk, { path }), "already-exists");
  });
});

describe("deleting", () => {
  it("a live page goes through review", async () => {
    const site = await makeSite();
    await remove(site.desk, { path });
    const item = await moveTo(site.desk, path, "needs_review");
    assert.deepEqual([item.published, item.latest], [true, undefined]);
    assert.ok("gone" in (await moveTo(site.desk, path, "published")));
    assert.equal(site.git("log", "-1", "--format=%s"), "Deleted: Budget");
    assert.deepEqual(
      (await list(site.desk)).map(({ path }) => path),
      [FERRY, ABOUT],
    );
  });

  it("an item that the site does not show goes at once, and its draft can be recovered", async () => {
    const site = await makeSite();
    await moveTo(site.desk, FERRY, "archived");
    const { path } = await create(site.desk, { type: "article", title: "Tip" });
    for (const each of [FERRY, path]) assert.ok("gone" in (await remove(site.desk, { path: each })));
    assert.equal(site.git("ls-files", ".copydesk/offline"), "");
    assert.equal((await recover(site.desk, { path })).title, "Tip");
  });

  it("a new item at a deleted one's path has its own owner and history", async () => {
    const site = await makeSite();
    await remove(site.desk, { path });
    await moveTo(site.desk, path, "published");
    await create(site.reporter, { type: "article", title: "Budget" });
    await moveTo(site.desk, path, "published");
    assert.equal(await ownerOf(site.desk, path), "reporter@example.org");
    assert.equal((await history(site.desk, path)).length, 2);
  });

  it("a new item has its own owner also where plain git removed the old one", async () => {
    const site = await makeSite();
    site.git("rm", "-q", path);
    commitFiles(site.folder, {});
    await create(site.reporter, { type: "article", title: "Budget" });
    await moveTo(site.desk, path, "published");
    assert.equal(await ownerOf(site.desk, path), "reporter@example.org");
  });

  it("a proposed deletion that plain git has overtaken stays in sight, so that it can be ended", async () => {
    const site = await makeSite();
    await remove(site.desk, { path });
    site.git("rm", "-q", path);
    commitFiles(site.folder, {});
    await discard(site.desk, { path });
    assert.equal((await create(site.desk, { type: "article", title: "Budget" })).path, path);
  });
});

for (const engine of ["system", "embedded"]) {
  describe(`moving (${engine})`, () => {
    it("a live page goes through review, and its history and owner follow", async () => {
      const site = await makeSite({ engine });
      const first = site.git("rev-parse", "main");
      await save(site.editor, { path, content: page("Cuts") });
      onBranch(site, `drafts/${path}`, () => commitFiles(site.folder, { [path]: page("Savings") }));
      await move(site.editor, { path, to });
      const { seen: expect } = await save(site.editor, { path, content: page("Moved") });
      assert.equal(site.git("ls-files", path, to), path);
      assert.equal((await moveTo(site.editor, to, "published", { expect })).path, to);
      assert.equal(site.git("ls-files", path, to), to);
      const states = (await history(site.desk, to)).map(({ state }) => state.id);
      assert.deepEqual(states, ["published", "draft", "draft", "draft", "draft", "published"]);
      assert.equal(await ownerOf(site.desk, to), "admin@example.org");
      assert.equal((await revert(site.desk, { path: to, revision: first })).title, "Budget");
    });

    it("a new item takes its path at once, and leaves no claim on the old one", async () => {
      const site = await makeSite({ engine });
      const { path } = await create(site.reporter, { type: "article", title: "Tip" });
      assert.equal((await move(site.editor, { path, to })).path, to);
      await moveTo(site.editor, to, "published");
      await create(site.as("freelancer"), { type: "article", title: "Tip" });
      await moveTo(site.editor, path, "published");
      for (const desk of [site.desk, await openDesk(site.folder, engine)]) {
        const owners = [await ownerOf(desk, to), await ownerOf(desk, path)];
        assert.deepEqual(owners, ["reporter@example.org", "freelancer@example.org"]);
      }
      assert.equal((await history(site.desk, to)).length, 3);
    });
  });
}

describe("moving", () => {
  it("a path that is taken, in any letter case, offline or by another draft, is refused", async () => {
    const site = await makeSite();
    await moveTo(site.desk, ABOUT, "archived");
    await move(site.desk, { path: FERRY, to });
    for (const taken of ["content/news/FERRY.md", ABOUT, to]) {
      await assertRefused(site, () => move(site.desk, { path, to: taken }), "already-exists");
    }
    await assertRefused(site, () => move(site.desk, { path, to: "layouts/a.md" }), "invalid-path");
  });

  it("a move can be called off, and a hot-fix made meanwhile goes along with one that is not", async () => {
    const site = await makeSite();
    await move(site.desk, { path, to });
    assert.equal((await move(site.desk, { path, to: path })).draft.moveTo, undefined);
    await move(site.desk, { path, to });
    await save(site.desk, { path, content: page("Fixed"), live: true });
    assert.equal((await moveTo(site.desk, path, "published")).title, "Fixed");
  });
});
