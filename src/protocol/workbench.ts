import { z } from "zod";
import { SHELVES, type ShelfId, type Workbench } from "../desk/workbench/workbench";
import type { StateKind } from "../desk/workbench/workflows";
import { seen } from "./list";

const action = z.enum(["open", "review", "submit", "sendBack", "publish", "changeState", "history"]);

export type RowAction = z.infer<typeof action>;

export const workbenchMessage = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.literal("act"), action, path: z.string(), seen }),
  z.strictObject({ kind: z.literal("more"), shelf: z.enum(SHELVES) }),
  z.strictObject({ kind: z.literal("create"), type: z.string() }),
  z.strictObject({ kind: z.literal("go"), to: z.enum(["openBoard", "openList", "openDiagram", "goToContent"]) }),
]);

export type WorkbenchMessage = z.infer<typeof workbenchMessage>;

export interface RowView {
  readonly path: string;
  readonly seen: string;
  readonly title: string;
  readonly kind: StateKind;
  /** Its state and section, and who did what when. */
  readonly facts: readonly string[];
  readonly message: string | undefined;
  /** The first is the likeliest. */
  readonly actions: readonly RowAction[];
}

export interface ShelfView {
  readonly id: ShelfId;
  readonly title: string;
  readonly total: number;
  readonly rows: readonly RowView[];
  readonly canGrow: boolean;
}

export interface WorkbenchView {
  readonly me: Workbench["me"];
  /** Set under View As, when nothing can be changed. */
  readonly viewOnly: boolean;
  readonly shelves: readonly ShelfView[];
  readonly creatable: readonly { readonly id: string; readonly label: string }[];
}
