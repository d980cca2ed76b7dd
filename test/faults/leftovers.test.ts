import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { scheduleIndexOf } from "../../src/catalog/schedule-index";
import { history } from "../../src/desk/items/revisions";
import { save } from "../../src/desk/items/save";
import { list } from "../../src/desk/lists/list";
import { locksIn, MAIN } from "../git/engines";
import { commitFiles, git, scratchFolder, writeFiles } from "../support/git";
import { assertRefused, BUDGET, makeSite, moveTo, openDesk, page, siteFolder } from "../support/site";

const rewriting = (change) => (file) => writeFileSync(file, change(readFileSync(file, "utf8")));

const DAMAGE = {
  missing: (file) => rmSync(file),
  empty: rewriting(() => ""),
  "cut short": rewriting((text) => text.slice(0, text.length / 2)),
  "without its last line": rewriting((text) => text.replace(/.*\n$/, "")),
  "all zeros": rewriting((text) => "\0".repeat(text.length)),
  "changed but still JSON": rewriting((text) => text.replace(/"[0-9a-f]{8}/, '"00000000')),
  "JSON of another shape": rewriting((text) => text.replace(/^.*/, '{"rows":1}')),
  "of another version": rewriting((text) => text.replace(/\n\d+ /, "\n999 ")),
  "a folder": (file) => (rmSync(file), mkdirSync(join(file, "inner"), { recursive: true })),
};

describe("a damaged cache", () => {
  let folder, answers, caches;
  const cacheFiles = () =>
    readdirSync(join(folder, ".git/copydesk"))
      .filter((name) => name.endsWith(".cache"))
      .map((name) => join(folder, ".git/copydesk", name));
  const contents = () => cacheFiles().map((file) => readFileSync(file, "utf8"));

  async function look() {
    const desk = await openDesk(folder);
    const items = await list(desk, { mine: true });
    const revisions = await history(desk, BUDGET);
    const index = await scheduleIndexOf(await desk.catalog.snapshot());
    return [items.map(({ title }) => title), revisions.map(({ commit }) => commit.oid), index];
  }

  before(async () => {
    folder = siteFolder();
    answers = await look();
    caches = contents();
    assert.ok(caches.length >= 3);
  });

  for (const [words, damage] of Object.entries(DAMAGE)) {
    it(`gives the same answers and is built again when it is ${words}`, async () => {
      cacheFiles().forEach((file) => damage(file));
      assert.deepEqual(await look(), answers);
      assert.deepEqual(contents(), caches);
    });
  }
});

describe("what was left behind", () => {
  it("an index lock whose process has ended goes at the next start, with no journal too", async () => {
    const folder = siteFolder();
    writeFiles(folder, { ".git/index.lock": `copydesk ${spawnSync("git", ["version"]).pid} 0 ${hostname()}\n` });
    await openDesk(folder);
    assert.deepEqual(locksIn(folder), []);
  });

  it("a journal is dropped when git has pruned the commit that it was about to publish", async () => {
    const folder = siteFolder();
    const moves = [{ ref: MAIN, from: git(folder, "rev-parse", "main"), to: "1".repeat(40) }];
    commitFiles(folder, { "later.txt": "" });
    writeFiles(folder, { ".git/copydesk/journal.json": JSON.stringify({ moves, reason: "publish" }) });
    await openDesk(folder);
    assert.deepEqual(locksIn(folder), []);
  });

  it("a working tree that was moved away with the live branch stops a publish until it is repaired", async () => {
    const site = await makeSite();
    const [linked, moved] = [join(scratchFolder(), "linked"), join(scratchFolder(), "moved")];
    site.git("switch", "-q", "--detach");
    site.git("worktree", "add", "-q", linked, "main");
    renameSync(linked, moved);
    await save(site.desk, { path: BUDGET, content: page("Budget passes") });
    await assertRefused(site, () => moveTo(site.desk, BUDGET, "published"), "dirty-worktree", /git worktree repair/);
    git(moved, "worktree", "repair");
    await moveTo(site.desk, BUDGET, "published");
    assert.equal(readFileSync(join(moved, BUDGET), "utf8"), page("Budget passes"));
  });
});
