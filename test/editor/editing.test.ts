import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { save, setFields } from "../../src/desk/items/save";
import { show } from "../../src/desk/items/show";
import { commitFiles, git, scratchFolder } from "../support/git";
import { eventually } from "./support";
import {
  append,
  BUDGET,
  BUDGET_TITLE,
  elsewhere,
  goTo,
  isClean,
  newsroom,
  openSite,
  showsStatus,
  showsText,
  tidy,
} from "./support/newsroom";

const news = (name) => `content/news/${name}.md`;

describe("editing in VS Code", () => {
  let editor, workflow, folder;
  before(async () => ({ editor, workflow, folder } = await openSite(await newsroom())));
  after(() => editor.close());
  beforeEach(() => tidy(editor));
  const latest = async (path) => Buffer.from(await elsewhere(folder, "admin", (desk) => show(desk, path))).toString();
  const revisions = (path) => Number(git(folder, "rev-list", "--count", `main..drafts/${path}`));
  const setAutoSave = (value) =>
    editor.evaluate(async ({ workspace }, value) => {
      await workspace.getConfiguration("files").update("autoSaveDelay", 100, true);
      await workspace.getConfiguration("files").update("autoSave", value, true);
    }, value);

  it("a run of auto-saves makes one revision, and a pushed one is never rewritten", async () => {
    await goTo(editor, BUDGET_TITLE);
    await setAutoSave("afterDelay");
    const typeAndWait = async (text) => {
      await append(editor, text);
      await eventually(async () => (await latest(BUDGET)).endsWith(text));
    };
    try {
      for (const word of ["One.", " Two.", " Three."]) await typeAndWait(word);
      assert.equal(revisions(BUDGET), 1);
      const server = scratchFolder();
      git(server, "init", "-q", "--bare");
      git(folder, "remote", "add", "origin", server);
      git(folder, "push", "-q", "origin", `drafts/${BUDGET}`);
      for (const word of [" Four.", " Five."]) await typeAndWait(word);
      assert.equal(revisions(BUDGET), 2);
      assert.equal(git(folder, "rev-parse", `drafts/${BUDGET}~1`), git(server, "rev-parse", `drafts/${BUDGET}`));
    } finally {
      await setAutoSave("off");
    }
  });

  it("the Markdown preview shows the draft", async () => {
    await goTo(editor, "Free breakfast clubs reach village schools");
    await append(editor, "\n## Porridge is popular\n");
    await editor.press("ControlOrMeta+S");
    await eventually(async () =>
      assert.match(await latest(news("free-breakfast-clubs-reach-village-schools")), /Porridge/),
    );
    await editor.command("Markdown: Open Preview to the Side");
    await editor.webview().getByRole("heading", { name: "Porridge is popular" }).waitFor();
    await editor.screenshot("preview");
  });

  it("someone else's change is merged with unsaved text, even one that keeps the file's size", async () => {
    const path = news("twin-town-sends-pumps-after-the-storm");
    await goTo(editor, "Twin town sends pumps after the storm");
    await append(editor, "Mine.");
    const edits = [{ path: ["title"], value: "Twin town lends pumps after the storm" }];
    await elsewhere(folder, "admin", (desk) => setFields(desk, { path, edits }));
    await showsStatus(editor, "Draft · live version is older");
    await editor.press("ControlOrMeta+S");
    await showsText(editor, "town lends pumps");
    assert.match(await latest(path), /town lends pumps[^]*Mine\.$/);
  });

  it("a clash with someone else's change opens the merge editor, and neither text is lost", async () => {
    const path = news("lantern-parade-moves-to-the-high-street");
    await goTo(editor, "Lantern parade moves to the high street");
    await append(editor, "Mine.\n");
    const content = `${await latest(path)}Theirs.\n`;
    await elsewhere(folder, "admin", (desk) => save(desk, { path, content }));
    await editor.press("ControlOrMeta+S");
    await editor.page.locator(".merge-editor").getByText("Accept Combination").first().click();
    assert.equal(await latest(path), content);
    await editor.titleButton("Finish Merge");
    await eventually(async () => assert.match(await latest(path), /Mine\.\nTheirs\.\n$/));
    await editor.settled();
    await showsText(editor, "Theirs.");
  });

  it("a hot-fix goes live past a pending draft, and their conflict is settled in the merge editor", async () => {
    const path = news("herring-quota-cut-in-north-sea-talks");
    await goTo(editor, "Herring quota cut in North Sea talks");
    await append(editor, "From the draft.\n");
    await editor.press("ControlOrMeta+S");
    await showsStatus(editor, "Draft · live version is older");
    await editor.command("Copydesk: Hot-Fix Live Page…");
    await eventually(async () => assert.match(await editor.activeTab(), /hot-fix/));
    await append(editor, "From the hot-fix.\n");
    await editor.titleButton("Publish Hot-Fix");
    await editor.dialog("Publish");
    await editor.notification("is live");
    assert.match(readFileSync(join(folder, path), "utf8"), /\.\nFrom the hot-fix\.\n$/);

    await showsText(editor, "From the draft.");
    await editor.command("Copydesk: Publish");
    await editor.dialog("Publish");
    await editor.notification("There is a conflict").click("Resolve Conflict");
    const merge = editor.page.locator(".merge-editor");
    await merge.getByText("Accept Draft", { exact: true }).waitFor();
    await editor.screenshot("merge");
    await merge.getByText("Accept Draft", { exact: true }).click();
    await editor.titleButton("Finish Merge");
    await editor.notification("is up to date");
    await editor.command("Copydesk: Publish");
    await editor.dialog("Publish");
    await showsStatus(editor, "Published");
    assert.match(readFileSync(join(folder, path), "utf8"), /(?<!hot-fix)\.\nFrom the draft\.\n$/);
  });

  it("changes to the live file can be moved to a draft", async () => {
    const path = news("regal-cinema-reopens-after-twelve-years");
    await editor.openFile(path);
    await append(editor, "Typed in the wrong place.");
    const offer = editor.notification("You are editing the live file");
    await offer;
    await editor.screenshot("live-file");
    await offer.click("Move changes to a draft");
    await showsStatus(editor, "Draft · live version is older");
    assert.match(await latest(path), /Typed in the wrong place\.$/);
    await isClean(folder);
  });

  it("opening the live file of a page that has a draft says so, and leads to the draft", async () => {
    await editor.openFile(news("harbour-bridge-to-close-for-repairs"));
    await editor.notification("already has a draft").click("Open the draft");
    await eventually(async () =>
      assert.equal(await editor.evaluate(({ window }) => window.activeTextEditor.document.uri.scheme), "copydesk"),
    );
  });

  it("the tree follows plain git, and a broken file shows its problem, saves, and is not published", async () => {
    commitFiles(folder, { [news("by-hand")]: "---\ntitle: Added by hand\n---\n" });
    await workflow.expand("Published");
    await workflow.click("Added by hand");
    await showsText(editor, "Added by hand");
    await editor.type("");
    await editor.press("ControlOrMeta+Home ArrowDown End");
    await editor.type("\ntags: [open");
    await editor.press("ControlOrMeta+S");
    await showsStatus(editor, "Draft · live version is older");
    const problems = () =>
      editor.evaluate(({ languages, window }) =>
        languages.getDiagnostics(window.activeTextEditor.document.uri).map((d) => d.source),
      );
    await eventually(async () => assert.deepEqual(await problems(), ["Copydesk"]));
    await eventually(async () =>
      assert.match((await workflow.rows()).find((row) => row.label === "Added by hand").description, /^line \d/),
    );
    await editor.command("Copydesk: Publish");
    await editor.dialog("Publish");
    await editor.notification("can't be published until line");
    await editor.screenshot("broken-file");
  });

  it("commands that start together as another item comes to the front are about that item", async () => {
    await goTo(editor, "Corrections");
    await editor.settled();
    await editor.evaluate(
      async ({ commands, window, Uri }, path) => {
        const listener = window.tabGroups.onDidChangeTabs(async () => {
          if (!path.endsWith(window.tabGroups.activeTabGroup.activeTab?.label)) return;
          listener.dispose();
          // Each begins while the one before is still looking the item up.
          for (let started = 0; started < 20; started++) {
            void commands.executeCommand("copydesk.compareWithLive");
            await Promise.resolve();
          }
        });
        await commands.executeCommand("vscode.open", Uri.file(path).with({ scheme: "copydesk" }));
      },
      join(folder, news("rail-timetable-restores-the-late-train")),
    );
    await editor.notification(/Rail timetable.*nothing to compare/);
    await editor.settled();
    await editor.execute("notifications.showList");
    const list = editor.page.locator(".notifications-center.visible");
    await list.getByText("Rail timetable").waitFor();
    assert.doesNotMatch(await list.innerText(), /Corrections/);
    await editor.execute("notifications.hideList");
  });
});
