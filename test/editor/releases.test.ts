import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { save } from "../../src/desk/items/save";
import { addToRelease } from "../../src/desk/releases/change-release";
import { git, scratchFolder, signIn } from "../support/git";
import { BUDGET, FERRY, page, siteFolder } from "../support/site";
import { eventually } from "./support";
import { elsewhere, goTo, openSite, showsStatus, under } from "./support/newsroom";

describe("releases and schedules in VS Code", () => {
  let editor, folder, releases;
  const asEditor = (useCase) => elsewhere(folder, "editor", useCase);
  const write = (path, text, live = false) => asEditor((desk) => save(desk, { path, content: text, live }));
  const describes = (label, words) =>
    eventually(async () => assert.match((await releases.rows()).find((row) => row.label === label).description, words));

  before(async () => {
    folder = siteFolder({ people: true });
    signIn(folder, "editor");
    await write(BUDGET, page("Budget", "Spring.\n"));
    await write(FERRY, page("Ferry", "Spring.\n"));
    await write(FERRY, page("Ferry", "Hot-fix.\n"), true);
    ({ editor } = await openSite(folder));
    releases = editor.view("Releases");
  });
  after(() => editor?.close());

  it("starts a release, and shows what blocks it", async () => {
    await goTo(editor, "Budget");
    await editor.command("Copydesk: Add to Release…");
    await editor.input("Spring");
    await describes("Spring", /1 item, ready/);
    await asEditor((desk) => addToRelease(desk, { name: "Spring", items: [{ path: FERRY }] }));
    await describes("Spring", /1 of 2 blocked/);
    await eventually(async () => assert.deepEqual(await under(releases, "Ferry"), ["Conflicts with the live version"]));
  });

  it("shows a schedule, and that an edit suspends it", async () => {
    await editor.command("Copydesk: Schedule…");
    await editor.pick("Publish at…");
    await editor.input("2999-03-01 09:00 Europe/Paris");
    await showsStatus(editor, "Goes live 2999-03-01 09:00 Europe/Paris");
    await write(BUDGET, page("Budget", "Edited.\n"));
    await showsStatus(editor, "Schedule suspended");
    await describes("Budget", /schedule suspended/);
    await editor.screenshot("releases");
  });

  it("takes the blocked item out of a release, and keeps its draft", async () => {
    await releases.contextMenu("Ferry", "Remove from Release");
    await describes("Spring", /1 item, ready/);
    assert.deepEqual(await under(releases, "Spring"), ["Budget"]);
    assert.match(git(folder, "show", `drafts/${FERRY}:${FERRY}`), /Spring\./);
  });

  it("exports the site as a release would leave it, without publishing", async () => {
    const [out, live] = [scratchFolder(), git(folder, "rev-parse", "main")];
    await releases.contextMenu("Spring", "Export Release Preview…");
    await editor.choosePath(out);
    await editor.notification(`is in ${out}`);
    assert.equal(readFileSync(join(out, BUDGET), "utf8"), page("Budget", "Edited.\n"));
    assert.equal(readFileSync(join(out, FERRY), "utf8"), page("Ferry", "Hot-fix.\n"));
    assert.equal(git(folder, "rev-parse", "main"), live);
  });

  it("schedules a whole release", async () => {
    await releases.contextMenu("Spring", "Schedule Release…");
    await editor.pick("Publish at…");
    await editor.input("2999-04-01 06:00 Europe/Paris");
    await describes("Spring", /goes live 2999-04-01 06:00 Europe\/Paris/);
    await showsStatus(editor, "Goes live 2999-04-01 06:00 Europe/Paris");
  });

  it("publishes a release, and rolls it back", async () => {
    await releases.contextMenu("Spring", "Publish Release…");
    await editor.dialog("Publish");
    await describes("Spring", /published/);
    assert.match(git(folder, "show", `main:${BUDGET}`), /Edited/);
    await releases.contextMenu("Spring", "Roll Back Release…");
    await editor.dialog("Roll Back");
    await describes("Spring", /rolled back/);
    assert.match(git(folder, "show", `main:${BUDGET}`), /Middle/);
  });
});
