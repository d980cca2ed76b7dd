import type { Item } from "../../catalog/item";
import { decide } from "../../rules/workflow/decide";
import type { Step } from "../../rules/workflow/steps";
import type { Context, ItemRequest } from "../core/context";
import type { Desk } from "../core/desk";
import { itemsAfter, type Outcome } from "../core/outcome";
import type { LiveChange } from "../core/publish-tree";
import { apply, writePublish } from "../core/write-publish";
import { latestChange, requireBondsKept } from "../items/latest-change";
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
  const { items } = await apply(desk, "publish release", async (context) => {
    const release = await requireRelease(context, name, "open", expected);
    expected ??= release.items.map(({ path, seen }) => ({ path, expect: seen }));
    const liveChanges = (await publishingChanges(context, release.items)).map((each) => ({
      ...each,
      more: { Release: release.name },
    }));
    const moves = await writePublish(context, liveChanges, {
      message: message?.trim() || `Release: ${release.name}`,
      force,
    });
    return { items: release.items, moves };
  });
  return itemsAfter(desk, items);
}

export async function publishingChanges(context: Context, items: readonly Item[]): Promise<LiveChange[]> {
  const liveChanges: LiveChange[] = [];
  for (const item of items) liveChanges.push(await latestChange(context, item, await publishingStep(context, item)));
  await requireBondsKept(context, liveChanges);
  return liveChanges;
}

/** To the first published state that the person may move the item to. */
export async function publishingStep(context: Context, item: Item): Promise<Step> {
  const { states, firstPublished } = item.type.workflow;
  const subject = await context.subject(item);
  const open = [...states.values()].find(
    (to) => to.published && decide(context.rules, context.person, subject, { kind: "transition", to }).allowed,
  );
  return context.permitOn(subject, { kind: "transition", to: open ?? firstPublished });
}
