import { randomBytes } from "node:crypto";
import { CopydeskError } from "../../base/errors";
import { counted } from "../../base/phrases";
import { latestBlobOf, type Item } from "../../catalog/item";
import type { Snapshot } from "../../catalog/snapshot";
import { decodeText } from "../../content/text";
import { tidyText } from "../../git/trailers";
import { hasAddress, holds } from "../../rules/model/people";
import type { Check } from "../../rules/permissions/checks";
import { mayAnnotate, type NoteAction } from "../../rules/permissions/notes";
import type { Context } from "../core/context";
import type { Desk } from "../core/desk";
import { hostOf } from "../core/hosts";
import { requireIdentity } from "../core/identity";
import { writeAnnotation } from "../core/write-annotation";
import { apply } from "../core/write-publish";
import { beingDeleted } from "../items/save";
import { anchorIn, linesOf, type Lines } from "./anchor";
import { annotationFor, type FileAnchor, type NoteRecord } from "./note-record";
import { listNotes, threadsOf, type Note } from "./read-notes";

export interface NoteRequest {
  /** An item, or one of its components. */
  readonly path: string;
  readonly text: string;
  /** In the latest revision. Without them, the note is on the whole item. */
  readonly lines?: Lines;
  readonly expect?: string;
}

export interface AnswerRequest {
  readonly path: string;
  readonly id: string;
  readonly action: Exclude<NoteAction, "add">;
  /** Needed for a reply. */
  readonly text?: string;
}

const LONGEST_NOTE = 20_000;

export function addNote(desk: Desk, request: NoteRequest): Promise<Note> {
  return write(desk, request, "add", async (context, item) => ({
    id: randomBytes(5).toString("hex"),
    anchor: request.lines && (await anchorFor(context, item, request.path, request.lines)),
  }));
}

/** Replies to a note, resolves it or reopens it. Resolving a resolved one, with nothing to say, writes nothing. */
export function answerNote(desk: Desk, request: AnswerRequest): Promise<Note> {
  const { id, action } = request;
  return write(desk, request, action, async ({ snapshot }, item) => {
    const thread = (await threadsOf(snapshot, item)).find((each) => each.id === id);
    if (thread) return { id, needless: action !== "reply" && thread.resolved === (action === "resolve") };
    const message = `${item.path} has no note "${id}". Take an id from its list of notes ("copydesk note list").`;
    throw new CopydeskError("not-found", message, { path: item.path });
  });
}

export async function checkNotePermission(
  { rules, person, snapshot }: Context,
  item: Item,
  action: NoteAction,
): Promise<Check> {
  // Knowing the authors costs a pass over history.
  const isAuthor =
    action !== "add" &&
    !holds(person, "note") &&
    (await authorsOf(snapshot, item)).some((email) => hasAddress(person, email));
  return mayAnnotate(rules.people, person, action, isAuthor);
}

async function authorsOf(snapshot: Snapshot, { path, live, draft }: Item): Promise<string[]> {
  const published = live && (await snapshot.itemHistories()).get(path)?.authors;
  return [...(published ?? []), ...(draft?.revisions ?? []).map(({ author }) => author.email)];
}

async function write(
  desk: Desk,
  request: Pick<NoteRequest, "path" | "expect"> & { readonly text?: string },
  action: NoteAction,
  prepare: (
    context: Context,
    item: Item,
  ) => Promise<Pick<NoteRecord, "id" | "anchor"> & { readonly needless?: boolean }>,
): Promise<Note> {
  const text = checkedText(request.text ?? "", action);
  const { id, path } = await apply(desk, "note", async (context) => {
    const item = await context.load({
      path: (await hostOf(context.snapshot, request.path)).path,
      expect: request.expect,
    });
    const { path } = item;
    requireIdentity(context.identity);
    const { passed, code, finding, advice } = await checkNotePermission(context, item, action);
    if (!passed) throw new CopydeskError(code, `You can't leave a note on ${path}: ${finding}. ${advice}`, { path });
    const { needless, id, anchor } = await prepare(context, item);
    const annotation = annotationFor({ id, anchor, action, text }, item.title);
    const moves = needless && text === "" ? [] : [await writeAnnotation(context, item, annotation)];
    // Only line numbers depend on the item's staying as it was.
    return { id, path, items: anchor ? [item] : [], moves };
  });
  const note = (await listNotes(desk, path)).find((each) => each.id === id);
  if (note) return note;
  throw new CopydeskError("not-found", `The draft of ${path} was discarded just now, and the note with it.`, { path });
}

function checkedText(typed: string, action: NoteAction): string {
  const text = tidyText(typed);
  if (text === "" && (action === "add" || action === "reply")) {
    throw new CopydeskError("usage", "The note is empty. Write what you have to say.");
  }
  if (text.length <= LONGEST_NOTE) return text;
  throw new CopydeskError("too-large", `A note holds at most ${counted(LONGEST_NOTE, "character")}. Shorten this one.`);
}

async function anchorFor({ repository }: Context, item: Item, file: string, { from, to }: Lines): Promise<FileAnchor> {
  const component = item.latest?.components.found.find(({ path }) => path === file)?.path;
  const blob = latestBlobOf(item, component ?? item.path);
  if (!blob) throw beingDeleted(item.path);
  const lines = linesOf(decodeText(await repository.readBlob(blob)).text);
  if (![from, to].every(Number.isInteger) || from < 1 || to < from || to > lines.length) {
    const message = `${file} has no such lines. Give a line, or a first and a last one, from 1 to ${lines.length}.`;
    throw new CopydeskError("usage", message, { path: file });
  }
  return { ...anchorIn(lines, { from, to }), blob, component };
}
