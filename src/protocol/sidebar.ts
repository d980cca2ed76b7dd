import { z } from "zod";
import type { Form } from "../desk/form/form-nodes";
import type { StateKind } from "../desk/workbench/workflows";
import { seen } from "./list";

export type { Control, Form, FormChange, FormNode } from "../desk/form/form-nodes";

export interface SidebarView {
  /** The folder of the item's site. */
  readonly root: string;
  readonly path: string;
  readonly seen: string;
  readonly title: string;
  readonly type: string;
  readonly state: string;
  readonly kind: StateKind;
  /** What the site shows of it. */
  readonly live: string;
  readonly url: string | undefined;
  readonly hiddenBecause: string | undefined;
  readonly sections: readonly string[];
  readonly bound: readonly { readonly path: string; readonly title: string }[];
  readonly steps: readonly { readonly to: string; readonly label: string; readonly primary: boolean }[];
  readonly mayUnpublish: boolean;
  readonly whyReadOnly: string | undefined;
  readonly unsaved: boolean;
  readonly form: Form | undefined;
  /** The `serial` of the last change that the text has taken or refused. */
  readonly applied: number;
  /** Those that the page has asked for. `source` is blank for one that can't be shown. */
  readonly pictures: readonly { readonly file: string; readonly link: string; readonly source: string }[];
}

const index = z.int().min(0);
const text = z.string().max(2 ** 20);
const inFile = { root: z.string(), file: z.string() };
const atField = { ...inFile, path: z.array(z.union([z.string(), index])).min(1) };

const change = z.discriminatedUnion("kind", [
  z.object({ kind: z.enum(["text", "time"]), text }),
  z.object({ kind: z.literal("check"), checked: z.boolean() }),
  z.object({ kind: z.literal("add") }),
  z.object({ kind: z.literal("remove"), index, count: index }),
  z.object({ kind: z.literal("move"), index, to: index, count: index }),
]);

export const sidebarMessage = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("change"), ...atField, change, serial: index }),
  z.object({ kind: z.enum(["choose", "editReferenced"]), ...atField }),
  z.object({ kind: z.literal("move"), ...inFile, seen, to: z.string() }),
  z.object({ kind: z.literal("unpublish"), ...inFile, seen }),
  z.object({ kind: z.enum(["save", "explain"]), ...inFile }),
  z.object({ kind: z.literal("open"), ...inFile, line: index.optional() }),
  z.object({ kind: z.literal("pictures"), wanted: z.array(z.object({ file: z.string(), link: text })).max(50) }),
]);

export type SidebarMessage = z.infer<typeof sidebarMessage>;
