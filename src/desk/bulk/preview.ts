import { asCopydeskError, CopydeskError } from "../../base/errors";
import { StagedRefs } from "../../git/staged-refs";
import type { Desk } from "../core/desk";
import { requireIdentity } from "../core/identity";
import type { Outcome } from "../core/outcome";
import { boundTo } from "../items/bound";
import { requireState } from "../items/transition";
import {
  applyAction,
  withoutRefused,
  type BulkAction,
  type BulkPlan,
  type ProgressOptions,
  type RefusedItem,
  type SelectedItem,
} from "./bulk";

/** Refusals that another of the chosen items can lift, by going live or leaving at the same time. */
const DEPENDS_ON_OTHERS = ["unpublished-reference", "in-use"];

/** Rehearses the action on each item and then on all together, and changes nothing. Undefined if it is cancelled. */
export async function previewBulk(
  desk: Desk,
  action: BulkAction,
  selection: readonly SelectedItem[],
  { signal, progress }: ProgressOptions = {},
): Promise<BulkPlan | undefined> {
  const context = await desk.begin();
  const acting = { ...desk.acting, identity: requireIdentity(context.identity) };
  const rehearse = async (items: readonly SelectedItem[]): Promise<Outcome[]> => {
    // These use cases read through the catalog and move refs through the desk, so the site need not be read again.
    const { repository } = new StagedRefs(desk.repository, await desk.repository.listRefs("refs/heads/"));
    return applyAction(desk.as(acting).withRepository(repository, desk.catalog), action, items);
  };
  const chosen = new Map(selection.map((each) => [each.path, each]));
  const [hopeful, refused]: [SelectedItem[], RefusedItem[]] = [[], []];
  const bound = new Map<string, SelectedItem>();
  let live = false;
  for (const each of chosen.values()) {
    if (signal?.aborted) return undefined;
    try {
      const item = await context.load(each);
      const to = action.kind === "transition" ? requireState(item, action.to) : undefined;
      if (to === item.state) throw new CopydeskError("no-transition", `It is in ${to.label} already.`);
      const partners = (to?.published ? await boundTo(context.snapshot, item) : []).map(({ path, seen }) => ({
        path,
        expect: seen,
      }));
      await rehearse([each, ...partners]).catch((error: unknown) => {
        if (!DEPENDS_ON_OTHERS.includes(asCopydeskError(error).code)) throw error;
      });
      hopeful.push(each);
      for (const partner of partners) if (!chosen.has(partner.path)) bound.set(partner.path, partner);
      live ||= to?.default ?? false;
    } catch (error) {
      refused.push({ path: each.path, error: asCopydeskError(error) });
    }
    progress?.(hopeful.length + refused.length, chosen.size);
  }
  const together = await withoutRefused([...hopeful, ...bound.values()], rehearse, signal);
  if (!together) return undefined;
  const dropped = new Set(together.refused.map(({ path }) => path));
  return {
    action,
    accepted: hopeful.filter(({ path }) => !dropped.has(path)),
    refused: [...refused, ...together.refused.filter(({ path }) => chosen.has(path))],
    along: together.outcomes.flatMap((item) =>
      "gone" in item || chosen.has(item.path) ? [] : { path: item.path, expect: item.seen },
    ),
    live,
  };
}
