import { z } from "zod";
import type { MoveCheck } from "../desk/lists/board";
import type { StateKind } from "../desk/workbench/workflows";
import { bulkMessage, queryMessage, seen, windowShape, type Filters, type Rows, type RowView } from "./list";

export interface Card extends RowView {
  readonly seen: string;
  /** By the state of each other column. */
  readonly verdicts: Readonly<Record<string, MoveCheck>>;
}

export interface ColumnView extends Rows<Card> {
  readonly id: string;
  readonly label: string;
  readonly kind: StateKind;
}

export interface BoardView {
  readonly filters: Filters;
  readonly columns: readonly ColumnView[];
}

export const boardMessage = z.discriminatedUnion("kind", [
  queryMessage,
  bulkMessage,
  z.object({ kind: z.literal("window"), column: z.string(), ...windowShape }),
  z.object({ kind: z.literal("open"), path: z.string() }),
  z.object({ kind: z.literal("move"), path: z.string(), seen, to: z.string() }),
]);

export type BoardMessage = z.infer<typeof boardMessage>;
