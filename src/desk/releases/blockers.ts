import { CopydeskError } from "../../base/errors";
import type { Item } from "../../catalog/item";
import { composePublish } from "../core/compose-publish";
import type { Context } from "../core/context";
import { requireFreePath } from "../core/free-path";
import type { LiveChange } from "../core/publish-tree";
import { requireBondsKept } from "../items/latest-change";
import { filesToPublish, mergeDraft } from "../items/merge-draft";
import { permitUncheckedPlacing } from "../items/permit-files";
import { publishingStep } from "./publishing";

export interface Member {
  readonly item: Item;
  readonly blockers: readonly CopydeskError[];
}

/** What would keep this person from publishing these drafts together, item by item. */
export async function blockersOf(context: Context, items: readonly Item[]): Promise<Member[]> {
  const { snapshot } = context;
  const found = new Map(items.map(({ path }): [string, CopydeskError[]] => [path, []]));
  let liveChanges: LiveChange[] = [];
  for (const item of items) {
    const { draft, path } = item;
    if (!draft) continue;
    const liveChange = assumedChange(item, (await mergeDraft(snapshot, draft)).files);
    const permitted = async (): Promise<void> => {
      const { to } = await publishingStep(context, item);
      await permitUncheckedPlacing(context, item, { kind: "transition", to }, liveChange.files);
    };
    const refusals = [
      await refusalOf(permitted()),
      await refusalOf(filesToPublish(snapshot, draft)),
      draft.moveTo === undefined ? undefined : await refusalOf(requireFreePath(snapshot, draft.moveTo, path)),
    ];
    found.get(path)?.push(...refusals.filter((refusal) => refusal !== undefined));
    liveChanges.push(liveChange);
  }
  const unbound = await refusalOf(requireBondsKept(context, liveChanges));
  if (unbound) found.get(unbound.details.path ?? "")?.push(unbound);

  // Composing stops at its first refusal, so it is tried again without the item at fault.
  while (liveChanges.length > 0) {
    const refusal = await refusalOf(composePublish(context, liveChanges));
    if (!refusal) break;
    const { path, targets } = refusal.details;
    const culprit =
      liveChanges.find(({ item, files }) => item.path === path || files.has(`/${path}`)) ?? liveChanges[0];
    if (!targets?.every((target) => found.has(target))) found.get(culprit?.item.path ?? "")?.push(refusal);
    liveChanges = liveChanges.filter((liveChange) => liveChange !== culprit);
  }
  return items.map((item) => ({ item, blockers: found.get(item.path) ?? [] }));
}

/** As if it had been approved, and the person might publish it. */
export function assumedChange(item: Item, files: LiveChange["files"]): LiveChange {
  const to = item.type.workflow.firstPublished;
  return { item, files, draft: item.draft, step: { from: item.state, to, transition: "publish", label: to.label } };
}

function refusalOf(work: Promise<unknown>): Promise<CopydeskError | undefined> {
  return work.then(
    () => undefined,
    (error: unknown) => {
      if (error instanceof CopydeskError) return error;
      throw error;
    },
  );
}
