import { latestBlobOf, type Item } from "../../catalog/item";
import { isAnnotation, recordFor } from "../../catalog/records";
import type { Snapshot } from "../../catalog/snapshot";
import { decodeText } from "../../content/text";
import type { Commit, Oid, Signature } from "../../git/repository";
import type { NoteAction } from "../../rules/permissions/notes";
import type { Desk } from "../core/desk";
import { hostOf } from "../core/hosts";
import { historyOf } from "../items/revisions";
import { anchorTracker, linesOf, type Anchor, type Lines, type TrackedLines } from "./anchor";
import { noteRecordOf, type FileAnchor } from "./note-record";

export interface NoteEntry {
  readonly action: NoteAction;
  readonly author: Signature;
  /** May be empty where a note was resolved or reopened. */
  readonly text: string;
}

export interface Note {
  readonly id: string;
  /** The item's main file or one of its components. */
  readonly file: string;
  /** Where its text stands now. Missing for a note on the whole item. */
  readonly lines?: Lines;
  readonly quote?: string;
  /** Its text is gone. */
  readonly outdated: boolean;
  readonly resolved: boolean;
  /** Oldest first, beginning with the note itself. */
  readonly entries: readonly [NoteEntry, ...NoteEntry[]];
}

interface Thread extends Pick<Note, "id" | "resolved" | "entries"> {
  readonly anchor: FileAnchor | undefined;
}

/** The text of a file that is being edited, if it is. */
export type Unsaved = (file: string) => string | undefined;

/** An item's notes, oldest first. A component gives those of its host. */
export async function listNotes(desk: Desk, path: string): Promise<Note[]> {
  const snapshot = await desk.catalog.snapshot();
  return notesOf(snapshot, await snapshot.item((await hostOf(snapshot, path)).path));
}

export async function notesOf(snapshot: Snapshot, item: Item, unsaved?: Unsaved): Promise<Note[]> {
  const read = async (blob: Oid): Promise<string> => decodeText(await snapshot.repository.readBlob(blob)).text;
  const trackers = new Map<string, (anchor: Anchor) => TrackedLines>();
  const follow = async (file: string, anchor: FileAnchor): Promise<TrackedLines> => {
    const key = `${anchor.blob} ${file}`;
    let known = trackers.get(key);
    if (!known) {
      const latest = latestBlobOf(item, file);
      const now = unsaved?.(file) ?? (latest ? await read(latest) : "");
      const before = anchor.blob && (await read(anchor.blob).catch(() => undefined));
      trackers.set(key, (known = anchorTracker(before === undefined ? undefined : linesOf(before), linesOf(now))));
    }
    return known(anchor);
  };
  const notes: Note[] = [];
  for (const { anchor, ...thread } of await threadsOf(snapshot, item)) {
    const file = anchor?.component ?? item.path;
    if (!anchor) notes.push({ ...thread, file, outdated: false });
    else {
      const { outdated, ...lines } = await follow(file, anchor);
      notes.push({ ...thread, file, lines, quote: anchor.quote, outdated });
    }
  }
  return notes;
}

export async function threadsOf(snapshot: Snapshot, item: Item): Promise<Thread[]> {
  const commits = [...(item.draft?.line ?? []), ...(item.live ? await publishedNotes(snapshot, item) : [])];
  const records = commits.reverse().flatMap((commit) => noteRecordOf(commit) ?? []);
  const threads = new Map<string, Thread>();
  for (const { id, anchor, ...entry } of records) {
    if (entry.action === "add" && !threads.has(id)) threads.set(id, { id, anchor, resolved: false, entries: [entry] });
  }
  for (const { id, action, author, text } of records) {
    const thread = action === "add" ? undefined : threads.get(id);
    if (!thread) continue;
    const resolved = action === "reply" ? thread.resolved : action === "resolve";
    threads.set(id, { ...thread, resolved, entries: [...thread.entries, { action, author, text }] });
  }
  return [...threads.values()];
}

/** Newest first, through moves, and not past the start of the item into another that once had its path. */
async function publishedNotes(snapshot: Snapshot, item: Item): Promise<Commit[]> {
  let own: ReadonlySet<Oid> | undefined;
  const isOwn = async ({ oid }: Commit): Promise<boolean> =>
    (own ??= new Set((await historyOf(snapshot, item)).map(({ commit }) => commit.oid))).has(oid);
  const walk = async (path: string, movedIn?: Commit): Promise<Commit[]> => {
    const notes: Commit[] = [];
    for (const commit of await snapshot.commitsOf(path, movedIn?.oid)) {
      const record = recordFor(commit, path);
      if (!record || commit.oid === movedIn?.oid) continue;
      if (isAnnotation(record)) notes.push(commit);
      else if (record.change === "create" || (record.change === "delete" && !(await isOwn(commit)))) break;
      else if (record.movedFrom !== undefined && record.movedFrom !== path) {
        return [...notes, ...(await walk(record.movedFrom, commit))];
      }
    }
    return notes;
  };
  return walk(item.path);
}

/** "Line 4", "Lines 4–6", "Whole item" or "Outdated". */
export function placeOf({ lines, outdated }: Note): string {
  if (!lines) return "Whole item";
  if (outdated) return "Outdated";
  return lines.from === lines.to ? `Line ${lines.from}` : `Lines ${lines.from}–${lines.to}`;
}

/** What an entry says, in words also where nothing was typed. */
export function describeEntry({ action, text }: NoteEntry): string {
  const done = action === "resolve" ? "Resolved." : action === "reopen" ? "Reopened." : "";
  return `${done} ${text}`.trim();
}
