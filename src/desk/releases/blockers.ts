import { CopydeskError } from "../../base/errors";
import type { Item } from "../../catalog/item";
import { composeEdition } from "../core/compose-publish";
import type { Turn } from "../core/context";
import { requireFreePath } from "../core/free-path";
import type { Arrival } from "../core/publish-tree";
import { requireBondsKept } from "../items/latest-change";
import { filesToPublish, mergeDraft } from "../items/merge-draft";
import { permitUncheckedPlacing } from "../items/permit-files";
import { publishingStep } from "./publishing";

export interface Member {
  readonly item: Item;
  readonly blockers: readonly CopydeskError[];
}

/** What would keep this person from publishing these drafts together, item by item. */
export async function blockersOf(turn: Turn, items: readonly Item[]): Promise<Member[]> {
  const { snapshot } = turn;
  const found = new Map(items.map(({ path }): [string, CopydeskError[]] => [path, []]));
  let arrivals: Arrival[] = [];
  for (const item of items) {
    const { draft, path } = item;
    if (!draft) continue;
    const arrival = supposedArrival(item, (await mergeDraft(snapshot, draft)).files);
    const permitted = async (): Promise<void> => {
      const { to } = await publishingStep(turn, item);
      await permitUncheckedPlacing(turn, item, { kind: "transition", to }, arrival.files);
    };
    const refusals = [
      await refusalOf(permitted()),
      await refusalOf(filesToPublish(snapshot, draft)),
      draft.moveTo === undefined ? undefined : await refusalOf(requireFreePath(snapshot, draft.moveTo, path)),
    ];
    found.get(path)?.push(...refusals.filter((refusal) => refusal !== undefined));
    arrivals.push(arrival);
  }
  const unbound = await refusalOf(requireBondsKept(turn, arrivals));
  if (unbound) found.get(unbound.details.path ?? "")?.push(unbound);

  // Composing stops at its first refusal, so it is tried again without the item at fault.
  while (arrivals.length > 0) {
    const refusal = await refusalOf(composeEdition(turn, arrivals));
    if (!refusal) break;
    const { path, targets } = refusal.details;
    const culprit = arrivals.find(({ item, files }) => item.path === path || files.has(`/${path}`)) ?? arrivals[0];
    if (!targets?.every((target) => found.has(target))) found.get(culprit?.item.path ?? "")?.push(refusal);
    arrivals = arrivals.filter((arrival) => arrival !== culprit);
  }
  return items.map((item) => ({ item, blockers: found.get(item.path) ?? [] }));
}

/** As if it had been approved, and the person might publish it. */
export function supposedArrival(item: Item, files: Arrival["files"]): Arrival {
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
