import { CopydeskError } from "../../base/errors";
import type { Item } from "../../catalog/item";
import { MAIN, sameFiles, storedPath, type ItemFiles } from "../../catalog/item-files";
import { recordFor } from "../../catalog/records";
import { summarize } from "../../catalog/summaries";
import type { FieldEdit, Fields } from "../../content/document";
import { editFields } from "../../content/front-matter/edit";
import type { Oid, RefMove } from "../../git/repository";
import type { Step } from "../../rules/workflow/steps";
import type { Context, ItemRequest } from "../core/context";
import type { Desk } from "../core/desk";
import { hostOf } from "../core/hosts";
import { itemsAfter, type Outcome } from "../core/outcome";
import { withText } from "../core/with-text";
import { moveRefsFor, writeRevision } from "../core/write-draft";
import { apply, writePublish } from "../core/write-publish";
import { permitFiles } from "./permit-files";

export interface EditRequest extends ItemRequest {
  /** A hot-fix: changes the published revision and leaves any draft as it is. */
  readonly live?: boolean;
  /** The person's own last save, which this one replaces if it is still the tip and nobody else can have seen it. */
  readonly replaces?: Oid;
}

export interface SaveRequest extends EditRequest {
  readonly content: Uint8Array | string;
}

export interface SetRequest extends EditRequest {
  readonly edits: readonly FieldEdit[] | ((current: Fields) => readonly FieldEdit[]);
}

export interface SetManyRequest {
  readonly items: readonly Omit<ItemRequest, "message">[];
  readonly edits: (context: Context, item: Item) => readonly FieldEdit[];
  readonly message?: string;
}

/** Gives all of an item's files after a change to some of them. */
export type FileChange = (context: Context, item: Item, files: ItemFiles) => Promise<ItemFiles>;

type Rewrite = (current: Uint8Array | undefined, file: string) => Uint8Array;

/** Makes a revision with this text, of the item or of the component's host. The same text makes none. */
export function save(desk: Desk, request: SaveRequest): Promise<Item> {
  const { content } = request;
  return rewrite(desk, request, () => (typeof content === "string" ? Buffer.from(content) : content));
}

/** Makes a revision in which only these fields' bytes differ. */
export function setFields(desk: Desk, request: SetRequest): Promise<Item> {
  return rewrite(desk, request, editing(request.edits));
}

/** Makes a revision of each item, or of none. */
export async function setFieldsOfMany(desk: Desk, request: SetManyRequest): Promise<Outcome[]> {
  const { items } = await apply(desk, "save", async (context) => {
    const items = await context.loadAll(request.items);
    const moves: RefMove[] = [];
    for (const item of items)
      moves.push(...(await writeSave(context, item, request, inFile(MAIN, editing(request.edits(context, item))))));
    return { items, moves };
  });
  return itemsAfter(desk, items);
}

/** Makes a revision with any change to the files that the item owns. */
export async function reviseFiles(desk: Desk, request: EditRequest, change: FileChange): Promise<Item> {
  const path = await (request.live ? hotFix : saveDraft)(desk, request, change);
  return (await desk.catalog.snapshot()).item(path);
}

export function beingDeleted(path: string): CopydeskError {
  return new CopydeskError("not-found", `The draft of ${path} deletes it. Discard the draft to keep the item.`, {
    path,
  });
}

function editing(edits: SetRequest["edits"]): Rewrite {
  return (current, file) => {
    if (!current) throw beingDeleted(file);
    return editFields(file, current, typeof edits === "function" ? edits(summarize(file, current).fields) : edits);
  };
}

function inFile(key: string, change: Rewrite): FileChange {
  return async ({ repository, snapshot }, item, files) => {
    const [file, entry] = [storedPath(item.path, key), files.get(key)];
    if (!entry && key !== MAIN)
      throw new CopydeskError("not-found", `${file} is not part of this revision of ${item.path}.`, { path: file });
    const bytes = change(entry && (await repository.readBlob(entry.oid)), file);
    // Saving text calls off a proposed deletion, for the files that the item owns too.
    const kept = entry ? files : (await snapshot.placement(snapshot.live, item.path)).files;
    return withText(repository, file, kept, bytes, key);
  };
}

async function rewrite(desk: Desk, request: EditRequest, change: Rewrite): Promise<Item> {
  const { path, key } = await hostOf(await desk.catalog.snapshot(), request.path);
  return reviseFiles(desk, { ...request, path }, inFile(key, change));
}

async function saveDraft(desk: Desk, request: EditRequest, change: FileChange): Promise<string> {
  const context = await desk.begin();
  const item = await context.load(request);
  const moves = await writeSave(context, item, request, change);
  if (moves.length > 0) await moveRefsFor(context, item.path, moves, "save");
  return item.path;
}

async function writeSave(
  context: Context,
  item: Item,
  request: Omit<EditRequest, "path">,
  change: FileChange,
): Promise<RefMove[]> {
  const { snapshot } = context;
  await context.permit(item, { kind: "save" });
  const before = (await snapshot.latestPlacement(item)).files;
  const { step, files } = await permitFiles(context, item, { kind: "save" }, await change(context, item, before));
  if (sameFiles(before, files)) return [];
  const main = files.get(MAIN);
  const title = (main && (await snapshot.summaryOf(item.path, main.oid)).title) ?? item.title;
  const folded = await foldInto(context, item, step, request.replaces);
  return [await writeRevision(context, { ...item, title }, { step, files, message: request.message, ...folded })];
}

async function hotFix(desk: Desk, request: EditRequest, change: FileChange): Promise<string> {
  const { path } = await apply(desk, "hot-fix", async (context) => {
    const { snapshot } = context;
    const item = await context.load(request, "live");
    await context.permit(item, { kind: "hot-fix" });
    const before = (await snapshot.placement(snapshot.live, item.path)).files;
    const { step, files } = await permitFiles(context, item, { kind: "hot-fix" }, await change(context, item, before));
    const moves = sameFiles(before, files)
      ? []
      : await writePublish(context, [{ item, step, files, change: "hot-fix" }], request);
    return { path: item.path, items: [item], moves };
  });
  return path;
}

/** The parents and step that make a save take the place of the one before it, where that rewrites nothing shared. */
async function foldInto(
  { repository, identity }: Context,
  { draft, path, type }: Item,
  step: Step,
  replaces: Oid | undefined,
): Promise<{ parents: readonly Oid[]; step: Step } | undefined> {
  if (!draft || draft.tip.oid !== replaces || draft.tip.author.email !== identity?.email) return undefined;
  const record = recordFor(draft.tip, path);
  const from = type.workflow.states.get(record?.fromState ?? "");
  if (!from || !record?.transition || record.change || record.state !== step.to.id) return undefined;
  const [parent] = draft.tip.parents;
  const isTransition = !parent || (await repository.readCommit(parent)).tree === draft.tip.tree;
  if (isTransition) return undefined;
  // Pushing moves a remote-tracking ref, so any other ref that reaches the tip means that it may be out there.
  const others = new Set<Oid>();
  for (const [ref, oid] of await repository.listRefs("refs/")) {
    // A tag can name a tag object, a tree or a blob.
    const commit = /^refs\/(heads|remotes)\//.test(ref) ? oid : await repository.resolveCommit(oid);
    if (commit && ref !== draft.ref) others.add(commit);
  }
  const unshared = await repository.commitsBetween([draft.tip.oid], [...others]);
  if (unshared.length === 0) return undefined;
  return { parents: draft.tip.parents, step: { ...step, from, transition: record.transition } };
}
