import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { commitFiles } from "../support/git";
import { labelledColour } from "../support/labelled-colour";
import { eventually } from "./support";
import { goTo, newsroom, openSite, showsText, under } from "./support/newsroom";

const HERRING = "Herring quota cut in North Sea talks";

describe("terms and field types in VS Code", () => {
  let editor, workflow, folder;
  before(
    async () =>
      ({ editor, workflow, folder } = await openSite(await newsroom(), { size: { width: 1280, height: 1500 } })),
  );
  after(() => editor.close());

  it("New Content offers no kind of component", async () => {
    await editor.command("Copydesk: New Content…");
    await eventually(async () => assert.deepEqual(await editor.pickLabels(), ["Article", "Bio", "Location", "Page"]));
    await editor.press("Escape");
  });

  it("the Terms tree starts collapsed, and follows a term that was completed in front matter", async () => {
    const terms = editor.view("Terms");
    const header = terms.pane.locator(".pane-header");
    assert.equal(await header.getAttribute("aria-expanded"), "false");
    for (const name of ["Sections", "Revisions"]) await editor.view(name).hide();
    const countOf = async (label) => (await terms.rows()).find((row) => row.label === label).description;
    for (const label of ["Topics", "The sea", "Fishing"]) await terms.expand(label);
    await eventually(async () => assert.deepEqual(await under(terms, "Fishing"), [HERRING]));
    assert.deepEqual([await countOf("The sea"), await countOf("Flooding")], ["4", "2"]);

    await terms.click(HERRING);
    await showsText(editor, "sea/fishing");
    await editor.settled();
    await editor.evaluate(({ window, Selection }) => {
      const { document } = window.activeTextEditor;
      const { end } = document.lineAt(document.positionAt(document.getText().indexOf("sea/fishing")).line).range;
      window.activeTextEditor.selection = new Selection(end, end);
    });
    await editor.type("\n  - flo");
    await editor.press("Control+Space");
    await editor.page.locator(".suggest-widget .monaco-list-row.focused", { hasText: "sea/flooding" }).waitFor();
    await editor.screenshot("terms-completion");
    await editor.press("Enter ControlOrMeta+S");
    await eventually(async () => assert.deepEqual([await countOf("The sea"), await countOf("Flooding")], ["4", "3"]));
  });

  it("another extension's field type marks a bad value at its line, until it is disposed", async () => {
    const config = readFileSync(join(folder, ".copydesk/config.yml"), "utf8");
    const palette = "      palette: { type: acme.colour, multiple: true }\n";
    commitFiles(folder, {
      ".copydesk/config.yml": config.replace("      address:", `${palette}      address:`),
      "content/locations/kiosk.md":
        '---\ntitle: Kiosk\naddress: The pier\npalette:\n  - { label: Sea, rgb: "#0077be" }\n  - { label: Sand, rgb: beige }\n---\n',
    });
    await workflow.expand("Published");
    await eventually(async () => (await under(workflow, "Published")).includes("Kiosk"));
    await goTo(editor, "Kiosk");
    const marks = () =>
      editor.evaluate(({ languages, window }) =>
        languages
          .getDiagnostics(window.activeTextEditor.document.uri)
          .map(({ range, message }) => `${range.start.line + 1}: ${message}`),
      );
    assert.deepEqual(await marks(), []);
    const refusals = await editor.evaluate(({ extensions }, source) => {
      const api = extensions.getExtension("copydesk.copydesk").exports.getAPI(1);
      const type = new Function("__name", `return (${source})()`)((named) => named);
      globalThis.acmeColour = api.registerFieldType(type);
      return [
        type,
        { ...type, id: "string" },
        { ...type, id: "acme.odd", schema: { type: "odd", description: "" } },
      ].map((other) => {
        try {
          return api.registerFieldType(other);
        } catch (error) {
          return error.message;
        }
      });
    }, String(labelledColour));
    assert.match(refusals.join("\n"), /registered already.*\n.*an id with a dot.*\n.*schema of acme.odd can't be read/);
    await eventually(async () => assert.deepEqual(await marks(), ["6: Palette needs a colour such as #0077be."]));
    await editor.screenshot("terms-field-type");
    await editor.evaluate(() => globalThis.acmeColour.dispose());
    await eventually(async () => assert.deepEqual(await marks(), []));
  });
});
