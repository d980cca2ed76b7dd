import { hasCode } from "../../base/errors";
import { draftRefFor } from "../../catalog/drafts";
import type { Item } from "../../catalog/item";
import { editsToReplace, type ItemFiles } from "../../catalog/item-files";
import type { ItemRecord } from "../../catalog/records";
import type { Oid, RefMove } from "../../git/repository";
import type { Step } from "../../rules/workflow/steps";
import { stale, type Context } from "./context";

/** Enough of an item to add to its line, so that one that does not exist yet will do. */
export type DraftTarget = Pick<Item, "path" | "title" | "draft">;

export interface Revision {
  readonly step: Step;
  readonly message: string | undefined;
  /** The subject if there is no message. By default, the state and the title. */
  readonly fallback?: string;
  /** All of the item's files. By default they stay as they are. */
  readonly files?: ItemFiles;
  /** Where the item will stand. By default, a pending move stays pending. */
  readonly at?: string;
  readonly record?: Partial<ItemRecord>;
  /** By default, the tip of the line. */
  readonly parents?: readonly Oid[];
  /** Starts from the live branch's tree, of which the revision then is a merge. */
  readonly onLive?: boolean;
}

/** Writes the next revision of a draft, starting one if needed. Nothing shows until the ref is moved. */
export async function writeRevision(
  context: Context,
  line: DraftTarget,
  revision: Revision,
): Promise<RefMove & { to: Oid }> {
  const { snapshot, repository } = context;
  const { path, draft } = line;
  const { step, onLive } = revision;
  const parent = draft?.tip ?? snapshot.live;
  const at = revision.at ?? draft?.moveTo ?? path;
  const before = onLive ? await snapshot.placement(snapshot.live, path) : await snapshot.latestPlacement(line);
  // A draft holds the item at its own path even when the live branch keeps it offline, so that it builds as a site.
  const changes = editsToReplace(before, revision.files ?? before.files, at);
  const moveTo = at === path ? undefined : at;
  const to = await context.commit({
    tree: await repository.editTree((onLive ? snapshot.live : parent).tree, changes),
    parents: revision.parents ?? (onLive ? [parent.oid, snapshot.live.oid] : [parent.oid]),
    message: revision.message,
    fallback: revision.fallback ?? `${step.to.label}: ${line.title}`,
    records: [{ ...recordOf(path, step), moveTo, bonds: draft?.bonds, ...revision.record }],
  });
  return { ...(draft ? { ref: draft.ref, from: draft.tip.oid } : freeDraftRef(context, path)), to };
}

export async function appendRevision(context: Context, line: DraftTarget, revision: Revision): Promise<Oid> {
  const move = await writeRevision(context, line, revision);
  await moveRefsFor(context, line.path, [move], revision.step.transition);
  return move.to;
}

/** Moves refs, and tells a lost race in terms of the item. */
export async function moveRefsFor(
  context: Context,
  path: string,
  moves: readonly RefMove[],
  action: string,
): Promise<void> {
  try {
    await context.repository.moveRefs(moves, `copydesk: ${action}`);
  } catch (error) {
    throw hasCode(error, "stale") ? stale(path, "was changed by someone else") : error;
  }
}

export function recordOf(path: string, step: Step): ItemRecord {
  return { item: path, fromState: step.from.id, state: step.to.id, transition: step.transition };
}

/** The usual name for the item's draft, or a numbered one if some other branch has that name. */
export function freeDraftRef({ snapshot, rules }: Context, path: string): Omit<RefMove, "to"> {
  const { byPath, strays, spent } = snapshot.drafts;
  const taken = new Set([...byPath.values(), ...strays].map(({ ref }) => ref));
  const usual = draftRefFor(rules, path);
  let ref = usual;
  for (let number = 2; taken.has(ref); number++) ref = `${usual}-${number}`;
  return { ref, from: spent.get(ref) };
}
