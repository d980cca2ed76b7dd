import assert from "node:assert/strict";
import { renameSync } from "node:fs";
import { save } from "../../src/desk/items/save";
import { commitFiles } from "../support/git";
import { ABOUT, BUDGET, FERRY, moveTo, page } from "../support/site";
import { makeServer } from "../support/team";
import { eventually } from "./support";
import { goTo, openSite, showsStatus } from "./support/newsroom";

describe("sync in VS Code", () => {
  let server, mine, theirs, editor;
  const sync = () => editor.command("Copydesk: Sync");
  const clear = () => editor.clearNotifications();

  before(async () => {
    server = await makeServer();
    [mine, theirs] = [await server.clone("editor"), await server.clone("admin")];
    await save(theirs.desk, { path: BUDGET, content: page("Budget", "Ready.\n") });
    await moveTo(theirs.desk, BUDGET, "needs_review");
    await save(theirs.desk, { path: ABOUT, content: page("About", "Begun.\n") });
    await theirs.sync();
    ({ editor } = await openSite(mine.folder));
  });
  after(() => editor.close());

  it("the first sync brings a review, and a publish is called live only once the server has it", async () => {
    await editor.notification("from Admin needs your review");
    await goTo(editor, "About");
    await editor.notification("Admin is already drafting");
    await clear();
    await goTo(editor, "Budget");
    renameSync(server.folder, `${server.folder}.away`);
    try {
      await editor.command("Copydesk: Publish");
      await editor.dialog("Publish");
      await showsStatus(editor, "Offline · 1 unsent");
      await showsStatus(editor, "Published · waiting for the server");
      await editor.screenshot("sync-offline");
    } finally {
      renameSync(`${server.folder}.away`, server.folder);
    }
    await editor.notification("It reaches the site once").click("Sync Now");
    await editor.notification("is now live");
    assert.match(server.git("show", `main:${BUDGET}`), /Ready\./);
    await showsStatus(editor, "Published");
  });

  it("a conflict is settled in the merge editor, with each side named", async () => {
    await clear();
    await save(theirs.desk, { path: FERRY, content: page("Ferry", "Theirs.\n") });
    await theirs.sync();
    await save(mine.desk, { path: FERRY, content: page("Ferry", "Mine.\n") });
    await sync();
    await editor.notification("changed the same part").click("Resolve Conflict");
    const accept = editor.page.locator(".merge-editor").getByText("Accept Admin", { exact: true });
    await accept.waitFor();
    await editor.screenshot("sync-conflict");
    await accept.click();
    await editor.titleButton("Finish Merge");
    await editor.notification("is resolved");
    assert.equal(await mine.text(FERRY), page("Ferry", "Theirs.\n"));
  });

  it("a commit made outside Copydesk is shown before it is sent", async () => {
    await clear();
    commitFiles(mine.folder, { "theme.css": "body {}\n" }, "Try a theme");
    await sync();
    await editor.notification("that Copydesk did not make").click("Send Them Too");
    assert.match(await editor.dialog("Send"), /Try a theme/);
    await eventually(async () => assert.match(server.git("log", "-1", "main"), /Try a theme/));
  });
});
