import assert from "node:assert/strict";
import { parseAssignment } from "../../../src/content/front-matter/assignment";
import { check } from "../../../src/desk/check/check";
import { adoptChanges } from "../../../src/desk/items/adopt-changes";
import { recover } from "../../../src/desk/items/discard";
import { remove } from "../../../src/desk/items/remove";
import { setFields } from "../../../src/desk/items/save";
import { status } from "../../../src/desk/items/status";
import { writeFiles } from "../../support/git";
import { assertRefused, BUDGET, makeSite, moveTo, page, PEOPLE } from "../../support/site";
import { lastChanged, setting } from "../../support/structured";

describe("everyday slips", () => {
  it("a picture that was put beside a bundle's page moves to the draft with it", async () => {
    const [path, picture] = ["content/news/trip/index.md", "content/news/trip/img/b.jpg"];
    const site = await makeSite({ files: { [path]: page("Trip") } });
    writeFiles(site.folder, { [path]: page("Trip", "![](img/b.jpg)\n"), [picture]: "jpeg" });
    await adoptChanges(site.desk, { path });
    assert.equal(site.git("status", "--porcelain"), "");
    await moveTo(site.desk, path, "published");
    assert.deepEqual(lastChanged(site), [picture, path]);
  });

  it("a deleted archived item can be recovered as a draft", async () => {
    const site = await makeSite();
    await moveTo(site.desk, BUDGET, "archived");
    await remove(site.desk, { path: BUDGET });
    assert.equal((await recover(site.desk, { path: BUDGET })).state.id, "draft");
    await moveTo(site.desk, BUDGET, "published");
    assert.equal(await site.text(BUDGET, "live"), page("Budget"));
  });

  it("a hot-fix keeps the draft's headline out of the log, and the status then shows their conflict", async () => {
    const site = await makeSite();
    await setFields(site.desk, { path: BUDGET, edits: setting("title", "Embargoed") });
    await setFields(site.desk, { path: BUDGET, edits: setting("title", "Fixed"), live: true });
    assert.equal(site.git("log", "-1", "--format=%s"), "Hot-fix: Fixed");
    assert.ok((await status(site.desk, BUDGET)).inConflict);
    await assertRefused(site, () => moveTo(site.desk, BUDGET, "published"), "conflict", /--show.*--from.*--keep/);
  });

  it("one value for a list stays a list", () => {
    assert.deepEqual(
      ["tags=b", "tags="].map((text) => parseAssignment(text, { tags: ["a"] }).value),
      [["b"], []],
    );
  });

  it("check finds a mistake in the configuration before it is committed", async () => {
    const site = await makeSite({ people: true });
    writeFiles(site.folder, { ".copydesk/people.yml": PEOPLE.replace("own article", "own articles") });
    const found = (await check(site.desk)).find(({ kind }) => kind === "unapplied-config");
    assert.deepEqual([found.severity, found.line], ["error", 3]);
  });
});
