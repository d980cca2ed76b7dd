import type { FieldPath } from "../../content/document";

/** One value, in an item's own file or in one of its components. */
export interface FormPlace {
  readonly file: string;
  readonly path: FieldPath;
}

export interface Option {
  readonly value: string;
  readonly label: string;
}

/** What stands in a form for a value. A scalar's `text` is blank if it has none. */
export type Control =
  | { readonly kind: "line" | "lines" | "number" | "color" | "raw"; readonly text: string }
  | { readonly kind: "checkbox"; readonly checked: boolean }
  | { readonly kind: "date"; readonly text: string; readonly time: string; readonly zone: string }
  | { readonly kind: "image" | "file"; readonly text: string; readonly attachable: boolean }
  | { readonly kind: "select" | "section"; readonly text: string; readonly options: readonly Option[] }
  | { readonly kind: "term"; readonly text: string; readonly title: string; readonly vocabulary: string }
  | { readonly kind: "reference"; readonly text: string; readonly title: string; readonly to: readonly string[] }
  | { readonly kind: "component"; readonly text: string; readonly to: readonly string[]; readonly form?: Form }
  | { readonly kind: "list"; readonly entries: readonly FormNode[]; readonly next: FormNode }
  | { readonly kind: "group"; readonly nodes: readonly FormNode[] };

export interface FormNode extends FormPlace {
  readonly label: string;
  readonly required?: boolean | undefined;
  readonly help?: string | undefined;
  readonly problem?: string | undefined;
  readonly control: Control;
}

/** The fields of one file. */
export interface Form {
  readonly file: string;
  /** The label of its content type. */
  readonly type: string;
  readonly title: string | undefined;
  readonly nodes: readonly FormNode[];
  /** Why its fields can't be read. */
  readonly broken?: { readonly message: string; readonly line: number };
  /** Its own and those of its components. */
  readonly problems: readonly string[];
}

/** What someone did to one control. `count` is the length of the list that they saw. */
export type FormChange =
  | { readonly kind: "text" | "time"; readonly text: string }
  | { readonly kind: "check"; readonly checked: boolean }
  | { readonly kind: "add"; readonly text?: string | undefined }
  | { readonly kind: "remove"; readonly index: number; readonly count: number }
  | { readonly kind: "move"; readonly index: number; readonly to: number; readonly count: number };
