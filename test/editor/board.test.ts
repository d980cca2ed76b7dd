import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { create } from "../../src/desk/items/create";
import { setFields } from "../../src/desk/items/save";
import { transition } from "../../src/desk/items/transition";
import { generate } from "../../src/samples/generate/generate";
import { git, scratchFolder, signIn } from "../support/git";
import { eventually } from "./support";
import { elsewhere, openSite, under } from "./support/newsroom";
import { AWKWARD, inEveryTheme } from "./support/screens";

describe("the board and lists in VS Code", () => {
  let editor, workflow, folder, page;
  const paths = {};
  const column = (name) => page.getByRole("listbox", { name, exact: true });
  const card = (state, name) => column(state).getByRole("option", { name, exact: true });
  const filter = (text) => page.getByRole("searchbox").fill(text);
  const shows = (text) => page.getByText(text).first().waitFor();
  const carry = async (from, to) => {
    await from.hover();
    await editor.page.mouse.down();
    await to.hover();
  };

  before(async () => {
    ({ folder } = await generate(scratchFolder(), { items: 600, drafts: 24, commits: 60 }));
    await elsewhere(folder, "editor", async (desk) => {
      for (const title of ["Zebra one", "Zebra two", "Zebra three", "Zebra four"]) {
        paths[title] = (await create(desk, { type: "article", title })).path;
      }
      await setFields(desk, { path: paths["Zebra four"], edits: [{ path: ["title"], value: `=${AWKWARD}` }] });
      await transition(desk, { items: [{ path: paths["Zebra two"] }], to: "needs_review" });
    });
    signIn(folder, "admin");
    ({ editor, workflow } = await openSite(folder, { size: { width: 1400, height: 900 } }));
    await editor.command("Copydesk: Open Board");
    page = editor.webview();
  });
  after(() => editor.close());

  it("the board holds only the cards in sight, and the keyboard reaches the last", async () => {
    await shows("604 items");
    await column("Published").press("End");
    const last = column("Published").locator(".card.current").getByRole("option");
    await eventually(async () =>
      assert.equal(await last.getAttribute("aria-posinset"), await last.getAttribute("aria-setsize")),
    );
    assert.ok((await column("Published").getByRole("option").count()) < 25);
    await column("Draft").focus();
    await inEveryTheme(editor, "board");
  });

  it("a column says why it won't take a dragged card, and another publishes it after asking", async () => {
    await filter("zebra");
    await shows(/(?<!\d)4 items/);
    await carry(card("Needs review", "Zebra two"), column("Archived"));
    await page.locator(".column.closed.aimed", { hasText: "Not here" }).waitFor();
    await editor.screenshot("board-dragging");
    await column("Published").hover();
    await editor.page.mouse.up();
    assert.match(await editor.dialog("Publish"), /Zebra two/);
    await card("Published", "Zebra two").waitFor();
    await editor.notification("is now live");
    await editor.clearNotifications();
  });

  it("the keyboard moves a card and says so, and sending back asks why", async () => {
    await card("Draft", "Zebra one").click();
    await editor.press("Space ArrowRight");
    await shows("Needs review. Submit for review");
    await editor.press("Space");
    await shows("Zebra one is now in Needs review.");
    await card("Needs review", "Zebra one").waitFor();
    await editor.press("ArrowRight Space ArrowLeft Enter");
    await editor.input("Needs a source");
    await card("Draft", "Zebra one").waitFor();
    assert.equal(git(folder, "log", "-1", "--format=%s", `drafts/${paths["Zebra one"]}`), "Needs a source");
  });

  it("a card that changed while it was held is refused and refreshed", async () => {
    await editor.clearNotifications();
    await carry(card("Draft", "Zebra three"), column("Published"));
    const edits = [{ path: ["title"], value: "Zebra changed" }];
    await elsewhere(folder, "editor", (desk) => setFields(desk, { path: paths["Zebra three"], edits }));
    await editor.page.mouse.up();
    await editor.notification("since you looked at it");
    await card("Draft", "Zebra changed").waitFor();
    await editor.clearNotifications();
  });

  it("a list holds only the rows in sight, sorts, and has an empty state", async () => {
    await editor.command("Copydesk: Open List");
    await page.getByRole("grid").waitFor();
    await shows("604 items");
    await page.getByRole("row").nth(2).getByRole("checkbox").click();
    await inEveryTheme(editor, "list");
    await page.getByRole("button", { name: "Title" }).click();
    await page.getByRole("row").nth(1).getByText("<img src=x").waitFor();
    await page.getByRole("grid").press("End");
    await page.locator('[aria-rowindex="605"]').waitFor();
    assert.ok((await page.getByRole("row").count()) < 45);
    await filter("no such title");
    await shows("Nothing matches");
    await editor.screenshot("list-empty");
  });

  it("a bulk action shows its refusals first, and publishes the rest in one commit", async () => {
    await filter("zebra");
    await shows(/(?<!\d)4 items/);
    const live = git(folder, "rev-parse", "main");
    await page.getByRole("checkbox", { name: "Select all" }).click();
    await page.getByRole("button", { name: "Change State" }).click();
    await editor.pick("Published");
    await editor.page.locator(".monaco-dialog-box").waitFor();
    await editor.screenshot("bulk-preview");
    assert.match(await editor.dialog("Publish"), /Publish 3 of 4 items.*Zebra two.*Published already/s);
    await editor.notification("Done for 3 items. 1 refused.");
    assert.equal(git(folder, "rev-parse", "main^1"), live);
    await editor.clearNotifications();
  });

  it("a list is exported as CSV that holds no formula", async () => {
    await page.getByRole("button", { name: "Export" }).click();
    await editor.pick("CSV");
    await editor.choosePath();
    await editor.notification("Exported 4 items");
    assert.match(readFileSync(`${folder}-items.csv`, "utf8"), /,"'=<img src=x/);
    await editor.clearNotifications();
  });

  it("a saved list appears in the tree, where a selection takes a bulk action", async () => {
    await page.getByRole("button", { name: "Save List" }).click();
    await editor.input("Zebras");
    await workflow.hide();
    const lists = editor.view("Lists");
    await lists.expand("Zebras");
    await eventually(async () => assert.equal((await under(lists, "Zebras")).length, 4));
    await lists.select("Zebra one", "Zebra two");
    await lists.contextMenu("Zebra two", "Bulk Actions…");
    await editor.pick("Add Term");
    await editor.pick("New term in Tags…");
    await editor.input("Stripes");
    await editor.dialog("Add");
    await editor.notification("Done for 2 items.");
    await page.getByRole("combobox", { name: "Rows" }).selectOption("Revisions");
    await page.getByRole("grid", { name: "Revisions" }).getByText("Needs a source").waitFor();
    await editor.screenshot("list-revisions");
  });
});
