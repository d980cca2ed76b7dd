import assert from "node:assert/strict";
import { create } from "../../src/desk/items/create";
import { save, setFields } from "../../src/desk/items/save";
import { EDITOR, file, lastChanged, OFFICE, REPORTER, structuredSite } from "../support/structured";
import { eventually } from "./support";
import { openSite, showsStatus, under } from "./support/newsroom";

const ANNEX = "content/locations/annex.md";

describe("usage in VS Code", () => {
  let editor, site;
  before(async () => {
    site = await structuredSite();
    await create(site.desk, { type: "location", title: "Annex" });
    await setFields(site.desk, { path: ANNEX, edits: [{ path: ["address"], value: "2 New Road" }] });
    const text = file({ title: "Reporter", office: ANNEX }, "[Visit](/locations/office/) [Lost](gone.md)\n");
    await save(site.desk, { path: REPORTER, content: Buffer.from(text) });
    ({ editor } = await openSite(site.folder));
  });
  after(() => editor.close());

  const open = (path) =>
    editor.evaluate(
      ({ commands, Uri }, at) => commands.executeCommand("copydesk.open", Uri.file(at)),
      `${site.folder}/${path}`,
    );

  it("references and links have definitions, references, hovers, completion and warnings", async () => {
    await open(REPORTER);
    await eventually(async () => {
      const found = await editor.evaluate(async ({ commands, languages, window, Position }) => {
        const { uri } = window.activeTextEditor.document;
        const [field, link] = [new Position(2, 8), new Position(4, 12)];
        const definitions = await commands.executeCommand("vscode.executeDefinitionProvider", uri, field);
        const references = await commands.executeCommand("vscode.executeReferenceProvider", uri, link);
        const hovers = await commands.executeCommand("vscode.executeHoverProvider", uri, field);
        const choices = await commands.executeCommand("vscode.executeCompletionItemProvider", uri, field);
        return {
          definitions: definitions.map(({ targetUri }) => targetUri?.toString()).join(),
          references: references.map((each) => `${each.uri.path.split("/").pop()}:${each.range.start.line}`),
          hover: hovers.map(({ contents }) => contents[0].value.replaceAll("&nbsp;", " ").replaceAll("\\", "")).join(),
          choices: choices.items.map(({ insertText }) => insertText),
          problems: languages
            .getDiagnostics(uri)
            .map(({ message }) => message)
            .join(),
        };
      });
      assert.match(found.definitions, /^copydesk:.*annex.md$/);
      assert.ok(found.references.includes("editor.md:2") && found.references.includes("reporter.md:4"));
      assert.match(found.hover, /Annex.*Draft · not live.*Used by 1 item \(0 live\)/s);
      assert.ok(found.choices.includes(OFFICE) && !found.choices.includes(EDITOR));
      assert.match(found.problems, /annex.md, which is not live.*Nothing in the site is at gone.md/);
    });
  });

  it("publishing a reference to a draft offers to publish both", async () => {
    await open(REPORTER);
    await editor.command("Copydesk: Publish");
    await editor.dialog("Publish");
    await editor.notification("which is not live");
    await editor.screenshot("publish-both");
    await editor.notification("which is not live").click("Publish Both");
    await showsStatus(editor, "Published");
    assert.deepEqual(lastChanged(site), [REPORTER, ANNEX]);
  });

  it("Used By lists an item's users, and archiving it asks first", async () => {
    await open(OFFICE);
    await editor.execute("copydesk.usedBy.focus");
    await eventually(async () => assert.deepEqual(await under(editor.view("Used By"), "Live"), ["Editor", "Reporter"]));
    await editor.command("Copydesk: Archive");
    await editor.dialog("Archive");
    await editor.page.locator(".monaco-dialog-box", { hasText: "is used by" }).waitFor();
    await editor.screenshot("in-use");
    assert.match(await editor.dialog("Take It Down"), /2 live items.*Editor.*Reporter/s);
    await showsStatus(editor, "Archived · not live");
  });
});
