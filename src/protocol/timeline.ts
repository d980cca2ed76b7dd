import { z } from "zod";
import type { StateKind } from "../desk/workbench/workflows";

export const timelineMessage = z.strictObject({ kind: z.literal("open") });

export type TimelineMessage = z.infer<typeof timelineMessage>;

export interface StateView {
  readonly label: string;
  readonly kind: StateKind;
}

interface ChangeView {
  readonly revision: string;
  readonly who: string;
  readonly when: string;
  readonly from: StateView | undefined;
  readonly to: StateView;
  readonly stayed: string;
  readonly message: string | undefined;
}

export interface TimelineView {
  readonly title: string;
  readonly standing: string;
  readonly totals: readonly (StateView & { readonly duration: string })[];
  /** Newest first. */
  readonly changes: readonly ChangeView[];
}
