import assert from "node:assert/strict";
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { check } from "../../src/desk/check/check";
import { list } from "../../src/desk/lists/list";
import { workbench } from "../../src/desk/workbench/workbench";
import { generate } from "../../src/samples/generate/generate";
import { git, scratchFolder } from "../support/git";
import { cli, moveTo, openDesk } from "../support/site";

describe("generating a site", () => {
  const size = { items: 60, drafts: 10, commits: 50, people: 9, seed: 3 };
  let folder;
  before(async () => ({ folder } = await generate(scratchFolder(), size)));

  it("gives a sound site of the size asked for, with work in every state", async () => {
    const desk = await openDesk(folder);
    const items = await list(desk);
    assert.equal(items.length, 60);
    assert.equal(items.filter(({ draft }) => draft).length, 10);
    assert.equal(git(folder, "rev-list", "--count", "main"), "50");
    assert.equal((await desk.begin()).rules.people.byAddress.size, 9);
    const states = new Set(items.map(({ state }) => state.id));
    assert.deepEqual([...states].sort(), ["archived", "draft", "needs_review", "published"]);
    assert.deepEqual(await check(desk), []);
    assert.equal(git(folder, "status", "--porcelain"), "");
    git(folder, "fsck", "--strict");
    const bytes = git(folder, "ls-tree", "-r", "--format=%(objectsize)", "main", "content").split("\n").map(Number);
    assert.ok(bytes.every((count) => count >= 2000 && count <= 4096));
  });

  it("gives the same commits for a seed without git, and others for another seed", async () => {
    const again = scratchFolder();
    const options = Object.entries(size).flatMap(([name, value]) => [`--${name}`, String(value)]);
    const { status, stderr } = await cli(again, ["generate", ".", ...options], { noGit: true });
    assert.equal(status, 0, stderr);
    assert.equal(git(again, "show-ref"), git(folder, "show-ref"));
    const other = await generate(scratchFolder(), { ...size, seed: 4 });
    assert.notEqual(git(other.folder, "rev-parse", "main"), git(folder, "rev-parse", "main"));
  });

  it("leaves drafts that the Editor can publish, even at the extremes of size", async () => {
    for (const extreme of [
      { items: 1, drafts: 1, commits: 2 },
      { items: 4, drafts: 4, commits: 23 },
      { items: 55, drafts: 1, commits: 3 },
    ]) {
      const made = await generate(scratchFolder(), { ...extreme, people: 3 });
      const desk = await openDesk(made.folder);
      assert.equal((await list(desk)).length, extreme.items);
      assert.equal(git(made.folder, "rev-list", "--count", "main"), String(extreme.commits));
      const [first] = (await workbench(desk)).shelves.review.rows;
      assert.equal((await moveTo(desk, first.item.path, "published")).published, true);
    }
  });

  it("refuses impossible sizes and a folder in use, and writes nothing", async () => {
    const target = join(scratchFolder(), "site");
    for (const options of [{ items: 0 }, { items: 1.5 }, { seed: NaN }, { items: 3, drafts: 4 }, { people: 2 }]) {
      await assert.rejects(generate(target, options), { code: "usage" });
    }
    assert.equal(existsSync(target), false);
    const used = scratchFolder();
    writeFileSync(join(used, "notes.txt"), "Mine");
    await assert.rejects(generate(used), { code: "already-exists" });
    assert.deepEqual(readdirSync(used), ["notes.txt"]);
  });
});
