import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { git } from "../support/git";
import { png } from "../support/pictures";
import { eventually } from "./support";
import { become, BUDGET, newsroom, openSite, showsText } from "./support/newsroom";
import { audit, AWKWARD, inEveryTheme, pageWith } from "./support/screens";

const BIO = "content/bios/politics-correspondent.md";

describe("the Moderation sidebar", () => {
  let site, editor, folder, page;
  before(async () => {
    ({ editor, folder } = site = await openSite(await newsroom()));
    await editor.command("Copydesk: Show Moderation Sidebar");
    page = await pageWith(editor, "text=No item is open");
  });
  after(() => editor.close());

  const field = (name) => page.getByLabel(name, { exact: true });
  const button = (name) => page.getByRole("button", { name, exact: true });
  async function open(path) {
    await editor.evaluate(
      ({ commands, Uri }, path) => commands.executeCommand("copydesk.open", Uri.file(path)),
      join(folder, path),
    );
    await showsText(editor, "title:");
  }
  async function save() {
    await button("Save").click();
    await button("Save").waitFor({ state: "detached" });
  }

  it("a change in the form is a change in the text, which Undo takes back", async () => {
    await open(BUDGET);
    const before = await editor.editorText();
    await field("Title").fill("Budget agreed");
    await eventually(async () =>
      assert.equal(await editor.editorText(), before.replace("City budget passes", "Budget agreed")),
    );
    await editor.type("");
    await editor.press("ControlOrMeta+Z");
    await eventually(async () => assert.equal(await editor.editorText(), before));
    await eventually(async () => assert.equal(await field("Title").inputValue(), "City budget passes"));
  });

  it("broken fields are explained, while the focus stays in the text", async () => {
    await editor.press("ControlOrMeta+Home ArrowDown");
    await editor.type("@");
    await page.getByText("The fields can't be read").waitFor();
    await editor.screenshot("sidebar-broken");
    await editor.press("Backspace");
    await field("Title").waitFor();
  });

  it("terms and pictures are picked, problems are shown, and awkward text stays text", async () => {
    await button("Add to Tags").click();
    await editor.pickLabels();
    await editor.page.locator(".quick-input-widget input[type=text]").fill("brand new");
    await editor.pick("brand new");
    await button("Move Tags 3 up").press("Enter");
    await page.locator(':focus[aria-label="Move Tags 2 up"]').waitFor();
    await button("Remove Tags 1").click();
    await showsText(editor, "tags: [brand new, budget]");
    await field("Date").fill("2027-01-02");
    await showsText(editor, "date: 2027-01-02T");
    await field("News desks").selectOption("culture");
    await showsText(editor, "section: culture");
    writeFileSync(join(folder, "map.png"), png(160, 90));
    await button("Choose Image").click();
    await editor.choosePath(join(folder, "map.png"));
    await showsText(editor, "/media/map-");
    await page.locator("img.thumbnail").waitFor();
    await field("Summary").fill(AWKWARD);
    await page.getByRole("list", { name: "Problems" }).getByText("at most 200").waitFor();
    await inEveryTheme(editor, "sidebar", [page]);
    await field("Summary").fill("Agreed.");
    await editor.press("ControlOrMeta+S");
    await eventually(() => assert.match(git(folder, "show", `drafts/${BUDGET}:${BUDGET}`), /summary: "?Agreed\./));
  });

  it("a new component is filled in place, and goes live with its host by the sidebar's button", async () => {
    await open(BIO);
    await page.getByRole("button", { name: /^Office: / }).click();
    await editor.pick(/Harbour/i);
    await editor.clearNotifications();
    const headings = await field("Heading").count();
    await button("Add to Blocks").last().click();
    await eventually(async () => (await field("Heading").count()) > headings);
    await field("Heading").last().fill("Awards");
    await save();
    await button("Unpublish").waitFor();
    await audit(page);
    await editor.screenshot("sidebar-components");
    await button("Publish without review").click();
    await editor.dialog("Publish");
    await eventually(() => assert.match(git(folder, "grep", "Awards", "main", "--", "content/blocks"), /heading/));
  });

  it("someone who may not edit is told why, and the form is locked", async () => {
    await become(site, "reporter");
    await button("Check Permissions").waitFor();
    assert.equal(await field("Title").isDisabled(), true);
    await audit(page);
    await editor.screenshot("sidebar-read-only");
    await editor.execute("workbench.action.closeAllEditors");
    await page.getByText("No item is open").waitFor();
  });
});
