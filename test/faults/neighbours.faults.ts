import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { save } from "../../src/desk/items/save";
import { assertSound, locksIn, read } from "../git/engines";
import { git, writeFiles } from "../support/git";
import { assertRefused, BUDGET, makeSite, moveTo, page, siteFolder } from "../support/site";
import { startAction } from "./second-process";

const PATHS = Array.from({ length: 24 }, (_, number) => `content/news/story-${number}.md`);
const DRAFT = `refs/heads/drafts/${BUDGET}`;

/** Whether git did well is its own affair: it gives up when it meets a lock. */
async function repeat(folder, args, until) {
  let successes = 0;
  while (!until.ended) {
    await new Promise((resolve) =>
      execFile("git", args, { cwd: folder }, (error) => resolve((successes += Number(!error)))),
    );
  }
  return successes;
}

describe("work beside other programs", function () {
  this.timeout(300_000);

  for (const args of [["gc", "--quiet"], ["pack-refs", "--all"], ["status"]]) {
    it(`two processes, one on each engine, publish all their pages while git ${args[0]} runs again and again`, async () => {
      const folder = siteFolder({ files: Object.fromEntries(PATHS.map((path) => [path, page("Old")])) });
      const work = { ended: false };
      const neighbour = repeat(folder, args, work);
      const endings = await Promise.all(
        ["system", "embedded"].map(async (engine, half) => {
          const request = { paths: PATHS.filter((_, index) => index % 2 === half), text: page("New") };
          const { ended, close } = await startAction({ folder, engine, action: "publishPages", request });
          return close().then(() => ended);
        }),
      );
      work.ended = true;
      assert.ok((await neighbour) > 0);
      assert.deepEqual(endings, [{ code: "done" }, { code: "done" }]);
      for (const path of PATHS) assert.equal(read(folder, path), page("New"));
      assert.equal(git(folder, "rev-list", "--count", "main"), String(1 + PATHS.length * 3));
      assert.deepEqual([git(folder, "branch", "--list", "drafts/*"), locksIn(folder)], ["", []]);
      assertSound(folder);
    });
  }

  for (const engine of ["system", "embedded"]) {
    for (const name of ["index", "HEAD", "packed-refs", "refs/heads/main", DRAFT]) {
      it(`a left-over ${name}.lock is named and kept, and the publish works once it is gone (${engine})`, async () => {
        const site = await makeSite({ engine });
        await save(site.desk, { path: BUDGET, content: page("Budget passes") });
        const lock = join(site.folder, ".git", `${name}.lock`);
        writeFiles(site.folder, { [`.git/${name}.lock`]: "" });
        await assertRefused(site, () => moveTo(site.desk, BUDGET, "published"), "locked", new RegExp(`${name}.lock`));
        assert.ok(existsSync(lock));
        rmSync(lock);
        await moveTo(site.desk, BUDGET, "published");
        assert.deepEqual([read(site.folder, BUDGET), locksIn(site.folder)], [page("Budget passes"), []]);
        assertSound(site.folder);
      });
    }
  }
});
