import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { check } from "../../../src/desk/check/check";
import { conflictOf, mergeLive } from "../../../src/desk/items/merge";
import { history } from "../../../src/desk/items/revisions";
import { save } from "../../../src/desk/items/save";
import { unpublish } from "../../../src/desk/items/transition";
import { commitFiles } from "../../support/git";
import { assertRefused, BUDGET, makeSite, moveTo, page } from "../../support/site";

const path = BUDGET;

async function siteWithDraft(engine?) {
  const site = await makeSite({ engine });
  const { seen } = await save(site.desk, { path, content: page("Cuts") });
  return { ...site, tip: seen };
}

for (const engine of ["system", "embedded"]) {
  describe(`a pending draft (${engine})`, () => {
    it("stays through a hot-fix, and publishing it keeps both changes", async () => {
      const site = await siteWithDraft(engine);
      const fixed = await save(site.desk, { path, content: page("Budget").replace("Last", "End"), live: true });
      assert.deepEqual([fixed.seen, fixed.pending], [site.tip, true]);
      await moveTo(site.desk, path, "published");
      assert.equal(await site.text(path, "live"), page("Cuts").replace("Last", "End"));
      assert.equal((await history(site.desk, path)).length, 4);
    });

    it("stops at a conflict, and goes live once the conflict is settled", async () => {
      const site = await siteWithDraft(engine);
      const { desk } = site;
      await save(desk, { path, content: page("Savings"), live: true });
      await assertRefused(site, () => moveTo(desk, path, "published"), "conflict");
      await assertRefused(site, () => mergeLive(desk, { path }), "conflict");
      assert.deepEqual(
        (await check(desk)).map(({ kind }) => kind),
        ["conflict"],
      );
      const { text, item } = await conflictOf(desk, path);
      assert.match(Buffer.from(text.marked).toString(), /<{7} Draft\ntitle: Cuts\n={7}\ntitle: Savings\n>{7} Live/);
      await assertRefused(site, () => mergeLive(desk, { path, content: text.marked }), "conflict", /markers/);
      await mergeLive(desk, { path, content: Buffer.from(page("Both")), liveBlob: item.live.blob });
      await moveTo(desk, path, "published");
      assert.equal(await site.text(path, "live"), page("Both"));
    });
  });
}

describe("a pending draft", () => {
  it("stays through a take-down, and publishing it brings the page back", async () => {
    const site = await siteWithDraft();
    await unpublish(site.desk, { path });
    const item = await site.item(path);
    assert.deepEqual([item.seen, item.published, item.live.state.id], [site.tip, false, "archived"]);
    await assertRefused(site, () => save(site.desk, { path, content: page("Fix"), live: true }), "no-transition");
    await moveTo(site.desk, path, "published");
    assert.equal(await site.text(path, "live"), page("Cuts"));
    assert.equal(site.git("ls-files", ".copydesk/offline"), "");
  });

  it("does not go live when the live revision is restored", async () => {
    const site = await siteWithDraft();
    await unpublish(site.desk, { path });
    assert.equal((await moveTo(site.desk, path, "published", { live: true })).pending, true);
    assert.equal(await site.text(path, "live"), page("Budget"));
  });

  it("can settle a conflict by keeping one side", async () => {
    for (const [keep, title] of [
      ["draft", "Cuts"],
      ["live", "Savings"],
    ] as const) {
      const site = await siteWithDraft();
      commitFiles(site.folder, { [path]: page("Savings") });
      assert.equal((await mergeLive(site.desk, { path, keep })).title, title);
      assert.deepEqual(await check(site.desk), []);
    }
  });

  it("refuses a settlement that was made against an older live text", async () => {
    const site = await siteWithDraft();
    const liveBlob = (await site.item(path)).live.blob;
    commitFiles(site.folder, { [path]: page("Savings") });
    await assertRefused(site, () => mergeLive(site.desk, { path, content: Buffer.from("x"), liveBlob }), "stale");
  });

  it("does not silently bring back a page that was removed meanwhile", async () => {
    const site = await siteWithDraft();
    rmSync(join(site.folder, path));
    commitFiles(site.folder, {});
    await assertRefused(site, () => moveTo(site.desk, path, "published"), "conflict", /removed/);
    await mergeLive(site.desk, { path, keep: "draft" });
    assert.equal((await moveTo(site.desk, path, "published")).title, "Cuts");
  });

  it("a broken hot-fix is refused", async () => {
    const site = await siteWithDraft();
    await assertRefused(site, () => save(site.desk, { path, content: page("[open"), live: true }), "invalid-content");
  });
});
