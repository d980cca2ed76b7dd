import {
  CommentMode,
  comments,
  CommentThreadCollapsibleState,
  CommentThreadState,
  Disposable,
  Range,
  workspace,
  type Comment,
  type CommentingRanges,
  type CommentThread,
  type TextDocument,
} from "vscode";
import { latestBlobOf } from "../../catalog/item";
import { describeEntry, notesOf, placeOf, type Note } from "../../desk/notes/read-notes";
import { checkNotePermission } from "../../desk/notes/write-notes";
import { LATEST } from "../shell/files/uris";
import { showError } from "../shell/messages/notifications";
import { quoted } from "../shell/messages/plain-text";
import type { Sites } from "../shell/sites/sites";

const TOP = new Range(0, 0, 0, 0);

/** Shows the notes of the open items as VS Code's comment threads. */
export class NoteThreads implements Disposable {
  private readonly controller = comments.createCommentController("copydesk", "Copydesk notes");
  /** By document, and then by note. */
  private readonly shown = new Map<string, Map<string, CommentThread>>();
  private readonly subscription: Disposable;
  private updating: Promise<void> = Promise.resolve();
  private waiting = false;
  /** The people and rules for which VS Code knows where notes may go. */
  private basis: readonly unknown[] = [];

  constructor(private readonly sites: Sites) {
    this.controller.options = { prompt: "Reply…", placeHolder: "Notes never appear on the site." };
    const follow = ({ uri }: TextDocument): unknown => uri.scheme === LATEST && this.update();
    this.subscription = Disposable.from(
      this.controller,
      sites.onDidChange(() => this.update()),
      workspace.onDidOpenTextDocument(follow),
      workspace.onDidCloseTextDocument(follow),
      // VS Code moves the threads while someone types, but not rightly when the text is loaded again.
      workspace.onDidChangeTextDocument(({ document }) => !document.isDirty && follow(document)),
    );
  }

  /** Nothing for a thread that someone has only begun. */
  idOf(thread: CommentThread): string | undefined {
    return [...(this.shown.get(thread.uri.toString()) ?? [])].find(([, each]) => each === thread)?.[0];
  }

  update(): Promise<void> {
    if (this.waiting) return this.updating;
    this.waiting = true;
    return (this.updating = this.updating.then(() => this.showAll()).catch(showError));
  }

  private async showAll(): Promise<void> {
    this.waiting = false;
    this.offerRanges();
    const open = workspace.textDocuments.filter(({ uri }) => uri.scheme === LATEST);
    for (const [key, threads] of this.shown) {
      if (open.some(({ uri }) => uri.toString() === key)) continue;
      for (const thread of threads.values()) thread.dispose();
      this.shown.delete(key);
    }
    for (const document of open) await this.show(document);
  }

  /** Setting the provider makes VS Code ask again. It also redraws every thread, and shows a new one twice. */
  private offerRanges(): void {
    const basis = this.sites.ready.flatMap(({ context }) => [
      context?.rules,
      context?.person.email,
      context?.person.name,
    ]);
    if (basis.length === this.basis.length && basis.every((each, index) => each === this.basis[index])) return;
    this.basis = basis;
    this.controller.commentingRangeProvider = { provideCommentingRanges: (document) => this.rangesIn(document) };
  }

  private async rangesIn({ uri, lineCount }: TextDocument): Promise<CommentingRanges | undefined> {
    const place = uri.scheme === LATEST ? this.sites.locate(uri) : undefined;
    const context = place?.site.context;
    const item = context && (await place.site.find(place.path));
    if (!item || !(await checkNotePermission(context, item, "add")).passed) return undefined;
    return { enableFileComments: true, ranges: [new Range(0, 0, lineCount - 1, 0)] };
  }

  private async show(document: TextDocument): Promise<void> {
    const { uri } = document;
    const { site, path = "" } = this.sites.locate(uri) ?? {};
    const context = site?.context;
    const item = context && (await site.find(path));
    const all = item
      ? await notesOf(context.snapshot, item, (file) => (file === path ? document.getText() : undefined))
      : [];
    // The notes of a component that has been removed show on its host.
    const notes = all.filter(({ file }) => file === path || (path === item?.path && !latestBlobOf(item, file)));
    const mayAnswer =
      item !== undefined && !!context && notes.length > 0 && (await checkNotePermission(context, item, "reply")).passed;
    const before = this.shown.get(uri.toString()) ?? new Map<string, CommentThread>();
    const threads = new Map<string, CommentThread>();
    for (const note of notes) {
      const thread =
        before.get(note.id) ??
        this.controller.createCommentThread(uri, rangeOf(note, document) ?? TOP, commentsOf(note));
      threads.set(note.id, thread);
      fill(thread, note, document, mayAnswer);
    }
    for (const [id, thread] of before) if (!threads.has(id)) thread.dispose();
    this.shown.set(uri.toString(), threads);
  }

  dispose(): void {
    this.subscription.dispose();
  }
}

function fill(thread: CommentThread, note: Note, document: TextDocument, mayAnswer: boolean): void {
  const { lines, resolved, outdated, quote = "" } = note;
  const state = resolved ? CommentThreadState.Resolved : CommentThreadState.Unresolved;
  if (thread.state !== state) {
    thread.collapsibleState = CommentThreadCollapsibleState[resolved ? "Collapsed" : "Expanded"];
  }
  thread.state = state;
  thread.range = rangeOf(note, document);
  const place = outdated ? `Outdated note, on ${quoted(quote)}` : lines ? "Note" : `Note · ${placeOf(note)}`;
  thread.label = resolved ? `${place} · Resolved` : place;
  thread.canReply = mayAnswer;
  thread.contextValue = !mayAnswer ? "locked" : resolved ? "resolved" : "open";
  if (thread.comments.length !== note.entries.length) thread.comments = commentsOf(note);
}

/** VS Code opens a thread under the middle of a one-line range, which would split a wrapped paragraph. */
function rangeOf({ lines }: Note, document: TextDocument): Range | undefined {
  const range = lines && document.validateRange(new Range(lines.from - 1, 0, lines.to - 1, Number.MAX_SAFE_INTEGER));
  return range?.isSingleLine ? range.with({ start: range.end }) : range;
}

/** A body that is a string, unlike a MarkdownString, is shown as it was typed. */
function commentsOf({ entries }: Note): Comment[] {
  return entries.map((entry) => ({
    author: { name: entry.author.name },
    body: describeEntry(entry),
    mode: CommentMode.Preview,
    timestamp: new Date(entry.author.time * 1000),
  }));
}
