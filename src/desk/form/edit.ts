import { CopydeskError } from "../../base/errors";
import type { FieldEdit, Fields, Value } from "../../content/document";
import { editFields } from "../../content/front-matter/edit";
import { readDocument } from "../../content/front-matter/read";
import { isFields, valueAt } from "../../content/values";
import { entriesOf } from "./form";
import type { Control, FormChange, FormNode } from "./form-nodes";
import { dateParts, guessWidget } from "./guess";

/** Replaces one stretch of a text. Offsets are in UTF-16 units, as an editor counts them. */
export interface Replacement {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** The least that a file's text has to change for what was done to one of its controls. */
export function replacementFor(text: string, node: FormNode, change: FormChange): Replacement | undefined {
  const bytes = Buffer.from(text);
  const { fields } = readDocument(node.file, bytes);
  const value = changed(node, valueAt(fields, node.path) ?? loneValue(fields, node), change);
  const after = Buffer.from(editFields(node.file, bytes, [editFor(fields, node, value)])).toString();
  if (after === text) return undefined;
  const most = Math.min(text.length, after.length);
  let [start, tail] = [0, 0];
  while (start < most && text[start] === after[start]) start++;
  if (isInsidePair(text, start) || isInsidePair(after, start)) start--;
  while (tail < most - start && text.at(-1 - tail) === after.at(-1 - tail)) tail++;
  if (isInsidePair(text, text.length - tail) || isInsidePair(after, after.length - tail)) tail--;
  return { start, end: text.length - tail, text: after.slice(start, after.length - tail) };
}

/** An editor has no position inside a line ending or a surrogate pair. */
function isInsidePair(text: string, offset: number): boolean {
  return offset > 0 && /^(\r\n|[\ud800-\udbff][\udc00-\udfff])$/.test(text.slice(offset - 1, offset + 1));
}

/** The value that a file gives by itself where a list belongs, if this is that list's entry. */
function loneValue(fields: Fields, { path }: FormNode): Value | undefined {
  const holder = path.at(-1) === 0 ? valueAt(fields, path.slice(0, -1)) : undefined;
  return Array.isArray(holder) ? undefined : holder;
}

function editFor(fields: Fields, node: FormNode, value: Value | undefined): FieldEdit {
  const { path } = node;
  if (loneValue(fields, node) !== undefined) return { path: path.slice(0, -1), value };
  // Removing an emptied entry would move the next one under the cursor.
  return { path, value: value ?? (typeof path.at(-1) === "number" ? "" : undefined) };
}

function changed({ control, label }: FormNode, old: Value | undefined, change: FormChange): Value | undefined {
  const stale = (): never => {
    throw new CopydeskError(
      "stale",
      `${label} has just changed in the text. Look at it again, and repeat your change.`,
    );
  };
  if (change.kind === "check") return control.kind === "checkbox" ? change.checked : stale();
  if (change.kind === "time") {
    const date = dateParts(String(old)) ?? stale();
    return /^\d\d:\d\d$/.test(change.text) ? date.day + date.gap + change.text + date.seconds + date.zone : old;
  }
  if (change.kind === "text") {
    return ["list", "group", "raw", "checkbox"].includes(control.kind) ? stale() : typed(control, old, change.text);
  }
  if (control.kind !== "list") return stale();
  const entries = entriesOf(old);
  if (change.kind === "add") {
    if (change.text === undefined) return [...entries, blankFor(control.next.control, entries.at(-1))];
    return entries.includes(change.text) ? old : [...entries, change.text];
  }
  if (!("count" in change) || change.count !== entries.length) return stale();
  const rest = entries.toSpliced(change.index, 1);
  return change.kind === "remove"
    ? rest
    : rest.toSpliced(change.to, 0, ...entries.slice(change.index, change.index + 1));
}

function typed({ kind }: Control, old: Value | undefined, text: string): Value | undefined {
  if (text === "") return (kind === "line" || kind === "lines") && old !== undefined ? "" : undefined;
  const number = Number(text);
  if (kind === "number") return Number.isFinite(number) ? number : old;
  if (kind === "select" && Number.isFinite(number) && String(number) === text) return number;
  if (kind === "date" && dateParts(String(old))) return text + String(old).slice("0000-00-00".length);
  return text;
}

/** A new entry of a list whose fields are not defined takes the keys of the one before it. */
function blankFor(control: Control, neighbour: Value | undefined): Value {
  if (control.kind === "group" && control.nodes.length === 0 && isFields(neighbour)) {
    return Object.fromEntries(Object.entries(neighbour).map(([key, each]) => [key, blankOf(guessWidget(each).kind)]));
  }
  return blankOf(control.kind);
}

function blankOf(kind: string): Value {
  return kind === "group" ? {} : kind === "list" ? [] : kind === "checkbox" ? false : kind === "number" ? 0 : "";
}
