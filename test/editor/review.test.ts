import assert from "node:assert/strict";
import { save, setFields } from "../../src/desk/items/save";
import { show } from "../../src/desk/items/show";
import { listNotes } from "../../src/desk/notes/read-notes";
import { addNote } from "../../src/desk/notes/write-notes";
import { git } from "../support/git";
import { moveTo } from "../support/site";
import { eventually } from "./support";
import {
  append,
  become,
  BUDGET,
  BUDGET_TITLE,
  elsewhere,
  goTo,
  newsroom,
  openSite,
  showsStatus,
} from "./support/newsroom";
import { leaveNote, threadOn } from "./support/notes";
import { AWKWARD, inEveryTheme, pageWith } from "./support/screens";

describe("review and notes in VS Code", () => {
  let site, editor, folder, page;
  const notes = () => elsewhere(folder, "editor", (desk) => listNotes(desk, BUDGET));
  const button = (name) => page.getByRole("button", { name, exact: true });

  before(async () => {
    folder = await newsroom("reporter");
    await elsewhere(folder, "reporter", async (desk) => {
      const text = Buffer.from(await show(desk, BUDGET)).toString();
      await save(desk, { path: BUDGET, content: text.replace("too heavily on reserves", "far too much from savings") });
      await setFields(desk, { path: BUDGET, edits: [{ path: ["tags"], value: ["council", "money"] }] });
      await moveTo(desk, BUDGET, "needs_review", { message: "The quotation is checked against the tape" });
    });
    site = await openSite(folder, { size: { width: 1280, height: 900 }, settings: { "comments.openView": "never" } });
    ({ editor } = site);
  });
  after(() => editor.close());

  it("a note can be left on read-only text, is shown as typed, and can be resolved and reopened", async () => {
    await goTo(editor, BUDGET_TITLE);
    const typed = "**Sure?** <b>x</b> $(zap)";
    await leaveNote(editor, "The mayor", typed);
    const thread = threadOn(editor, typed);
    await thread.getByRole("button", { name: "Resolve Note" }).click();
    await eventually(async () => (await notes())[0].resolved);
    await thread.waitFor({ state: "hidden" });
    await editor.page
      .locator(".comment-range-glyph.comment-thread")
      .first()
      .click({ position: { x: 2, y: 8 } });
    await thread.getByRole("button", { name: "Reopen Note" }).click();
    await eventually(async () => !(await notes())[0].resolved);
    assert.match((await notes())[0].quote, /^The mayor/);
    await showsStatus(editor, "Needs review · live version is older");
  });

  it("the review page marks changed fields and words, and shows awkward notes as text", async () => {
    await elsewhere(folder, "editor", (desk) => addNote(desk, { path: BUDGET, text: AWKWARD }));
    await become(site, "editor");
    await threadOn(editor, "onerror").waitFor();
    await editor.screenshot("note-threads");
    await editor.titleButton(/^Review/);
    page = await pageWith(editor, ".changes");
    await page.getByText(AWKWARD).waitFor();
    assert.deepEqual(await page.locator("dd del, dd ins").allInnerTexts(), ["council, budget", "council, money"]);
    assert.deepEqual(await page.locator(".passage ins").allInnerTexts(), ["far ", "much from savings"]);
    assert.equal(await page.locator("img").count(), 0);
    await inEveryTheme(editor, "review-page", [page]);
    await button("Resolve").last().click();
    await page.getByText("1 resolved").waitFor();
  });

  it("sending back needs a reason, and is refused if the draft changes while it is typed", async () => {
    await button("Send back").click();
    await editor.page.getByPlaceholder("What should be changed?").press("Enter");
    await editor.page.locator(".quick-input-message", { hasText: "Give a reason" }).waitFor();
    await elsewhere(folder, "politics", (desk) =>
      setFields(desk, { path: BUDGET, edits: [{ path: ["title"], value: AWKWARD }] }),
    );
    await editor.input("Too late");
    await editor.notification("since you looked at it");
    await page.getByRole("heading", { name: /onerror/ }).waitFor();
    await editor.screenshot("review-page-awkward");
    await editor.clearNotifications();
    await button("Send back").click();
    await editor.input("Mend the headline");
    await page.getByText("Mend the headline").waitFor();
    assert.equal(git(folder, "log", "-1", "--format=%s", `drafts/${BUDGET}`), "Mend the headline");
  });

  it("a note on unsaved text saves it first", async () => {
    await button("Open Text").click();
    await append(editor, "Polling day is in May.");
    await leaveNote(editor, "Polling day", "Which day?");
    assert.equal((await notes()).at(-1).quote, "Polling day is in May.");
    assert.match(git(folder, "show", `drafts/${BUDGET}:${BUDGET}`), /Polling day is in May\./);
  });
});
