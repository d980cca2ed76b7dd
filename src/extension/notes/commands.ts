import { env, window, type CommentReply, type CommentThread, type Disposable } from "vscode";
import { CopydeskError } from "../../base/errors";
import { latestBlobOf } from "../../catalog/item";
import { decodeText } from "../../content/text";
import { anchorIn, anchorTracker, linesOf, type Lines } from "../../desk/notes/anchor";
import { addNote, answerNote, type AnswerRequest } from "../../desk/notes/write-notes";
import type { CommandRegistry } from "../shell/commands/registry";
import { openDocument } from "../shell/files/uris";
import { showError } from "../shell/messages/notifications";
import { quoted, withoutIcons } from "../shell/messages/plain-text";
import type { SitePath } from "../shell/sites/sites";
import { NoteThreads } from "./threads";

export function addNoteCommands(registry: CommandRegistry): Disposable {
  const threads = new NoteThreads(registry.sites);
  const placeOf = ({ uri }: CommentThread): SitePath => {
    const place = registry.sites.locate(uri);
    if (place) return place;
    throw new CopydeskError("no-repository", "The site of this item is closed. Open its folder again.");
  };
  const answer = async (thread: CommentThread, action: AnswerRequest["action"], text?: string): Promise<void> => {
    const { site, path } = placeOf(thread);
    await site.run((desk) => answerNote(desk, { path, id: threads.idOf(thread) ?? "", action, text }));
    await threads.update();
  };

  registry.addForItem("addNote", { saveFirst: true }, ({ site, item }) =>
    askNote(`Note on ${quoted(item.title)}`, (text) => site.run((desk) => addNote(desk, { path: item.path, text }))),
  );
  registry.add("postNote", ({ thread, text }: CommentReply) =>
    keeping(text, async () => {
      await post(placeOf(thread), thread, text);
      thread.dispose();
    }),
  );
  registry.add("replyToNote", ({ thread, text }: CommentReply) => keeping(text, () => answer(thread, "reply", text)));
  registry.add("resolveNote", (thread: CommentThread) => answer(thread, "resolve"));
  registry.add("reopenNote", (thread: CommentThread) => answer(thread, "reopen"));
  return threads;
}

export async function askNote(title: string, write: (text: string) => Promise<unknown>): Promise<void> {
  const text = await window.showInputBox({
    title: withoutIcons(title),
    prompt: "Notes never appear on the site.",
    ignoreFocusOut: true,
  });
  if (text?.trim()) await keeping(text, () => write(text));
}

/** The box is emptied whether or not the note was taken, so a refusal offers what was typed. */
async function keeping(text: string, write: () => Promise<unknown>): Promise<void> {
  await write().catch((error: unknown) => showError(error, { "Copy My Note": () => env.clipboard.writeText(text) }));
}

async function post({ site, path }: SitePath, { uri, range }: CommentThread, text: string): Promise<void> {
  site.requireOwnView();
  const document = openDocument(uri);
  const seen = document && linesOf(document.getText());
  if (document?.isDirty && !(await document.save())) {
    throw new CopydeskError("conflict", "The text could not be saved, so the note was not added. Save it first.");
  }
  const item = await site.find(path);
  const blob = item && latestBlobOf(item, path);
  let lines: Lines | undefined;
  if (range && seen && blob) {
    const endsAbove = range.end.character === 0 && !range.isSingleLine;
    const chosen = { from: range.start.line + 1, to: range.end.line + (endsAbove ? 0 : 1) };
    // Saving may have brought in a colleague's lines.
    const saved = linesOf(decodeText(await site.desk.repository.readBlob(blob)).text);
    lines = anchorTracker(seen, saved)(anchorIn(seen, chosen));
  }
  await site.run((desk) => addNote(desk, { path, text, lines, expect: item?.seen }));
}
