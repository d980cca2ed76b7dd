import assert from "node:assert/strict";
import { git } from "../support/git";
import { BUDGET, CONFIG, FERRY, page, siteFolder } from "../support/site";
import { eventually } from "./support";
import { openSite, showsText, under } from "./support/newsroom";

describe("queues and addresses in VS Code", () => {
  let editor, workflow, queues, folder;
  before(async () => {
    folder = siteFolder({
      config: `${CONFIG.replace("    create:", '    alias: { pattern: "[type]/[title]" }\n    create:')}queues:
  picks: { label: Picks, file: data/picks.yml, types: [article], max: 5 }\n`,
      files: { "data/picks.yml": `- ${BUDGET}\n- ${FERRY}\n`, "content/news/tide.md": page("Tide") },
    });
    ({ editor, workflow } = await openSite(folder));
    queues = editor.view("Queues");
    await eventually(async () => (await queues.rows()).length > 0);
    await workflow.expand("Published");
  });
  after(() => editor.close());

  const holds = async (...titles) => {
    await eventually(async () => assert.deepEqual(await under(queues, "Picks"), titles));
    await editor.settled();
    const lines = titles.map((title) => `- content/news/${title.toLowerCase()}.md`);
    assert.equal(git(folder, "show", "main:data/picks.yml"), lines.join("\n"));
  };

  it("dragging reorders a queue, and adds to it from the Workflow tree", async () => {
    await holds("Budget", "Ferry");
    await queues.drag("Ferry", queues, "Budget");
    await holds("Ferry", "Budget");
    await workflow.drag("Tide", queues, "Budget");
    await holds("Ferry", "Tide", "Budget");
    await workflow.drag("About", queues, "Picks");
    await editor.notification(/Picks takes the type article/);
    await editor.screenshot("queues");
  });

  it("the keyboard moves an entry, and menus remove and add one", async () => {
    await queues.click("Budget");
    await showsText(editor, "title: Budget");
    await editor.settled();
    await editor.execute("copydesk.queues.focus");
    await queues.pane.locator(".monaco-list:focus").waitFor();
    await editor.press("Alt+ArrowUp");
    await holds("Ferry", "Budget", "Tide");
    await editor.press("Alt+ArrowUp");
    await holds("Budget", "Ferry", "Tide");
    await editor.press("Alt+ArrowDown");
    await holds("Ferry", "Budget", "Tide");
    await queues.contextMenu("Ferry", "Remove from Queue");
    await holds("Budget", "Tide");
    await workflow.contextMenu("Ferry", "Add to Queue…");
    await editor.pick("Picks");
    await holds("Budget", "Tide", "Ferry");
  });

  it("a queue's own button offers the published items that it takes and lacks", async () => {
    await queues.inlineAction("Tide", "Remove from Queue");
    await holds("Budget", "Ferry");
    await queues.inlineAction("Picks", "Add Item…");
    assert.deepEqual(await editor.pickLabels(), ["Tide"]);
    await editor.pick("Tide");
    await holds("Budget", "Ferry", "Tide");
  });

  it("Change Address and Update Addresses make drafts, and leave the site as it is", async () => {
    const live = git(folder, "rev-parse", "main");
    await workflow.contextMenu("Ferry", "Change Address…");
    await editor.pick("Type an address…");
    await editor.input("boats/ferry");
    await editor.pick("Redirect");
    await editor.notification(/will be at \/boats\/ferry/);
    await editor.command("Copydesk: Update Addresses…");
    await editor.pick("Redirect");
    assert.match(await editor.dialog("Make Drafts"), /\/news\/tide\/ → \/article\/tide/);
    await editor.notification(/Made 2 drafts/);
    assert.match(git(folder, "show", `drafts/${BUDGET}:${BUDGET}`), /url: \/article\/budget/);
    assert.equal(git(folder, "rev-parse", "main"), live);
  });
});
