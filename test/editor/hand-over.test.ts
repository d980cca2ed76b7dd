import assert from "node:assert/strict";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describeEntry, listNotes } from "../../src/desk/notes/read-notes";
import { git, scratchFolder } from "../support/git";
import { eventually } from "./support";
import { become, elsewhere, isClean, newsroom, openSite, showsStatus } from "./support/newsroom";
import { leaveNote, reply, threadOn } from "./support/notes";
import { pageWith } from "./support/screens";

const TITLE = "Quay lights return";
const PATH = "content/news/quay-lights-return.md";
const LEAD =
  "The lights on the east quay will be switched on again this Friday, a year after a storm brought them down.";
const NOTE = "Who pays for this?";
const REASON = "Say where the money comes from";

// The pictures in docs/editing/guide.md are cut from the "guide-" screenshots of these tests.
describe("a story's way through the newsroom, by clicks and keys alone", () => {
  let site, editor, folder;
  const click = async (page, name) => (await pageWith(editor, page)).getByRole("button", { name, exact: true }).click();
  const line = (text) => editor.page.locator(".editor-instance .view-line", { hasText: text });
  const photograph = async (name) => {
    await editor.clearNotifications();
    await editor.page.mouse.move(200, 15);
    await editor.screenshot(`guide-${name}`);
  };
  const sitDown = async (role) => {
    await become(site, role);
    await editor.command("Copydesk: Open Workbench");
  };

  before(async () => {
    mkdirSync((folder = join(scratchFolder(), "newsroom")));
    const settings = { "breadcrumbs.enabled": false, "comments.openView": "never" };
    site = await openSite(await newsroom("reporter", folder), { size: { width: 1400, height: 860 }, settings });
    ({ editor } = site);
  });
  after(() => editor.close());

  it("a reporter submits, an editor sends it back with a note, the reporter mends it, and the board publishes it", async () => {
    const { keyboard, mouse } = editor.page;
    await editor.command("Copydesk: Open Workbench");
    await click(".workbench", "Article");
    await editor.pick("Politics");
    await editor.input(TITLE);
    await line("title:").waitFor();
    await showsStatus(editor, "Draft · not live");
    await keyboard.type(`\n${LEAD}\n\nThe repairs cost 9,000 pounds.`);
    await photograph("write");
    await editor.titleButton("Submit for Review");
    await showsStatus(editor, "Needs review · not live");

    await sitDown("editor");
    await click(".workbench", `Review: ${TITLE}`);
    await (await pageWith(editor, ".changes")).getByText(LEAD).waitFor();
    await click(".changes", "Open Text");
    await leaveNote(editor, "The repairs", NOTE);
    await editor.titleButton("Send Back…");
    await editor.input(REASON);
    await showsStatus(editor, "Draft · not live");

    await sitDown("reporter");
    await (await pageWith(editor, ".workbench")).locator(".sentBack").getByText(REASON).waitFor();
    await photograph("workbench");
    await click(".workbench", `Edit: ${TITLE}`);
    // Both move the lines as they appear.
    await threadOn(editor, NOTE).waitFor();
    await editor.page.locator(".codelens-decoration").getByText(REASON).waitFor();
    await line(/9,000/).click();
    await editor.press("End Backspace");
    await keyboard.type(", paid by the port.");
    await editor.press("ControlOrMeta+S");
    await reply(editor, NOTE, "The port does. I have added it.");
    await photograph("note");
    await threadOn(editor, NOTE).getByRole("button", { name: "Resolve Note" }).click();
    await threadOn(editor, NOTE).waitFor({ state: "hidden" });
    await editor.titleButton("Submit for Review");
    await showsStatus(editor, "Needs review · not live");
    assert.equal(git(folder, "ls-tree", "main", PATH), "");

    await sitDown("editor");
    await click(".workbench", "Board");
    const board = await pageWith(editor, ".board");
    await editor.clearNotifications();
    await editor.command("View: Toggle Primary Side Bar Visibility");
    await editor.page.locator(".part.sidebar").waitFor({ state: "hidden" });
    const column = (name) => board.getByRole("listbox", { name, exact: true });
    await column("Needs review").getByRole("option", { name: TITLE }).hover();
    await mouse.down();
    const goal = await column("Published").boundingBox();
    await mouse.move(goal.x + goal.width / 3, goal.y + 140, { steps: 5 });
    await editor.screenshot("guide-board");
    await mouse.up();
    await editor.dialog("Publish");
    await column("Published").getByRole("option", { name: TITLE }).waitFor();

    await editor.notification("is now live");
    const live = readFileSync(join(folder, PATH), "utf8");
    assert.ok(live.endsWith(`${LEAD}\n\nThe repairs cost 9,000 pounds, paid by the port.`), live);
    const [note] = await elsewhere(folder, "editor", (desk) => listNotes(desk, PATH));
    assert.deepEqual(
      note.entries.map((entry) => `${entry.author.name}: ${describeEntry(entry)}`),
      [`Editor: ${NOTE}`, "Reporter: The port does. I have added it.", "Reporter: Resolved."],
    );
    assert.deepEqual([note.outdated, note.lines.from], [false, live.split("\n").length]);
    await isClean(folder);
    git(folder, "fsck", "--strict");
  });

  it("an editor reviews a change to a live page, leaves a note on all of it and publishes it there", async () => {
    await editor.command("Copydesk: Open Workbench");
    await click(".workbench", "Review: Harbour bridge to close for repairs");
    const review = await pageWith(editor, ".changes");
    await review.locator(".passage del", { hasText: "six" }).waitFor();
    await showsStatus(editor, "Needs review · live version is older");
    await click(".changes", "Add Note");
    await editor.input("The highways office confirms the new dates.");
    await review.getByText("confirms the new dates").waitFor();
    await photograph("review");
    await click(".changes", "Publish");
    await editor.dialog("Publish");
    await review.getByText("No changes to review").waitFor();
    await eventually(() => assert.match(git(folder, "log", "-1", "--format=%s", "main"), /^Published: Harbour bridge/));
  });
});
