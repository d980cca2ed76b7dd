import assert from "node:assert/strict";
import { eventually, openEditor } from "./support";
import { newsroom, openSite } from "./support/newsroom";

/** The Output panel is a document of its own, named after the extension and the channel. */
function showsLog(editor) {
  return eventually(async () => {
    const shown = await editor.evaluate(({ window }) =>
      window.visibleTextEditors.map(({ document }) => document.uri.toString()),
    );
    assert.match(shown.join("\n"), /^output:copydesk\.copydesk\.Copydesk/m);
  });
}

describe("the log in VS Code", () => {
  it("opens from the palette, even without a folder", async () => {
    const editor = await openEditor();
    await editor.command("Copydesk: Show Log");
    await showsLog(editor);
  });

  it("is offered by an error, after the buttons that lead out of it", async () => {
    const { editor } = await openSite(await newsroom("freelancer"));
    await editor.command("Copydesk: Add Role…");
    const buttons = editor.page.locator(".notification-list-item:visible .monaco-button");
    await eventually(async () => assert.deepEqual(await buttons.allInnerTexts(), ["Check Permissions", "Show Log"]));
    await buttons.last().click();
    await showsLog(editor);
    await editor.screenshot("log");
  });
});
