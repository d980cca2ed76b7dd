import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { git } from "../support/git";
import { eventually } from "./support";
import {
  append,
  become,
  BUDGET,
  BUDGET_TITLE,
  goTo,
  newsroom,
  openSite,
  showsStatus,
  showsText,
  under,
} from "./support/newsroom";

describe("the main job in VS Code", () => {
  it("a reporter drafts a change to a live page, and an editor publishes it from the palette", async () => {
    const site = await openSite(await newsroom("reporter"));
    const { editor, workflow, folder } = site;
    const live = () => readFileSync(join(folder, BUDGET), "utf8");
    const before = live();

    await workflow.expand("Published");
    await workflow.click(BUDGET_TITLE);
    await showsStatus(editor, "Published");
    await append(editor, "The vote was nine to four.\n");
    await editor.press("ControlOrMeta+S");
    await editor.notification("still live");
    await showsStatus(editor, "Draft · live version is older");
    await eventually(async () => assert.ok((await under(workflow, "Draft")).includes(BUDGET_TITLE)));
    assert.equal(live(), before);

    await editor.command("Copydesk: Publish");
    assert.match((await editor.notification("You can't publish")).text, /role Reporter may not.*Ask someone/);
    await editor.command("Copydesk: Change State…");
    assert.deepEqual(await editor.pickLabels(), ["Submit for review"]);
    await editor.screenshot("change-state");
    await editor.pick("Submit for review");
    await editor.input("Added the vote");
    await showsStatus(editor, "Needs review · live version is older");
    await editor.page.getByText(/You can't edit this \(Needs review\)/).waitFor();
    await editor.screenshot("read-only-in-review");
    assert.equal(live(), before);

    await become(site, "editor");
    await editor.clearNotifications();
    await editor.titleButton("Compare with Live");
    await eventually(async () => assert.match(await editor.activeTab(), /Live ↔ Needs review/));
    await editor.page.locator(".line-insert").first().waitFor();
    await editor.screenshot("review");
    await editor.command("Copydesk: Publish");
    await editor.dialog("Publish");
    await showsStatus(editor, "Published");

    assert.equal(live(), `${before}The vote was nine to four.\n`);
    assert.deepEqual(git(folder, "log", "-3", "--topo-order", "--format=%an: %s", "main").split("\n"), [
      `Editor: Published: ${BUDGET_TITLE}`,
      "Reporter: Added the vote",
      `Reporter: Draft: ${BUDGET_TITLE}`,
    ]);
    assert.equal(git(folder, "status", "--porcelain", "--branch"), "## main");
    git(folder, "fsck", "--strict");
  });

  describe("an editor at work", () => {
    let editor, workflow, folder;
    before(async () => ({ editor, workflow, folder } = await openSite(await newsroom())));
    after(() => editor.close());
    afterEach(() => editor.clearNotifications());
    const onLive = (path) => git(folder, "ls-tree", "--name-only", "main", path) === path;

    it("new content starts as a draft, and the title's buttons take it to review and back", async () => {
      await workflow.clickButton("New Content…");
      await editor.pick("Article");
      await editor.pick("Politics");
      await editor.input("Quay [lights](command:x) $(zap) return");
      await showsText(editor, "return");
      await editor.type("They were off for a year.");
      await editor.titleButton("Submit for Review");
      await showsStatus(editor, "Needs review · not live");
      await editor.notification(/\[lights\].\(command:x\) \$\(zap\) return/);
      await editor.titleButton("Send Back…");
      await editor.input("Say who pays");
      await editor.page.getByText("Sent back by Editor: “Say who pays”").waitFor();
      await showsStatus(editor, "Draft · not live");
      const branch = git(folder, "for-each-ref", "--format=%(refname)", "refs/heads/drafts/content/news/quay*");
      assert.equal(git(folder, "log", "-1", "--format=%s", branch), "Say who pays");
      assert.match(git(folder, "diff", "main", branch), /\+They were off for a year\./);
    });

    it("the Revisions tree marks live and latest, opens an old revision and reverts to it", async () => {
      await goTo(editor, BUDGET_TITLE);
      const first = await editor.editorText();
      await append(editor, "A second thought.");
      await editor.press("ControlOrMeta+S");
      const revisions = editor.view("Revisions");
      await eventually(async () => {
        const [latest, live] = await revisions.rows();
        assert.deepEqual([latest.label, live.label], ["Draft (latest)", "Published (live)"]);
        assert.equal(latest.description, "Editor · just now");
      });
      await revisions.click("Published (live)");
      await eventually(async () => assert.equal(await editor.editorText(), first));
      await revisions.contextMenu("Draft (latest)", "Show What Changed");
      await eventually(async () => assert.match(await editor.activeTab(), /\(Published, .* ↔ Draft, /));
      await editor.page.locator(".line-insert").first().waitFor();
      await revisions.inlineAction("Published (live)", "Compare with Latest");
      await eventually(async () => assert.match(await editor.activeTab(), /↔ latest/));
      await revisions.contextMenu("Published (live)", "Revert to This Revision…");
      await editor.dialog("Revert");
      await showsStatus(editor, "Draft · still live");
      await eventually(async () => assert.equal(await editor.editorText(), first));
    });

    it("a discarded draft comes back with Undo", async () => {
      const title = "Museum finds a lost map of the estuary";
      await workflow.contextMenu(title, "Discard Draft…");
      await editor.dialog("Discard");
      await eventually(async () => assert.ok(!(await under(workflow, "Draft")).includes(title)));
      await editor.notification("is discarded").click("Undo");
      await eventually(async () => assert.ok((await under(workflow, "Draft")).includes(title)));
    });

    it("a discarded draft comes back later with Recover Discarded Draft", async () => {
      const branch = "drafts/content/news/free-breakfast-clubs-reach-village-schools.md";
      const [title, tip] = ["Free breakfast clubs reach village schools", git(folder, "rev-parse", branch)];
      await workflow.contextMenu(title, "Discard Draft…");
      await editor.dialog("Discard");
      await editor.notification("is discarded");
      assert.equal(git(folder, "branch", "--list", branch), "");
      await editor.command("Copydesk: Recover Discarded Draft…");
      await editor.pick(title);
      await showsText(editor, title);
      assert.equal(git(folder, "rev-parse", branch), tip);
    });

    it("drafting a live page says that it is still live and offers Unpublish, which keeps the draft", async () => {
      await goTo(editor, "Rail timetable restores the late train");
      await append(editor, "Withdrawn.");
      await editor.press("ControlOrMeta+S");
      await editor.notification("still live").click("Unpublish");
      await editor.dialog("Unpublish");
      await showsStatus(editor, "Draft · not live");
      assert.ok(!onLive("content/news/rail-timetable-restores-the-late-train.md"));
      await showsText(editor, "Withdrawn.");
    });

    it("Archive takes a page off the site, and Restore puts it back", async () => {
      const path = "content/news/regal-cinema-reopens-after-twelve-years.md";
      await goTo(editor, "Regal cinema reopens after twelve years");
      await editor.command("Copydesk: Archive");
      await editor.dialog("Archive");
      await showsStatus(editor, "Archived · not live");
      assert.ok(!onLive(path));
      await editor.command("Copydesk: Restore from Archive");
      await editor.pick("Restore");
      await editor.dialog("Publish");
      await showsStatus(editor, "Published");
      assert.ok(onLive(path));
    });

    it("deleting and moving a live page each wait for a publish", async () => {
      await goTo(editor, "Corrections");
      await editor.command("Copydesk: Move…");
      await editor.input("content/errata.md");
      await showsStatus(editor, "Draft · to be moved, still live");
      await editor.command("Copydesk: Publish");
      await editor.dialog("Publish");
      await eventually(async () => assert.equal(await editor.activeTab(), "errata.md"));
      await showsStatus(editor, "Published");
      await editor.command("Copydesk: Delete…");
      await editor.dialog("Delete");
      await showsStatus(editor, "Draft · to be deleted, still live");
      assert.ok(onLive("content/errata.md"));
      await editor.command("Copydesk: Publish");
      assert.match(await editor.dialog("Publish"), /deleted from the site/);
      await editor.notification("“Corrections” is deleted");
      assert.ok(!onLive("content/errata.md") && !onLive("content/corrections.md"));
    });
  });
});
