import assert from "node:assert/strict";
import { basename } from "node:path";
import { git } from "../support/git";
import { eventually } from "./support";
import { append, goTo, newsroom, openSite, showsStatus, showsText, tidy } from "./support/newsroom";

const [POLITICS, CULTURE] = ["content/bios/politics-correspondent.md", "content/bios/culture-editor.md"];
const OFFICE = "content/locations/harbour-office.md";

describe("inline editing in VS Code", () => {
  let editor, folder;
  before(async () => ({ editor, folder } = await openSite(await newsroom())));
  after(() => editor.close());

  const lens = (text) => editor.page.locator(".codelens-decoration a:visible", { hasText: text }).first();
  const changed = () => git(folder, "diff", "--name-only", "main^", "main").split("\n");

  async function editOffice(bio, choice, text) {
    await editor.evaluate(async ({ commands, Uri }, path) => {
      await commands.executeCommand("workbench.action.closeAllEditors");
      await commands.executeCommand("copydesk.open", Uri.file(path));
    }, `${folder}/${bio}`);
    await lens("(shared)").click();
    await editor.page.locator(".monaco-dialog-box").waitFor();
    await editor.screenshot("shared-item");
    const warning = await editor.dialog(choice);
    await showsText(editor, "address:");
    await append(editor, text);
    return warning;
  }

  it("a shared location warns who else uses it, and changed everywhere it goes live with the bio", async () => {
    const live = git(folder, "rev-parse", "main");
    assert.match(await editOffice(POLITICS, "Change It Everywhere", "Ring twice."), /used by 1 other item.*\(live\)/s);
    await editor.press("ControlOrMeta+S");
    await showsStatus(editor, "Draft · live version is older");
    await lens("Goes live together with").waitFor();
    await editor.screenshot("bound-drafts");
    assert.equal(git(folder, "rev-parse", "main"), live);

    await editor.command("Copydesk: Publish");
    assert.match(await editor.dialog("Publish"), /together with the draft of/);
    await showsStatus(editor, "Published");
    assert.deepEqual(changed(), [OFFICE]);
    assert.match(git(folder, "log", "-1", "--format=%(trailers:key=Item,valueonly)"), /harbour-office.*politics-corr/s);
  });

  it("changed here only, the copy is part of the bio, and publishing saves it first", async () => {
    await editOffice(CULTURE, "Change It Here Only", "Second floor.");
    await lens("Part of").waitFor();
    await editor.command("Copydesk: Publish");
    await editor.dialog("Publish");
    const copy = "content/locations/harbour-office--for--culture-editor.md";
    await eventually(() => assert.deepEqual(changed(), [CULTURE, copy]));
    assert.match(git(folder, "show", `main:${copy}`), /Second floor\./);
    assert.doesNotMatch(git(folder, "show", `main:${OFFICE}`), /Second floor\./);
  });

  it("Add Component starts a block in the bio's draft, and opens it beside the bio", async () => {
    await tidy(editor);
    await goTo(editor, "The politics correspondent");
    await editor.command("Copydesk: Add Component…");
    await lens("Part of").waitFor();
    const added = git(folder, "diff", "--name-only", "--diff-filter=A", `main...drafts/${POLITICS}`);
    assert.match(added, /^content\/blocks\/[^\n]+$/);
    assert.ok(git(folder, "show", `drafts/${POLITICS}:${POLITICS}`).includes(added));
    assert.equal(await editor.activeTab(), basename(added));
  });
});
