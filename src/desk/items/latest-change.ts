import { CopydeskError } from "../../base/errors";
import type { Item } from "../../catalog/item";
import type { Step } from "../../rules/workflow/steps";
import type { Turn } from "../core/context";
import { requireFreePath } from "../core/free-path";
import { goesLive, type Arrival } from "../core/publish-tree";
import { boundTo } from "./bound";
import { filesToPublish } from "./merge-draft";
import { permitUncheckedPlacing } from "./permit-files";

/** An item's latest revision entering a default state by a step that has been permitted. */
export async function latestArrival(turn: Turn, item: Item, step: Step): Promise<Arrival> {
  const { snapshot } = turn;
  const { draft } = item;
  if (!draft) return { item, step, files: (await snapshot.placement(snapshot.live, item.path)).files };
  if (draft.moveTo !== undefined) await requireFreePath(snapshot, draft.moveTo, item.path);
  const files = await filesToPublish(snapshot, draft);
  await permitUncheckedPlacing(turn, item, { kind: "transition", to: step.to }, files);
  return { item, step, draft, files };
}

/** Refuses arrivals that would put one of two bound drafts live without the other. */
export async function requireBondsKept({ snapshot }: Turn, arrivals: readonly Arrival[]): Promise<void> {
  for (const { item } of arrivals.filter((arrival) => arrival.draft && goesLive(arrival))) {
    const left = (await boundTo(snapshot, item)).find(
      ({ path }) => !arrivals.some((other) => other.draft?.path === path),
    );
    if (left)
      throw new CopydeskError(
        "not-permitted",
        `${item.path} goes live only together with ${left.path}. Publish both.`,
        { path: item.path },
      );
  }
}
