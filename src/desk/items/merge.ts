import { CopydeskError } from "../../base/errors";
import type { Draft } from "../../catalog/drafts";
import type { Item } from "../../catalog/item";
import { MAIN } from "../../catalog/item-files";
import { mergeText } from "../../content/merge/merge";
import { decodeText } from "../../content/text";
import type { Oid } from "../../git/repository";
import type { ItemRequest } from "../core/context";
import type { Desk } from "../core/desk";
import { withText } from "../core/with-text";
import { appendRevision } from "../core/write-draft";
import { hasMarkers, type Conflict } from "./conflict-markers";
import { bytesOf, conflict, mergeDraft } from "./merge-draft";
import { permitFiles } from "./permit-files";

export interface MergeRequest extends ItemRequest {
  /** The main file as the person has settled it. */
  readonly content?: Uint8Array;
  /** The side to take, whole, for each file in conflict that `content` does not settle. */
  readonly keep?: "draft" | "live";
  /** The live text that the person settled it against, from `conflictOf`. */
  readonly liveBlob?: Oid;
}

export async function conflictOf(desk: Desk, path: string): Promise<Conflict> {
  const snapshot = await desk.catalog.snapshot();
  const item = await snapshot.item(path);
  const { clashes } = await mergeDraft(snapshot, requireDraft(item));
  const main = clashes.find(({ key }) => key === MAIN);
  if (!main?.draft || !main.live) return { item, clashes };
  const base = await bytesOf(desk.repository, main.base);
  const draft = await bytesOf(desk.repository, main.draft);
  const live = await bytesOf(desk.repository, main.live);
  return { item, clashes, text: { base, draft, live, marked: mergeText(base, draft, live).bytes } };
}

/** Brings a draft up to date with the live branch, under the rule for a save. Changes to other files are left out. */
export async function mergeLive(desk: Desk, request: MergeRequest): Promise<Item> {
  const context = await desk.begin();
  const item = await context.load(request);
  const { path } = item;
  const draft = requireDraft(item);
  const { content, keep, liveBlob } = request;
  await context.permit(item, { kind: "save" });
  if (liveBlob !== undefined && liveBlob !== item.live?.blob) {
    throw new CopydeskError("stale", `The live version of ${path} has changed again. Start the merge anew.`, { path });
  }
  const merged = await mergeDraft(context.snapshot, draft);
  const open = merged.clashes.filter(({ key }) => !(key === MAIN && content));
  if (open.length > 0 && !keep) throw conflict(path, open);
  if (content && /^(<{7}|>{7}) /m.test(decodeText(content).text)) {
    const message = `The text of ${path} still has conflict markers. Choose a side at each <<<<<<< and remove the markers.`;
    throw new CopydeskError("conflict", message, { path });
  }
  if (
    keep &&
    merged.clashes.length === 0 &&
    item.latest &&
    hasMarkers(decodeText(await context.repository.readBlob(item.latest.blob)).text)
  ) {
    throw new CopydeskError(
      "conflict",
      `The two texts are inside the draft of ${path}, between markers. Edit it, keep what you want, and save.`,
      { path },
    );
  }
  const upToDate = draft.base.oid === context.snapshot.live.oid;
  if (upToDate && !content && merged.foreign.length === 0) return item;

  const settled = new Map(merged.files);
  for (const clash of open) {
    const side = keep && clash[keep];
    if (side) settled.set(clash.key, side);
    else settled.delete(clash.key);
  }
  const chosen = content ? await withText(context.repository, path, settled, content) : settled;
  const { step, files } = await permitFiles(context, item, { kind: "save" }, chosen);
  if (!files.has(MAIN) && !item.live) {
    throw new CopydeskError("conflict", `${path} is gone from the live version. To accept that, discard the draft.`, {
      path,
    });
  }
  await appendRevision(context, item, {
    step,
    files: files.has(MAIN) ? files : new Map(),
    onLive: true,
    parents: upToDate ? [draft.tip.oid] : undefined,
    message: request.message,
    fallback: `Merge the live version: ${item.title}`,
    record: { change: "merge" },
  });
  return (await desk.catalog.snapshot()).item(path);
}

function requireDraft({ draft, path }: Item): Draft {
  if (draft) return draft;
  throw new CopydeskError("not-found", `${path} has no draft, so there is nothing to merge.`, { path });
}
