export interface Run {
  readonly kind: "same" | "added" | "removed";
  readonly text: string;
}

/** A stretch of compared text. */
export type Passage =
  | { readonly kind: "shown"; readonly runs: readonly Run[] }
  /** Unchanged. A very long one comes without its text. */
  | { readonly kind: "folded"; readonly lines: number; readonly text?: string }
  /** The rest is too long to show. */
  | { readonly kind: "cut" };

export interface FieldChange {
  readonly label: string;
  /** Empty where the field has no value. */
  readonly before: string;
  readonly after: string;
}

/** How one of an item's files differs. A picture or a document has neither fields nor prose. */
export interface FileChange {
  readonly path: string;
  readonly role: "main" | "component" | "file";
  readonly change: "added" | "changed" | "removed";
  readonly fields: readonly FieldChange[];
  readonly prose: readonly Passage[];
}

/** The first few lines that publishing would rewrite in one file, beyond what the draft says. */
export interface SideEffect {
  readonly path: string;
  readonly removed: readonly string[];
  readonly added: readonly string[];
}
