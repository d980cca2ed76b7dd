import { z } from "zod";
import type { StateKind } from "../desk/workbench/workflows";
import { querySchema, type Query } from "../rules/schema/lists";

export type { Query, SortKey } from "../rules/schema/lists";

interface Choice {
  readonly value: string;
  readonly label: string;
}

/** What the filter bar of a list or the board shows. */
export interface Filters {
  readonly query: Query;
  /** Changes when the query was replaced from outside the page. */
  readonly version: number;
  readonly choices: Readonly<Record<"type" | "state" | "section" | "term" | "author", readonly Choice[]>>;
  /** Why the query has no answer. */
  readonly fault: string | undefined;
}

export interface RowView {
  readonly key: string;
  readonly path: string;
  /** The item's latest revision. Missing for a row that stands for a revision. */
  readonly seen: string | undefined;
  readonly title: string;
  readonly type: string;
  readonly state: string;
  readonly kind: StateKind;
  readonly section: string;
  readonly term: string;
  readonly author: string;
  readonly age: string;
  readonly date: string;
  /** A revision's log message, or what is unusual about an item. */
  readonly remark: string;
  readonly faulty: boolean;
}

export interface Rows<Row> {
  readonly total: number;
  readonly offset: number;
  readonly rows: readonly Row[];
}

export interface ListView extends Rows<RowView> {
  readonly filters: Filters;
  readonly saved: readonly Choice[];
  /** The saved list whose query this is. */
  readonly current: string | undefined;
  readonly maySave: boolean;
}

export const seen = z.string().regex(/^[0-9a-f]{40,64}$/);
export const windowShape = { offset: z.int().min(0), count: z.int().min(1).max(200) };

export const queryMessage = z.object({ kind: z.literal("query"), query: querySchema });
export const bulkMessage = z.object({
  kind: z.literal("bulk"),
  action: z.enum(["transition", "section", "term"]),
  /** Everything that the filters find, and then `items` are the exceptions. */
  all: z.boolean(),
  items: z.array(z.object({ path: z.string(), expect: seen })),
});

export const listMessage = z.discriminatedUnion("kind", [
  queryMessage,
  bulkMessage,
  z.object({ kind: z.literal("window"), ...windowShape }),
  z.object({ kind: z.literal("open"), key: z.string() }),
  z.object({ kind: z.enum(["show", "remove"]), id: z.string() }),
  z.object({ kind: z.enum(["save", "export"]) }),
]);

export type BulkMessage = z.infer<typeof bulkMessage>;
export type ListMessage = z.infer<typeof listMessage>;
