import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setFields } from "../../src/desk/items/save";
import { git } from "../support/git";
import { png } from "../support/pictures";
import { siteFolder } from "../support/site";
import { EDITOR, file, INTRO, OFFICE, setting, STRUCTURED } from "../support/structured";
import { eventually } from "./support";
import { append, elsewhere, goTo, isClean, openSite, showsText } from "./support/newsroom";

describe("media and preview in VS Code", () => {
  let editor, folder;
  const [dropped, picked] = [png(120, 40, [40, 120, 200]), png(90, 30, [60, 160, 90])];
  before(async () => {
    const files = {
      [OFFICE]: file({ title: "Harbour office", address: "1 Old Road" }),
      [EDITOR]: file({ title: "Night editor", office: OFFICE, blocks: [INTRO] }, "Runs the **late** desk.\n"),
      [INTRO]: file({ text: "Nothing leaves unread." }),
      "art/map.png": picked,
    };
    folder = siteFolder({ config: STRUCTURED, files });
    ({ editor } = await openSite(folder, { size: { width: 1700, height: 950 } }));
    await goTo(editor, "Night editor");
  });
  after(() => editor.close());

  const widths = (area) => area.locator("img").evaluateAll((images) => images.map((image) => image.naturalWidth));
  const media = (branch) => git(folder, "ls-tree", "-r", "--name-only", branch, "static").split("\n").filter(Boolean);

  it("pasted, dropped and picked images go into the draft, and nothing into the workspace", async () => {
    await append(editor, "\n");
    await editor.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await editor.page.evaluate(
      (bytes) =>
        navigator.clipboard.write([
          new ClipboardItem({ "image/png": new Blob([new Uint8Array(bytes)], { type: "image/png" }) }),
        ]),
      [...png(240, 90)],
    );
    await editor.press("ControlOrMeta+V");
    await showsText(editor, "![image](/media/image-");

    await append(editor, "\n\n");
    const lines = editor.page.locator(".editor-group-container.active .view-lines").first();
    const box = await lines.locator(".view-line").first().boundingBox();
    const dataTransfer = await editor.page.evaluateHandle(
      (bytes) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], "ferry.png", { type: "image/png" }));
        return transfer;
      },
      [...dropped],
    );
    await lines.dispatchEvent("drop", { dataTransfer, shiftKey: true, clientX: box.x + 50, clientY: box.y + 450 });
    await showsText(editor, "![ferry](/media/ferry-");

    await append(editor, "\n\n");
    await editor.command("Copydesk: Insert Image…");
    await editor.choosePath(join(folder, "art/map.png"));
    await showsText(editor, "![map](/media/map-");

    assert.equal(media(`drafts/${EDITOR}`).length, 3);
    assert.deepEqual(media("main"), []);
    await isClean(folder);
  });

  it("the preview shows the live item beside the one with unsaved text and pending drafts, and follows changes", async () => {
    await editor.titleButton("Preview Live and Draft");
    const [live, draft] = ["#live", "#draft"].map((id) => editor.webview().locator(id));
    await eventually(async () => assert.deepEqual(await widths(draft), [240, 120, 90]));
    await elsewhere(folder, "editor", (desk) =>
      setFields(desk, { path: OFFICE, edits: setting("address", "2 New Quay") }),
    );
    await eventually(async () => assert.match(await draft.innerText(), /2 New Quay.*Nothing leaves unread/s));
    assert.match(await live.innerText(), /1 Old Road/);
    assert.deepEqual(await widths(live), []);
    const tops = () => Promise.all([live, draft].map(async (side) => (await side.boundingBox()).y));
    assert.equal(new Set(await tops()).size, 1);
    await editor.screenshot("preview");

    await editor.resize({ width: 1100, height: 950 });
    await editor.setTheme("Light Modern");
    await eventually(async () => new Set(await tops()).size === 2);
    await editor.screenshot("preview-narrow");
    await editor.resize({ width: 1700, height: 950 });
  });

  it("the pictures show in VS Code's own Markdown preview and the Files view, and go live with the draft", async () => {
    await editor.evaluate(async ({ commands, workspace }) => {
      await workspace.saveAll();
      await commands.executeCommand("workbench.action.closeEditorsInOtherGroups");
      await commands.executeCommand("markdown.showPreviewToSide");
    });
    await eventually(async () =>
      assert.deepEqual(await widths(editor.webview().locator(".markdown-body")), [240, 120, 90]),
    );
    const files = editor.view("Files");
    const described = async () => (await files.rows()).filter(({ level }) => level === 2).map((row) => row.description);
    await eventually(async () => assert.match((await described()).join(), /^\d+ B · 1 draft use/));
    await editor.screenshot("files");

    assert.equal(existsSync(join(folder, "static")), false);
    await editor.command("Copydesk: Publish");
    await editor.dialog("Publish");
    await eventually(() => assert.deepEqual(readFileSync(join(folder, media("main")[0])), dropped));
  });
});
