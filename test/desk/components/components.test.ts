import assert from "node:assert/strict";
import { addComponent } from "../../../src/desk/components/components";
import { remove } from "../../../src/desk/items/remove";
import { revert } from "../../../src/desk/items/revert";
import { save, setFields } from "../../../src/desk/items/save";
import { describeState } from "../../../src/desk/items/status";
import { list } from "../../../src/desk/lists/list";
import { commitFiles } from "../../support/git";
import { assertRefused, moveTo, onBranch } from "../../support/site";
import {
  EDITOR,
  file,
  INTRO,
  lastChanged,
  OFFICE,
  QUOTE,
  REPORTER,
  setting,
  structuredSite,
} from "../../support/structured";

const blocksOnLive = (site) =>
  site
    .git("ls-tree", "-r", "--name-only", "main")
    .split("\n")
    .filter((path) => path.includes("blocks/"));

describe("owned components", () => {
  it("an edit at any depth is a revision of the host, and follows it through publish and revert", async () => {
    const site = await structuredSite();
    const first = site.git("rev-parse", "main");
    const host = await setFields(site.desk, { path: QUOTE, edits: setting("text", "Second quote") });
    assert.deepEqual([host.path, describeState(host)], [EDITOR, "Draft · live version is older"]);
    assert.equal(site.git("rev-parse", "main"), first);
    assert.ok(!(await list(site.desk)).some(({ path }) => path.includes("blocks/")));
    await assertRefused(site, () => moveTo(site.desk, QUOTE, "published"), "not-found", /no state of its own/);

    await moveTo(site.desk, EDITOR, "published");
    assert.deepEqual(lastChanged(site), [QUOTE]);
    await revert(site.desk, { path: EDITOR, revision: first });
    assert.match(await site.text(QUOTE), /First quote/);
    assert.match(await site.text(QUOTE, "live"), /Second quote/);
  });

  it("they leave the site with their host, come back with it, and are deleted with it", async () => {
    const site = await structuredSite();
    await moveTo(site.desk, EDITOR, "archived");
    assert.deepEqual(
      blocksOnLive(site),
      [INTRO, QUOTE].map((path) => `.copydesk/offline/${path}.archived`),
    );
    await setFields(site.desk, { path: QUOTE, edits: setting("text", "Back") });
    await moveTo(site.desk, EDITOR, "published");
    assert.deepEqual(blocksOnLive(site), [INTRO, QUOTE]);
    await remove(site.desk, { path: EDITOR });
    await moveTo(site.desk, EDITOR, "published");
    assert.deepEqual(blocksOnLive(site), []);
  });

  it("a new one goes live with its host, and one that is taken out of the field goes away", async () => {
    const site = await structuredSite();
    const add = (path) => addComponent(site.desk, { path, field: ["blocks"], edits: setting("text", "New") });
    const [outer, abandoned] = [await add(EDITOR), await add(EDITOR)];
    const inner = await add(outer.file);
    await setFields(site.desk, { path: EDITOR, edits: setting("blocks", [outer.file]) });
    await moveTo(site.desk, EDITOR, "published");
    assert.deepEqual(blocksOnLive(site), [outer.file, inner.file]);
    assert.equal(abandoned.file, "content/blocks/editor-2.md");
  });

  it("naming another item's component neither changes it nor takes it away", async () => {
    const site = await structuredSite();
    await setFields(site.desk, { path: REPORTER, edits: setting("blocks", [QUOTE]) });
    const claimed = /claimed by .*editor\.md/;
    await assertRefused(
      site,
      () => setFields(site.desk, { path: QUOTE, edits: setting("text", "X") }),
      "invalid-content",
      claimed,
    );
    onBranch(site, `drafts/${REPORTER}`, () => commitFiles(site.folder, { [QUOTE]: file({ text: "Leak" }) }));
    await assertRefused(site, () => moveTo(site.desk, REPORTER, "published"), "invalid-content", claimed);

    const twice = await structuredSite({ files: { [REPORTER]: file({ blocks: [QUOTE] }) } });
    await moveTo(twice.desk, REPORTER, "archived");
    assert.ok(blocksOnLive(twice).includes(QUOTE));
  });

  it("a cycle, a missing file, a path outside and an invalid field can each be saved, and none published", async () => {
    const cases = [
      [{ blocks: [INTRO] }, /intro\.md is named twice, or contains itself/],
      [{ blocks: ["content/blocks/none.md"] }, /none\.md does not exist/],
      [{ blocks: ["../../etc/blocks/a.md"] }, /line 3 of its component .*outside the repository/],
      [{ text: "x".repeat(41) }, /line 2 of its component .*at most 40 characters/],
    ];
    const site = await structuredSite();
    for (const [fields, message] of cases) {
      const host = await save(site.desk, { path: QUOTE, content: file(fields) });
      assert.equal(host.problems.length, 1);
      await assertRefused(site, () => moveTo(site.desk, EDITOR, "published"), "invalid-content", message);
    }
  });

  it("a hot-fix of one merges with the host's draft, and the index follows a change made with plain git", async () => {
    const site = await structuredSite({ files: { [QUOTE]: file({ text: "First" }, "One.\n\nTwo.\n") } });
    await save(site.desk, { path: QUOTE, content: file({ text: "First" }, "One.\n\nDrafted.\n") });
    await setFields(site.desk, { path: QUOTE, edits: setting("text", "Fixed"), live: true });
    await moveTo(site.desk, EDITOR, "published");
    assert.equal(await site.text(QUOTE), file({ text: "Fixed" }, "One.\n\nDrafted.\n"));
    commitFiles(site.folder, { [QUOTE]: file({ text: 5, blocks: [OFFICE] }) });
    assert.match((await list(site.desk)).find(({ path }) => path === EDITOR).problems[0].message, /In its component/);
  });
});
