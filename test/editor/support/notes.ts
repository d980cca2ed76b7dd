import { eventually } from "./eventually";

/** The open comment thread that says this. */
export function threadOn(editor, text) {
  return editor.page.locator(".review-widget:visible", {
    has: editor.page.locator(".comment-body", { hasText: text }),
  });
}

/** Clicks the + in the margin beside the line that begins with `start`, and writes a note there. */
export async function leaveNote(editor, start, text) {
  const { page } = editor;
  const line = page.locator(".editor-instance .view-line", { hasText: new RegExp(`^${start.replaceAll(" ", "\\s")}`) });
  // This + belongs to the line that was under the pointer, and moves with it when a banner or a thread appears above.
  const plus = page.locator(".comment-range-glyph.line-hover").first();
  await editor.settled();
  await eventually(async () => {
    await line.hover({ position: { x: 15, y: 5 } });
    await line.hover({ position: { x: 5, y: 5 } });
    return (await plus.count()) > 0;
  });
  await plus.click({ position: { x: 2, y: 8 } });
  await writeInThread(editor, text);
  await page.locator(".review-widget .monaco-button:visible", { hasText: "Add Note" }).click();
  await threadOn(editor, text).waitFor();
}

/** Answers the open thread that says `note`. */
export async function reply(editor, note, text) {
  const thread = threadOn(editor, note);
  await thread.locator(".review-thread-reply-button").click();
  await writeInThread(editor, text);
  await thread.locator(".monaco-button", { hasText: "Reply" }).click();
  await threadOn(editor, text).waitFor();
}

async function writeInThread({ page }, text) {
  await page.locator(".review-widget .monaco-editor.focused").waitFor();
  await page.keyboard.type(text);
}
