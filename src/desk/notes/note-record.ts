import { recordsOf } from "../../catalog/records";
import type { Commit, Oid, Signature } from "../../git/repository";
import { parseMessage } from "../../git/trailers";
import { NOTE_ACTIONS, type NoteAction } from "../../rules/permissions/notes";
import type { AnnotationContent } from "../core/write-annotation";
import type { Anchor } from "./anchor";

export interface FileAnchor extends Anchor {
  /** Missing for the item's main file, so that the note follows a move. */
  readonly component?: string;
  readonly blob?: Oid;
}

/** One commit's part in a note. The id is the note's own, since a commit's changes when it is replayed. */
export interface NoteRecord {
  readonly id: string;
  readonly action: NoteAction;
  readonly text: string;
  readonly anchor?: FileAnchor;
}

const SUBJECTS: Readonly<Record<NoteAction, string>> = {
  add: "Note",
  reply: "Reply to a note",
  resolve: "Note resolved",
  reopen: "Note reopened",
};

/** The text is the message's body, where its line breaks stay as they were typed. */
export function annotationFor({ id, action, text, anchor }: NoteRecord, title: string): AnnotationContent {
  const subject = `${SUBJECTS[action]}: ${[...title.replace(/\s+/g, " ")].slice(0, 80).join("")}`;
  return {
    change: "note",
    message: `${subject}\n\n${text}`,
    fallback: subject,
    trailers: {
      Note: id,
      "Note-Action": action,
      "Note-File": anchor?.component,
      "Note-Blob": anchor?.blob,
      "Note-Lines": anchor && `${anchor.from}-${anchor.to}`,
      "Note-Quote": anchor?.quote || undefined,
    },
  };
}

/** Nothing if the commit is no part of a note. An anchor that makes no sense leaves a note on the whole item. */
export function noteRecordOf(commit: Commit): (NoteRecord & { readonly author: Signature }) | undefined {
  const [record] = recordsOf(commit);
  const trailers = record?.change === "note" ? record.more : undefined;
  const action = NOTE_ACTIONS.find((each) => each === trailers?.["Note-Action"]);
  if (!trailers?.Note || !action) return undefined;
  const [, from = 0, to = 0] = /^(\d{1,8})-(\d{1,8})$/.exec(trailers["Note-Lines"] ?? "")?.map(Number) ?? [];
  const blob = /^[0-9a-f]{40,64}$/.exec(trailers["Note-Blob"] ?? "")?.[0];
  const anchor = { from, to, blob, component: trailers["Note-File"], quote: trailers["Note-Quote"] ?? "" };
  return {
    id: trailers.Note,
    action,
    author: commit.author,
    text: parseMessage(commit.message).text.split("\n").slice(1).join("\n").trim(),
    anchor: from >= 1 && to >= from ? anchor : undefined,
  };
}
