import { asCopydeskError, type CopydeskError } from "../../base/errors";
import type { Desk } from "../core/desk";
import type { Outcome } from "../core/outcome";
import { transition } from "../items/transition";
import { assignSection, type AssignRequest } from "../sections/assign";
import { addTerm } from "../terms/add-term";

export type BulkAction = { readonly message?: string } & (
  | { readonly kind: "transition"; readonly to: string }
  | { readonly kind: "section"; readonly section: string; readonly mode?: AssignRequest["mode"] }
  | { readonly kind: "term"; readonly vocabulary: string; readonly term: string }
);

export interface SelectedItem {
  readonly path: string;
  /** The revision that the person saw. */
  readonly expect: string;
}

export interface RefusedItem {
  readonly path: string;
  readonly error: CopydeskError;
}

export interface BulkPlan {
  readonly action: BulkAction;
  readonly accepted: readonly SelectedItem[];
  readonly refused: readonly RefusedItem[];
  /** Items that were not chosen, but whose drafts are bound to chosen ones and move with them. */
  readonly along: readonly SelectedItem[];
  /** Whether it changes the live branch, which it then does in one commit. */
  readonly live: boolean;
}

export interface ProgressOptions {
  readonly signal?: AbortSignal;
  readonly progress?: (done: number, total: number) => void;
}

export interface BulkResult {
  readonly done: readonly Outcome[];
  /** Those that passed the preview and were refused all the same, as when they have changed since. */
  readonly refused: readonly RefusedItem[];
  /** Those that cancelling left as they were. */
  readonly left: readonly SelectedItem[];
}

const AT_ONCE = 20;

/** Does what a plan accepted. Cancelling keeps what is done; a change to the site happens whole or not at all. */
export async function applyBulk(
  desk: Desk,
  plan: BulkPlan,
  { signal, progress }: ProgressOptions = {},
): Promise<BulkResult> {
  const [done, refused]: [Outcome[], RefusedItem[]] = [[], []];
  let left = plan.accepted;
  while (left.length > 0 && !signal?.aborted) {
    const batch = plan.live ? [...left, ...plan.along] : left.slice(0, AT_ONCE);
    const result = await withoutRefused(batch, (items) => applyAction(desk, plan.action, items), signal);
    if (!result) break;
    done.push(...result.outcomes);
    refused.push(...result.refused);
    const settled = new Set([...batch, ...result.outcomes].map(({ path }) => path));
    left = left.filter(({ path }) => !settled.has(path));
    progress?.(plan.accepted.length - left.length, plan.accepted.length);
  }
  return { done, refused, left };
}

export function applyAction(desk: Desk, action: BulkAction, items: readonly SelectedItem[]): Promise<Outcome[]> {
  if (action.kind === "transition") return transition(desk, { ...action, items });
  return action.kind === "section" ? assignSection(desk, { ...action, items }) : addTerm(desk, { ...action, items });
}

/** Tries the items together, again and again without the one that a refusal names. Undefined if it is cancelled. */
export async function withoutRefused(
  chosen: readonly SelectedItem[],
  attempt: (items: readonly SelectedItem[]) => Promise<Outcome[]>,
  signal: AbortSignal | undefined,
): Promise<{ outcomes: Outcome[]; refused: RefusedItem[] } | undefined> {
  const refused: RefusedItem[] = [];
  let items = chosen;
  while (!signal?.aborted) {
    try {
      return { outcomes: items.length > 0 ? await attempt(items) : [], refused };
    } catch (thrown) {
      const error = asCopydeskError(thrown);
      const named = items.filter(({ path }) => path === error.details.path);
      const culprits = named.length > 0 ? named : items;
      refused.push(...culprits.map(({ path }) => ({ path, error })));
      items = named.length > 0 ? items.filter((item) => !named.includes(item)) : [];
    }
  }
  return undefined;
}
