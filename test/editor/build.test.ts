import assert from "node:assert/strict";
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { save } from "../../src/desk/items/save";
import { addToRelease } from "../../src/desk/releases/change-release";
import { commitFiles, git, scratchFolder, writeFiles } from "../support/git";
import { eventually } from "./support";
import { append, BUDGET, BUDGET_TITLE, elsewhere, goTo, isClean, newsroom, openSite, tidy } from "./support/newsroom";

describe("building and the real preview in VS Code", () => {
  let editor, folder, live;
  const signs = scratchFolder();
  const [ran, hold] = [join(signs, "ran"), join(signs, "hold")];
  const page = (side) => editor.webview().frameLocator(`#${side} iframe`);
  const shows = (side, words) =>
    eventually(async () => assert.match(await page(side).locator("main").innerText(), words));
  const draft = (text) =>
    elsewhere(folder, "editor", (desk) =>
      save(desk, { path: BUDGET, content: `${git(folder, "show", `main:${BUDGET}`)}\n\n${text}\n` }),
    );
  const problems = () =>
    editor.evaluate(({ languages }) =>
      languages
        .getDiagnostics()
        .flatMap(([{ path }, all]) => all.map(({ range, message }) => ({ path, line: range.start.line + 1, message })))
        .filter(({ message }) => message.includes("does not build")),
    );

  before(async () => {
    folder = await newsroom();
    const command = `touch ${ran}; while test -e ${hold}; do sleep 1; done; hugo`;
    live = commitFiles(folder, {
      ".copydesk/config.yml": git(folder, "show", "main:.copydesk/config.yml").replace('"hugo', `"${command}`),
      "layouts/shortcodes/share.html": "{{ div (mul 100 (int (.Get 0))) (int (.Get 1)) }}%",
      "layouts/shortcodes/script.html": "<script>document.body.dataset.ran = 1</script>",
    });
    ({ editor } = await openSite(folder, { size: { width: 1800, height: 1200 } }));
    await goTo(editor, BUDGET_TITLE);
  });
  after(() => editor?.close());

  it("previews the text and runs nothing until the command is trusted, and then shows the theme", async () => {
    await editor.titleButton("Preview Live and Draft");
    await eventually(async () => assert.match(await editor.webview().locator("#remark").innerText(), /not trusted/));
    assert.ok(!existsSync(ran));
    await editor.notification("can't use the site's theme").click("Read and Trust…");
    assert.match(await editor.dialog("Trust"), /hugo --destination/);
    await shows("live", /City budget passes/);
    assert.equal(
      await page("draft")
        .locator(".masthead")
        .evaluate((top) => getComputedStyle(top).textAlign),
      "center",
    );
  });

  it("follows a save, keeps the site's scripts from VS Code, and has a phone width", async () => {
    await editor.clearNotifications();
    await editor.execute("workbench.action.focusFirstEditorGroup");
    await append(editor, "\nThe vote was {{< share 9 12 >}} in favour.{{< script >}}\n");
    await editor.press("ControlOrMeta+S");
    await shows("draft", /The vote was 75% in favour/);
    assert.doesNotMatch(await page("live").locator("main").innerText(), /75%/);
    // Where a site has an origin of its own, its scripts run.
    const { scripted, shared } = await page("draft")
      .locator("body")
      .evaluate((body) => ({ scripted: "ran" in body.dataset, shared: frameElement !== null }));
    assert.notEqual(scripted, shared);

    await editor.execute("workbench.action.closeSidebar");
    await editor.evaluate(({ commands }) =>
      commands.executeCommand("vscode.setEditorLayout", { orientation: 0, groups: [{ size: 0.3 }, { size: 0.7 }] }),
    );
    await eventually(
      async () =>
        (await page("draft")
          .locator("body")
          .evaluate(() => innerWidth)) > 500,
    );
    await editor.screenshot("real-preview");
    await editor.webview().getByLabel("Phone Width").click();
    await eventually(
      async () =>
        (await page("draft")
          .locator("body")
          .evaluate(() => innerWidth)) === 375,
    );
    await editor.screenshot("real-preview-phone");
    await page("draft").getByRole("link", { name: "About the Courier" }).click();
    await shows("draft", /since 1887/);
    await isClean(folder);
  });

  it("previews a release", async () => {
    await tidy(editor);
    await elsewhere(folder, "editor", (desk) => addToRelease(desk, { name: "Spring", items: [{ path: BUDGET }] }));
    await eventually(() => editor.paletteOffers("Copydesk: Preview Release"));
    await editor.command("Copydesk: Preview Release");
    await editor.pick("Spring");
    await shows("draft", /75% in favour/);
    await tidy(editor);
  });

  it("builds from the moment of review, and can be cancelled", async () => {
    writeFiles(signs, { hold: "" });
    await draft("The vote was {{< share 9 0 >}} in favour.");
    await goTo(editor, BUDGET_TITLE);
    await editor.command("Copydesk: Submit for Review");
    await eventually(async () => assert.match(await editor.statusBar(), /Building the site/));
    await editor.command("Copydesk: Cancel Background Build");
    await eventually(async () => assert.doesNotMatch(await editor.statusBar(), /Building the site/));
    rmSync(hold);
    assert.deepEqual(await problems(), []);
  });

  it("refuses a publish that would break the build, and puts the line in the Problems panel", async () => {
    await editor.clearNotifications();
    await editor.command("Copydesk: Publish");
    await editor.dialog("Publish");
    await editor.notification("would no longer build");
    const line = (await editor.editorText()).split("\n").findIndex((each) => each.includes("share 9 0")) + 1;
    await eventually(async () =>
      assert.deepEqual(
        (await problems()).map((each) => [each.path, each.line]),
        [[join(folder, BUDGET), line]],
      ),
    );
    await editor.execute("workbench.panel.markers.view.focus");
    await editor.page.locator(".markers-panel").getByText("does not build").waitFor();
    await editor.screenshot("refused-build");
    assert.equal(git(folder, "rev-parse", "main"), live);
  });

  it("builds the site with the mended draft, and clears the problem", async () => {
    await draft("The vote was {{< share 9 12 >}} in favour.");
    await eventually(async () => assert.deepEqual(await problems(), []));
    await editor.command("Copydesk: Build Site");
    await editor.notification(`The site with “${BUDGET_TITLE}” builds.`);
  });
});
