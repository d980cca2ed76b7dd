import type { Fields } from "../../../content/document";
import type { Role } from "./accounts";

/** So many days ago, at this local time. Never today, so that nothing is dated in the future. */
export type Moment = readonly [daysAgo: number, clock: `${number}:${number}`];

export interface StoryStep {
  readonly at: Moment;
  readonly by: Role;
  readonly message: string;
}

export type Change =
  | { readonly to: "draft" | "needs_review" | "needs_staff_review" | "published" | "archived" }
  | { readonly replace: string; readonly with: string }
  | { readonly append: string }
  | { readonly picture: string; readonly hue: number }
  | { readonly queue: "picks" }
  /** A new block, in the item or within one of its blocks. */
  | { readonly block: Fields; readonly text: string; readonly within?: string };

/** An item as it was first written, and all that has happened to it since. */
export interface Story {
  readonly type: "article" | "page" | "bio" | "location";
  readonly title: string;
  /** By default, made from the title. */
  readonly path?: string;
  readonly fields: Fields;
  readonly paragraphs: readonly string[];
  readonly begun: StoryStep;
  readonly steps: readonly (StoryStep & Change)[];
}
