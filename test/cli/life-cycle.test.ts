import assert from "node:assert/strict";
import { history } from "../../src/desk/items/revisions";
import { git, makeRepository } from "../support/git";
import { BUDGET, cli, makeSite, page } from "../support/site";

describe("the command line's life cycle", function () {
  this.timeout(180_000);

  it("runs from init to deletion with no git on the PATH", async () => {
    const folder = makeRepository({ "hugo.toml": "", [BUDGET]: page("Budget") });
    git(folder, "gc", "-q");
    const run = async (...args) => {
      const result = await cli(folder, [...args, "--json"], { noGit: true, input: page("Night bus", "Text.\n") });
      assert.equal(result.status, 0, result.stdout + result.stderr);
      return result.json;
    };
    const { types } = await run("init", "--yes");
    const { path, latest: first } = await run("new", types[0].id, "--title", "Night bus", "--set", "tags=[travel]");
    const { latest } = await run("save", path, "--from", "-");
    await run("transition", path, "--to", "needs_review", "--expect", latest);
    await run("transition", path, "--to", "published");
    assert.equal(git(folder, "show", `main:${path}`) + "\n", page("Night bus", "Text.\n"));
    assert.equal((await run("revert", path, first)).pending, true);
    assert.match((await run("diff", path)).patch, /^\+.*travel/m);
    await run("discard", path);
    await run("transition", path, "--to", "archived");
    assert.equal((await run("move", path, "content/news/bus.md")).moveTo, "content/news/bus.md");
    const [moved] = await run("transition", path, "--to", "published");
    const states = (await run("history", moved.path)).map(({ state }) => state);
    assert.deepEqual(states, ["published", "draft", "archived", "published", "needs_review", "draft", "draft"]);
    assert.equal((await run("delete", moved.path)).deleting, true);
    assert.equal((await run("transition", moved.path, "--to", "published"))[0].state, null);
    assert.equal(git(folder, "ls-files", "content"), BUDGET);
    assert.equal(git(folder, "status", "--porcelain"), "");
    git(folder, "fsck", "--strict");
  });

  for (const [engines, withoutGit] of Object.entries({
    "system git": [false, false, false],
    "the embedded engine": [true, true, true],
    "both engines": [true, false, true, false],
  })) {
    it(`each of several saves at once by ${engines} is in the history or was refused as stale`, async () => {
      const site = await makeSite();
      const saveAtOnce = (round, ...more) =>
        Promise.all(
          withoutGit.map(async (noGit, n) => {
            const name = `${round} ${n}`;
            const args = ["save", BUDGET, "--from", "-", "-m", name, "--json", ...more];
            const { status, json } = await cli(site.folder, args, { noGit, input: page(name) });
            if (status !== 0) assert.equal(json.error.code, "stale", json.error.message);
            return status === 0 ? [name] : [];
          }),
        ).then((names) => names.flat());
      const free = await saveAtOnce("Free");
      const bound = await saveAtOnce("Bound", "--expect", (await site.item(BUDGET)).seen);
      assert.deepEqual([free.length > 0, bound.length], [true, 1]);
      const saved = (await history(site.desk, BUDGET)).slice(0, -1);
      assert.deepEqual(saved.map(({ message }) => message).sort(), [...bound, ...free]);
      for (const { commit, message } of saved) assert.equal(await site.text(BUDGET, commit.oid), page(message));
    });
  }
});
