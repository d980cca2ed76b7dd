import assert from "node:assert/strict";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { commitFiles, git, scratchFolder, signIn, writeFiles } from "../support/git";
import { eventually, openEditor } from "./support";
import { append, BUDGET, BUDGET_TITLE, newsroom, showsStatus, under } from "./support/newsroom";

async function welcome(target, text) {
  const editor = await openEditor(target);
  await editor.openActivity("Copydesk");
  const workflow = editor.view(/Workflow/);
  await eventually(async () => assert.match(await workflow.text(), text));
  return { editor, workflow };
}

describe("workspaces", () => {
  it("with no folder open, the view says how to begin, and leads to the walkthrough and to a demo", async () => {
    const { editor, workflow } = await welcome({}, /Open the site's folder.*Create Demo Newsroom/s);
    await editor.screenshot("welcome-no-folder");
    await editor.command("Copydesk: Get Started");
    await editor.page.locator(".getting-started-step", { hasText: "Find your work" }).waitFor();

    const parent = scratchFolder();
    await workflow.clickButton(/^Create Demo Newsroom/);
    await editor.choosePath(parent);
    await editor.reopenedOn("copydesk-demo");
    await editor.openActivity("Copydesk");
    await eventually(async () => assert.equal((await under(workflow, "Needs review")).length, 5));
    assert.match(git(join(parent, "copydesk-demo"), "show", `main:${BUDGET}`), new RegExp(BUDGET_TITLE));
  });

  it("closing a window with an unanswered error ends its extension host", async () => {
    const { editor } = await welcome({}, /Open the site's folder/);
    const pid = await editor.evaluate(({ commands }) => {
      void commands.executeCommand("copydesk.newContent");
      return process.pid;
    });
    await editor.notification(/site|folder/);
    await editor.close();
    await eventually(() => assert.throws(() => process.kill(pid, 0), { code: "ESRCH" }));
  });

  it("a plain folder becomes a site from the welcome view, with no knowledge of git", async () => {
    const folder = scratchFolder();
    const { editor, workflow } = await welcome({ folder }, /this folder has none yet/);
    await workflow.clickButton("Start Keeping Revisions Here");
    await editor.input("Writer", "Your name");
    await editor.input("writer@example.org", "Your roles are found by this address");
    await editor.pickLabels();
    await editor.screenshot("set-up");
    await editor.toggle();
    await editor.notification("Copydesk is set up");
    await editor.command("Copydesk: New Content…");
    await editor.input("First page");
    await showsStatus(editor, "Draft · not live");
    assert.equal(git(folder, "log", "-1", "--format=%ae", "main"), "writer@example.org");
  });

  it("without a git identity, the view asks for one; with broken rules, it leads to the line", async () => {
    const folder = await newsroom();
    git(folder, "config", "--remove-section", "user");
    const { editor, workflow } = await welcome({ folder }, /Every revision carries its author/);
    await workflow.clickButton("Set Name and Email");
    await editor.input("Editor", "Your name");
    await editor.input("editor@example.org", "Your roles are found by this address");
    await eventually(async () => assert.ok((await under(editor.view("Workflow"), "Draft")).length > 0));

    commitFiles(folder, { ".copydesk/people.yml": "roles:\n  editor:\n    can: [fly]\n" });
    await eventually(async () => assert.match(await workflow.text(), /configuration can't be read/));
    await workflow.clickButton("Show the Problem");
    await editor.notification('people.yml:3: "fly" is not a permission');
    await eventually(async () => assert.equal(await editor.activeTab(), "people.yml"));
  });

  it("Refresh finds a repository above the folder, whose large site is set up, folded by folder and paged", async () => {
    const post = (number) => [`site/content/posts/p${1000 + number}.md`, `---\ntitle: Post ${number}\n---\n`];
    const root = scratchFolder();
    mkdirSync(join(root, "site"));
    const { editor, workflow } = await welcome({ folder: join(root, "site") }, /this folder has none yet/);
    // Nothing watches the folders above the workspace.
    git(root, "init", "-q", "-b", "main");
    signIn(root, "admin");
    commitFiles(root, {
      "site/hugo.toml": 'title = "Site"\n',
      "site/content/about.md": "---\ntitle: About\n---\n",
      ...Object.fromEntries(Array.from({ length: 130 }, (_, number) => post(number))),
    });
    await editor.command("Copydesk: Refresh");
    await eventually(async () => assert.match(await workflow.text(), /not set up/));
    await workflow.clickButton("Set Up Copydesk");
    await editor.toggle();
    await editor.notification("Copydesk is set up");
    await workflow.expand("Published");
    assert.deepEqual(await under(workflow, "Published"), ["posts", "About"]);
    await workflow.click("About");
    await showsStatus(editor, "Published");
    await workflow.expand("posts");
    await editor.press("End ArrowUp ArrowUp");
    await eventually(async () =>
      assert.equal((await workflow.rows()).find((row) => row.label === "Show more")?.description, "30 left"),
    );
    await workflow.click("Show more");
    await eventually(async () => assert.ok((await workflow.rows()).some((row) => row.label === "Post 100")));
  });

  it("in a multi-root workspace each site has its own tree, and a save goes to the right one", async () => {
    const parent = scratchFolder();
    const [east, west] = [
      await newsroom("editor", join(parent, "east")),
      await newsroom("editor", join(parent, "west")),
    ];
    writeFiles(parent, { "both.code-workspace": JSON.stringify({ folders: [{ path: "east" }, { path: "west" }] }) });
    const editor = await openEditor(
      { workspaceFile: join(parent, "both.code-workspace") },
      { size: { width: 1280, height: 1200 } },
    );
    await editor.openActivity("Copydesk");
    const workflow = editor.view("Workflow");
    await workflow.collapse("east");
    await workflow.expand("Published");
    await workflow.click(BUDGET_TITLE);
    await showsStatus(editor, "Published");
    await append(editor, "West only.");
    await editor.press("ControlOrMeta+S");
    await showsStatus(editor, "Draft · live version is older");
    const hasDraft = (folder) => git(folder, "branch", "--list", `drafts/${BUDGET}`) !== "";
    assert.deepEqual([hasDraft(east), hasDraft(west)], [false, true]);
  });

  it("in Restricted Mode the extension stays off", async () => {
    const editor = await openEditor({ folder: await newsroom() }, { trusted: false });
    await eventually(async () => assert.match(await editor.statusBar(), /Restricted Mode/));
    assert.equal(
      await editor.evaluate(({ extensions }) => extensions.getExtension("copydesk.copydesk") !== undefined),
      false,
    );
  });
});
