import type { Item } from "../../catalog/item";
import { decide } from "../../rules/workflow/decide";
import type { Step } from "../../rules/workflow/steps";
import type { ItemRequest, Turn } from "../core/context";
import type { Desk } from "../core/desk";
import { itemsAfter, type Outcome } from "../core/outcome";
import type { Arrival } from "../core/publish-tree";
import { carryOut, writePublication } from "../core/write-publish";
import { latestArrival, requireBondsKept } from "../items/latest-change";
import { requireRelease } from "./read-releases";

export interface ReleaseRequest {
  readonly name: string;
  readonly message?: string | undefined;
  /** Confirms taking down what live items use. */
  readonly force?: boolean | undefined;
}

/** Publishes all of a release's drafts in one commit, or none. `seen` is the items and revisions that the person saw. */
export async function publishRelease(
  desk: Desk,
  { name, message, force, seen }: ReleaseRequest & { readonly seen?: readonly ItemRequest[] | undefined },
): Promise<Outcome[]> {
  let expected = seen;
  const { items } = await carryOut(desk, "publish release", async (turn) => {
    const release = await requireRelease(turn, name, "open", expected);
    expected ??= release.items.map(({ path, seen }) => ({ path, expect: seen }));
    const arrivals = (await publishingArrivals(turn, release.items)).map((each) => ({
      ...each,
      more: { Release: release.name },
    }));
    const moves = await writePublication(turn, arrivals, {
      message: message?.trim() || `Release: ${release.name}`,
      force,
    });
    return { items: release.items, moves };
  });
  return itemsAfter(desk, items);
}

export async function publishingArrivals(turn: Turn, items: readonly Item[]): Promise<Arrival[]> {
  const arrivals: Arrival[] = [];
  for (const item of items) arrivals.push(await latestArrival(turn, item, await publishingStep(turn, item)));
  await requireBondsKept(turn, arrivals);
  return arrivals;
}

/** To the first published state that the person may move the item to. */
export async function publishingStep(turn: Turn, item: Item): Promise<Step> {
  const { states, firstPublished } = item.type.workflow;
  const subject = await turn.subject(item);
  const open = [...states.values()].find(
    (to) => to.published && decide(turn.rules, turn.person, subject, { kind: "transition", to }).allowed,
  );
  return turn.permitOn(subject, { kind: "transition", to: open ?? firstPublished });
}
