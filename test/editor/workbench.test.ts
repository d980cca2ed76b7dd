import assert from "node:assert/strict";
import { join } from "node:path";
import { create } from "../../src/desk/items/create";
import { transition } from "../../src/desk/items/transition";
import { eventually } from "./support";
import { become, elsewhere, newsroom, openSite, showsText } from "./support/newsroom";
import { AWKWARD, inEveryTheme } from "./support/screens";

describe("the Workbench", () => {
  let window, editor, page, opera;
  const shelf = (name) => page.getByRole("region", { name });
  const badge = () => editor.page.locator('.activitybar .action-item:has([aria-label^="Copydesk"]) .badge-content');

  before(async () => {
    const folder = await newsroom("editor");
    const submit = (title) =>
      elsewhere(folder, "reporter", async (desk) => {
        const { path } = await create(desk, { type: "article", title, sections: ["culture"] });
        await transition(desk, { items: [{ path }], to: "needs_review" });
        return path;
      });
    await submit(AWKWARD);
    opera = await submit("Opera returns");
    window = await openSite(folder, { size: { width: 1400, height: 1000 } });
    ({ editor } = window);
    page = editor.webview();
  });
  after(() => editor?.close());

  it("shows an editor what waits, as text, and counts it on the activity bar", async () => {
    await window.workflow.clickButton("Open Workbench");
    await shelf("Needs My Review").getByText("<img src=x onerror=alert(1)> **bold** $(zap)").waitFor();
    const count = await shelf("Needs My Review").locator(".badge").innerText();
    await eventually(async () => assert.equal(await badge().innerText(), count));
    assert.equal(await shelf("All Recent Content").getByRole("listitem").count(), 10);
    await inEveryTheme(editor, "workbench");
    await shelf("All Recent Content").getByRole("button", { name: "Show more" }).click();
    await eventually(async () => (await shelf("All Recent Content").getByRole("listitem").count()) > 10);
  });

  it("sends a story back from its row, and shows its writer the reason", async () => {
    await page.getByRole("button", { name: "Send Back: Opera returns" }).press("Enter");
    await editor.input("Who <b>sings</b>?");
    await shelf("Needs My Review").getByText("Opera returns").waitFor({ state: "detached" });
    await become(window, "reporter");
    await shelf("Sent Back to Me").getByText("Who <b>sings</b>?").waitFor();
    await shelf("Needs My Review").getByText("Nothing is waiting for your review.").waitFor();
    await editor.screenshot("workbench-reporter");
  });

  it("opens an item's moderation history", async () => {
    await shelf("Sent Back to Me").getByRole("button", { name: "Moderation History: Opera returns" }).click();
    await page.getByRole("heading", { name: "Time in each state" }).waitFor();
    assert.match(await page.getByRole("listitem").first().innerText(), /Needs review\s+to\s+Draft[^]*Editor[^]*sings/);
    await inEveryTheme(editor, "timeline");
  });

  it("tells a draft's tab from that of the live file", async () => {
    const tab = editor.page.locator(".tab.active .monaco-icon-label");
    const mark = () => tab.evaluate((label) => getComputedStyle(label, "::after").content);
    await page.getByRole("button", { name: "Open", exact: true }).click();
    await showsText(editor, "Opera returns");
    await eventually(async () => assert.match(await mark(), /✎/));
    const pending = await elsewhere(window.folder, "editor", async (desk) => {
      await desk.catalog.refresh();
      return [...desk.catalog.index.items.values()].find((item) => item.pending && item.path !== opera).path;
    });
    const open = (vscode, file) => vscode.commands.executeCommand("vscode.open", vscode.Uri.file(file));
    await editor.evaluate(open, join(window.folder, pending));
    await eventually(async () => assert.match(await mark(), /◐/));
    await editor.screenshot("badges");
  });

  it("draws the workflow, with a table of who may take each step", async () => {
    await editor.command("Copydesk: Open Workflow Diagram");
    const row = page.getByRole("row").filter({ hasText: "Send to staff" });
    assert.match(await row.innerText(), /Needs staff review\s+Desk editor, Staff editor, Admin/);
    await inEveryTheme(editor, "diagram");
  });

  it("leads from the walkthrough to the Workbench, and from there to a new draft", async () => {
    await editor.evaluate((vscode) => {
      const { id } = vscode.extensions.all.find(({ packageJSON }) => packageJSON.name === "copydesk");
      const step = { category: `${id}#start`, step: "workbench" };
      return vscode.commands.executeCommand("workbench.action.openWalkthrough", step);
    });
    const button = editor.page.locator(".getting-started-step").getByText("Open Workbench", { exact: true });
    await page.locator("svg").getByText("My Drafts").waitFor();
    await editor.screenshot("walkthrough");
    await button.click();
    await shelf("Create Content").getByRole("button", { name: "Article" }).click();
    await editor.pick("National");
    await editor.input("Tide tables");
    await showsText(editor, "Tide tables");
  });
});
