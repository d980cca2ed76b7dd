import { CopydeskError } from "../../base/errors";
import { readBranches, type Draft } from "../../catalog/drafts";
import type { Item } from "../../catalog/item";
import { typeOf } from "../../catalog/item-type";
import type { Snapshot } from "../../catalog/snapshot";
import { summarize } from "../../catalog/summaries";
import type { Oid, RefMove } from "../../git/repository";
import type { ItemRequest, Context } from "../core/context";
import type { Desk } from "../core/desk";
import { itemAfter, type Outcome } from "../core/outcome";
import { freeDraftRef, moveRefsFor } from "../core/write-draft";

/** A draft that is kept on this machine after it was thrown away. */
export interface Discarded {
  readonly draft: Draft;
  readonly title: string;
  /** When it was discarded, in seconds since the epoch. */
  readonly time: number;
}

export const DISCARDED = "refs/copydesk/discarded/";

/** Ends a draft without publishing it. `recover` brings it back. */
export async function discard(desk: Desk, request: ItemRequest): Promise<Outcome> {
  const context = await desk.begin();
  const item = await context.load(request);
  if (!item.draft) {
    throw new CopydeskError("not-found", `${item.path} has no draft, so there is nothing to discard.`, {
      path: item.path,
    });
  }
  await context.permit(item, { kind: "discard" });
  await moveRefsFor(context, item.path, discardMoves(item.draft), "discard");
  return itemAfter(desk, item);
}

/** The moves that turn a draft into a local safety copy. */
export function discardMoves({ ref, tip }: Draft): RefMove[] {
  return [keepDiscarded(tip.oid), { ref, from: tip.oid, to: undefined }];
}

export function keepDiscarded(tip: Oid): RefMove {
  return { ref: `${DISCARDED}${Date.now()}-${tip.slice(0, 12)}`, from: undefined, to: tip };
}

/** Newest first. */
export async function listDiscarded({ repository, rules, live }: Snapshot): Promise<Discarded[]> {
  const branches = await readBranches(repository, rules, live.oid, [...(await repository.listRefs(DISCARDED))]);
  const discarded: Discarded[] = [];
  for (const [ref, { found: draft }] of branches) {
    if (!draft || "reason" in draft) continue;
    const title = draft.blob && summarize(draft.path, await repository.readBlob(draft.blob)).title;
    discarded.push({ draft, title: title ?? draft.path, time: parseInt(ref.slice(DISCARDED.length)) / 1000 });
  }
  return discarded.sort((one, other) => other.time - one.time);
}

/** Makes a discarded draft the item's draft again: the newest, or the one whose tip is `revision`. */
export async function recover(desk: Desk, { path, revision = "" }: { path: string; revision?: string }): Promise<Item> {
  const context = await desk.begin();
  const discarded = await listDiscarded(context.snapshot);
  const draft = discarded.find((each) => each.draft.path === path && each.draft.tip.oid.startsWith(revision))?.draft;
  if (!draft) {
    const message = `No such draft of ${path} was discarded on this machine. "copydesk recover" lists those that were.`;
    throw new CopydeskError("not-found", message, { path });
  }
  await permitRecovery(context, draft);
  const moves = [
    { ...freeDraftRef(context, path), to: draft.tip.oid },
    { ref: draft.ref, from: draft.tip.oid, to: undefined },
  ];
  await moveRefsFor(context, path, moves, "recover");
  return (await desk.catalog.snapshot()).item(path);
}

async function permitRecovery(context: Context, { path }: Draft): Promise<void> {
  const item = await context.snapshot.find(path);
  const type = typeOf(context.rules, path);
  if (item?.draft) {
    const message = `${path} has a newer draft. Publish or discard that one first; both stay recoverable.`;
    throw new CopydeskError("already-exists", message, { path });
  }
  if (item) await context.permit(item, { kind: "save" });
  else if (type) context.permitOn({ path, type, state: type.workflow.initial }, { kind: "create" });
}
