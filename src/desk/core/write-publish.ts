import { hasCode } from "../../base/errors";
import { counted } from "../../base/phrases";
import type { Item } from "../../catalog/item";
import { MAIN } from "../../catalog/item-files";
import type { RefMove } from "../../git/repository";
import { composePublish } from "./compose-publish";
import { stale, type Context } from "./context";
import type { Desk } from "./desk";
import type { LiveChange } from "./publish-tree";
import { recordOf } from "./write-draft";

const MOST_TRIES = 8;

/** Writes the one commit by which items enter default states. Nothing shows until the refs are moved. */
export async function writePublish(
  context: Context,
  liveChanges: readonly LiveChange[],
  { message, force }: { readonly message?: string | undefined; readonly force?: boolean | undefined },
): Promise<RefMove[]> {
  const { snapshot } = context;
  const drafts = liveChanges.flatMap(({ draft }) => draft ?? []);
  const commit = await context.commit({
    tree: await composePublish(context, liveChanges, { force }),
    parents: [snapshot.live.oid, ...drafts.map(({ tip }) => tip.oid)],
    message,
    fallback: await subjectFor(context, liveChanges),
    records: liveChanges.map(({ item, step, files, draft, change, more }) => ({
      ...recordOf(draft?.moveTo ?? item.path, step),
      change: files.size === 0 ? "delete" : change,
      movedFrom: draft?.moveTo === undefined ? undefined : item.path,
      more,
    })),
  });
  return [
    { ref: snapshot.liveRef, from: snapshot.live.oid, to: commit },
    ...drafts.map(({ ref, tip }) => ({ ref, from: tip.oid, to: undefined })),
  ];
}

export interface Plan {
  /** The items that the plan is about. */
  readonly items: readonly Item[];
  readonly moves: readonly RefMove[];
}

/**
 * Plans and moves the refs. If some other item was published in between, it plans again on the new live commit;
 * if one of its own items changed, that is `stale`.
 */
export async function apply<P extends Plan>(
  desk: Desk,
  action: string,
  plan: (context: Context) => Promise<P>,
): Promise<P> {
  let first: readonly Item[] = [];
  for (let tries = 1; ; tries++) {
    const context = await desk.begin();
    for (const item of first) await requireUnchanged(context, item);
    const planned = await plan(context);
    const live = planned.moves.find(({ ref, from, to }) => ref === context.snapshot.liveRef && from !== to)?.to;
    if (live && planned.items.length > 0)
      await desk.gate?.(context, await context.repository.readCommit(live), planned.items);
    try {
      if (planned.moves.length > 0) await desk.repository.moveRefs(planned.moves, `copydesk: ${action}`);
      return planned;
    } catch (error) {
      if (!hasCode(error, "stale") || tries === MOST_TRIES) throw error;
      first = planned.items;
    }
  }
}

async function requireUnchanged(context: Context, item: Item): Promise<void> {
  const now = await context.snapshot.find(item.path);
  const same = now?.draft?.revisions[0].oid === item.draft?.revisions[0].oid && now?.live?.blob === item.live?.blob;
  if (!same || now?.live?.state.id !== item.live?.state.id) throw stale(item.path, "was changed by someone else");
}

async function subjectFor({ snapshot }: Context, liveChanges: readonly LiveChange[]): Promise<string> {
  const words = ({ step, files, change }: LiveChange): string => {
    if (files.size === 0) return "Deleted";
    return change === "hot-fix" ? "Hot-fix" : step.transition === "unpublish" ? "Unpublished" : step.to.label;
  };
  const what = [...new Set(liveChanges.map(words))].join(", ");
  // The title comes from what arrives, since that of a draft which stays behind may be under embargo.
  const titleOf = async ({ item, files }: LiveChange): Promise<string> => {
    const blob = files.get(MAIN)?.oid ?? item.live?.blob;
    return (blob && (await snapshot.summaryOf(item.path, blob)).title) ?? item.title;
  };
  const titles = await Promise.all(liveChanges.slice(0, 5).map(titleOf));
  return `${what}: ${liveChanges.length > 1 ? `${counted(liveChanges.length, "item")} (${titles.join("; ")})` : titles.join()}`;
}
