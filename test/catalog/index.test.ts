import fc from "fast-check";
import assert from "node:assert/strict";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { hasCode } from "../../src/base/errors";
import { Catalog } from "../../src/catalog/catalog";
import { add } from "../../src/desk/items/create";
import { discard, recover } from "../../src/desk/items/discard";
import { move } from "../../src/desk/items/move";
import { remove } from "../../src/desk/items/remove";
import { save } from "../../src/desk/items/save";
import { list } from "../../src/desk/lists/list";
import { commitFiles } from "../support/git";
import { BUDGET, CONFIG, FEATURING, FERRY, makeSite, moveTo, openDesk, page } from "../support/site";

const many = Object.fromEntries([...Array(20).keys()].map((n) => [`content/news/${n}.md`, page(`Story ${n}`)]));

async function contentsOf(catalog) {
  const snapshot = await catalog.refresh();
  const rows = new Map();
  for (const item of catalog.index.items.values()) {
    const { title, state, live, latest, draft } = item;
    const owner = await snapshot.ownerOf(item);
    rows.set(item.path, [
      title,
      state.id,
      live?.blob,
      live?.state.id,
      latest?.blob,
      draft?.tip.oid,
      draft?.base.oid,
      owner,
    ]);
  }
  return rows;
}

describe("the index", () => {
  it("a refresh reads only what changed, and a new process reads nothing that is cached", async () => {
    const site = await makeSite({ files: many });
    const filesRead = async ({ catalog }) => (await catalog.refresh(), catalog.summaries.filesRead);
    assert.deepEqual([await filesRead(site.desk), await filesRead(site.desk)], [23, 23]);
    commitFiles(site.folder, { [BUDGET]: page("Cuts"), "style.css": "" });
    assert.equal(await filesRead(site.desk), 24);
    assert.equal(site.desk.catalog.index.items.get(BUDGET).title, "Cuts");
    await moveTo(site.desk, FERRY, "archived");
    assert.equal(await filesRead(site.desk), 24);
    assert.equal(await filesRead(await openDesk(site.folder)), 0);
  });

  it("a listener hears of only the item that changed", async () => {
    const { desk } = await makeSite();
    const heard = [];
    desk.catalog.index.follow((before, after) => heard.push([before?.title, after?.title]));
    await desk.catalog.refresh();
    heard.length = 0;
    await save(desk, { path: BUDGET, content: page("Cuts") });
    await desk.catalog.refresh();
    assert.deepEqual(heard, [["Budget", "Cuts"]]);
  });

  it("a cache that is cut short, altered, garbled or gone changes nothing", async () => {
    const site = await makeSite();
    const expected = await contentsOf(site.desk.catalog);
    const folder = join(site.folder, ".git/copydesk");
    const caches = readdirSync(folder).filter((name) => name.endsWith(".cache"));
    assert.equal(caches.length, 2);
    for (const damage of [
      (file) => writeFileSync(file, readFileSync(file).subarray(0, 60)),
      (file) => writeFileSync(file, readFileSync(file, "utf8").replace(/Budget|admin/g, "Wrong")),
      (file) => writeFileSync(file, "\0\n{\n"),
      (file) => rmSync(file),
    ]) {
      for (const name of caches) damage(join(folder, name));
      assert.deepEqual(await contentsOf(new Catalog(site.desk.repository)), expected);
    }
  });

  it("follows a change of the configuration", async () => {
    const site = await makeSite();
    assert.equal((await list(site.desk)).length, 3);
    commitFiles(site.folder, {
      ".copydesk/config.yml": CONFIG.replace("    create:", `    exclude: ${FERRY}\n    create:`),
    });
    assert.equal((await list(site.desk)).length, 2);
  });

  it("is the same as a fresh one after any operations", async () => {
    const operations = {
      save: (site, path, n) => save(site.desk, { path, content: page(`Saved ${n}`) }),
      add: (site, path, n) => add(site.reporter, { path, content: Buffer.from(page(`New ${n}`)) }),
      submit: (site, path) => moveTo(site.desk, path, "needs_review"),
      publish: (site, path) => moveTo(site.editor, path, "published"),
      feature: (site, path) => moveTo(site.desk, path, "featured"),
      takeDown: (site, path) => moveTo(site.desk, path, "archived", { live: true }),
      discard: (site, path) => discard(site.desk, { path }),
      recover: (site, path) => recover(site.desk, { path }),
      remove: (site, path) => remove(site.desk, { path }),
      move: (site, path, n) => move(site.editor, { path, to: paths[n % paths.length] }),
      commit: (site, path, n) => commitFiles(site.folder, { [path]: page(`Plain ${n}\ndraft: ${n % 4 === 0}`) }),
      reset: (site) => site.git("rev-list", "--count", "main") !== "1" && site.git("reset", "-q", "--hard", "main^"),
    };
    const paths = [BUDGET, FERRY, "content/news/Tip.md"];
    const step = fc.tuple(fc.constantFrom(...Object.keys(operations), "publish", "publish"), fc.constantFrom(...paths));
    const property = fc.asyncProperty(fc.array(step, { minLength: 30, maxLength: 30 }), async (steps) => {
      const site = await makeSite({ workflows: FEATURING, engine: "embedded" });
      for (const [n, [name, path]] of steps.entries()) {
        try {
          await operations[name](site, path, n);
        } catch (error) {
          if (!hasCode(error, "no-transition", "not-found", "already-exists", "conflict", "foreign-changes"))
            throw error;
        }
        const updated = await contentsOf(site.desk.catalog);
        for (const cache of ["ledger", "summaries"])
          rmSync(join(site.folder, `.git/copydesk/${cache}.cache`), { force: true });
        assert.deepEqual(updated, await contentsOf(new Catalog(site.desk.repository)), `after step ${n}`);
      }
    });
    await fc.assert(property, { seed: 2, numRuns: 5, endOnFailure: true });
  });
});
