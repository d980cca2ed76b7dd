import type { Item } from "../../catalog/item";
import { editsToReplace } from "../../catalog/item-files";
import type { Oid, RefMove } from "../../git/repository";
import type { Context, ItemRequest } from "../core/context";
import type { Desk } from "../core/desk";
import { itemAfter, type Outcome } from "../core/outcome";
import { writeRevision } from "../core/write-draft";
import { apply, writePublish } from "../core/write-publish";
import { discardMoves, keepDiscarded } from "./discard";

/** Deleting a published item is a draft, to be reviewed. One that the site does not show goes at once. */
export async function remove(desk: Desk, request: ItemRequest): Promise<Outcome> {
  const { item } = await apply(desk, "delete", async (context) => {
    const item = await context.load(request);
    const moves = await (item.published ? proposeRemoval : erase)(context, item, request.message);
    return { item, items: [item], moves };
  });
  return itemAfter(desk, item);
}

async function proposeRemoval(context: Context, item: Item, message: string | undefined): Promise<RefMove[]> {
  const step = await context.permit(item, { kind: "delete" });
  if (!item.latest) return [];
  const fallback = `Propose deleting: ${item.title}`;
  const revision = { step, files: new Map(), at: item.path, message, fallback, record: { change: "delete" } };
  return [await writeRevision(context, item, revision)];
}

async function erase(context: Context, item: Item, message: string | undefined): Promise<RefMove[]> {
  const step = await context.permit(item, { kind: "erase" });
  const onLive = item.live ? await writePublish(context, [{ item, step, files: new Map() }], { message }) : [];
  if (item.draft) return [...onLive, ...discardMoves(item.draft)];
  return onLive[0]?.to ? [...onLive, await safetyCopy(context, item, onLive[0].to)] : onLive;
}

/** A discarded draft that would create the item anew, so that `recover` can undo its deletion. */
async function safetyCopy(context: Context, item: Item, deletion: Oid): Promise<RefMove> {
  const { repository, snapshot } = context;
  const { files } = await snapshot.latestPlacement(item);
  const state = item.type.workflow.initial.id;
  return keepDiscarded(
    await context.commit({
      tree: await repository.editTree(
        (await repository.readCommit(deletion)).tree,
        editsToReplace({ files, paths: [] }, files, item.path),
      ),
      parents: [deletion],
      message: undefined,
      fallback: `Recovered: ${item.title}`,
      records: [{ item: item.path, fromState: state, state, change: "create" }],
    }),
  );
}
