import { z } from "zod";
import type { FileChange, SideEffect } from "../desk/review/changes";
import { seen } from "./list";

export type { FieldChange, FileChange, Passage, Run, SideEffect } from "../desk/review/changes";

export interface NoteCard {
  readonly id: string;
  readonly place: string;
  readonly quote: string | undefined;
  readonly entries: readonly { readonly who: string; readonly when: string; readonly text: string }[];
}

export interface ReviewView {
  readonly path: string;
  /** The revision that is shown, which a decision is about. */
  readonly seen: string;
  readonly title: string;
  readonly state: string;
  readonly facts: readonly string[];
  /** What someone wrote with the latest revision, such as why they sent it back. */
  readonly remark: string | undefined;
  /** What publishing does beyond the changes, or why it can't be done. */
  readonly warnings: readonly string[];
  readonly hasDraft: boolean;
  /** Nothing is on the site to compare with. */
  readonly isNew: boolean;
  readonly steps: readonly { readonly to: string; readonly label: string; readonly primary: boolean }[];
  readonly sideEffects: readonly SideEffect[];
  readonly changes: readonly FileChange[];
  readonly bound: readonly { readonly path: string; readonly title: string; readonly state: string }[];
  readonly notes: readonly NoteCard[];
  readonly resolvedNotes: number;
  readonly mayAddNote: boolean;
  readonly mayAnswer: boolean;
}

const path = z.string();

export const reviewMessage = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("move"), path, seen, to: z.string() }),
  z.object({ kind: z.enum(["open", "compareWithLive", "addNote", "review"]), path }),
  z.object({ kind: z.enum(["showNote", "resolve", "reply"]), path, id: z.string() }),
]);

export type ReviewMessage = z.infer<typeof reviewMessage>;
