import assert from "node:assert/strict";
import { eventually, openEditor } from "./support";
import { newsroom, openSite } from "./support/newsroom";

/** In the Output panel, or in a tab where VS Code writes no logs. */
function showsLog(editor, expected) {
  return eventually(async () => {
    const shown = await editor.evaluate(({ window }) =>
      window.visibleTextEditors
        .filter(({ document }) => document.languageId === "log")
        .map(({ document }) => document.getText()),
    );
    assert.match(shown.join("\n"), expected);
  });
}

describe("the log in VS Code", () => {
  it("opens from the palette, even without a folder", async () => {
    const editor = await openEditor();
    await editor.command("Copydesk: Show Log");
    await showsLog(editor, /Copydesk \d.*, VS Code \d/);
  });

  it("is offered by an error, after the buttons that lead out of it", async () => {
    const { editor } = await openSite(await newsroom("freelancer"));
    await editor.command("Copydesk: Add Role…");
    const buttons = editor.page.locator(".notification-list-item:visible .monaco-button");
    await eventually(async () => assert.deepEqual(await buttons.allInnerTexts(), ["Check Permissions", "Show Log"]));
    await buttons.last().click();
    await showsLog(editor, /Command copydesk\.addRole\n.*Refused: not-permitted/);
    await editor.screenshot("log");
  });
});
