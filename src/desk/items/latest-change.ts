import { CopydeskError } from "../../base/errors";
import type { Item } from "../../catalog/item";
import type { Step } from "../../rules/workflow/steps";
import type { Context } from "../core/context";
import { requireFreePath } from "../core/free-path";
import { goesLive, type LiveChange } from "../core/publish-tree";
import { boundTo } from "./bound";
import { filesToPublish } from "./merge-draft";
import { permitUncheckedPlacing } from "./permit-files";

/** An item's latest revision entering a default state by a step that has been permitted. */
export async function latestChange(context: Context, item: Item, step: Step): Promise<LiveChange> {
  const { snapshot } = context;
  const { draft } = item;
  if (!draft) return { item, step, files: (await snapshot.placement(snapshot.live, item.path)).files };
  if (draft.moveTo !== undefined) await requireFreePath(snapshot, draft.moveTo, item.path);
  const files = await filesToPublish(snapshot, draft);
  await permitUncheckedPlacing(context, item, { kind: "transition", to: step.to }, files);
  return { item, step, draft, files };
}

/** Refuses changes that would put one of two bound drafts live without the other. */
export async function requireBondsKept({ snapshot }: Context, liveChanges: readonly LiveChange[]): Promise<void> {
  for (const { item } of liveChanges.filter((liveChange) => liveChange.draft && goesLive(liveChange))) {
    const left = (await boundTo(snapshot, item)).find(
      ({ path }) => !liveChanges.some((other) => other.draft?.path === path),
    );
    if (left)
      throw new CopydeskError(
        "not-permitted",
        `${item.path} goes live only together with ${left.path}. Publish both.`,
        { path: item.path },
      );
  }
}
