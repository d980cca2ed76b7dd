import type { Item } from "../../catalog/item";
import { replacing } from "../../catalog/item-files";
import type { Oid, RefMove } from "../../git/repository";
import type { ItemRequest, Turn } from "../core/context";
import type { Desk } from "../core/desk";
import { itemAfter, type Outcome } from "../core/outcome";
import { writeRevision } from "../core/write-draft";
import { carryOut, writePublication } from "../core/write-publish";
import { keepDiscarded, setAside } from "./discard";

/** Deleting a published item is a draft, to be reviewed. One that the site does not show goes at once. */
export async function remove(desk: Desk, request: ItemRequest): Promise<Outcome> {
  const { item } = await carryOut(desk, "delete", async (turn) => {
    const item = await turn.load(request);
    const moves = await (item.published ? proposeRemoval : erase)(turn, item, request.message);
    return { item, items: [item], moves };
  });
  return itemAfter(desk, item);
}

async function proposeRemoval(turn: Turn, item: Item, message: string | undefined): Promise<RefMove[]> {
  const step = await turn.permit(item, { kind: "delete" });
  if (!item.latest) return [];
  const fallback = `Propose deleting: ${item.title}`;
  const revision = { step, files: new Map(), at: item.path, message, fallback, record: { change: "delete" } };
  return [await writeRevision(turn, item, revision)];
}

async function erase(turn: Turn, item: Item, message: string | undefined): Promise<RefMove[]> {
  const step = await turn.permit(item, { kind: "erase" });
  const onLive = item.live ? await writePublication(turn, [{ item, step, files: new Map() }], { message }) : [];
  if (item.draft) return [...onLive, ...setAside(item.draft)];
  return onLive[0]?.to ? [...onLive, await safetyCopy(turn, item, onLive[0].to)] : onLive;
}

/** A discarded draft that would create the item anew, so that `recover` can undo its deletion. */
async function safetyCopy(turn: Turn, item: Item, deletion: Oid): Promise<RefMove> {
  const { repository, snapshot } = turn;
  const { files } = await snapshot.latestPlacement(item);
  const state = item.type.workflow.initial.id;
  return keepDiscarded(
    await turn.commit({
      tree: await repository.editTree(
        (await repository.readCommit(deletion)).tree,
        replacing({ files, paths: [] }, files, item.path),
      ),
      parents: [deletion],
      message: undefined,
      fallback: `Recovered: ${item.title}`,
      records: [{ item: item.path, fromState: state, state, change: "create" }],
    }),
  );
}
