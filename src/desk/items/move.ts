import { CopydeskError } from "../../base/errors";
import type { Item } from "../../catalog/item";
import { isBundle, isElsewhere, MAIN } from "../../catalog/item-files";
import { isHtmlPage } from "../../content/front-matter/read";
import type { ContentType } from "../../rules/model/rules";
import type { Context, ItemRequest } from "../core/context";
import type { Desk } from "../core/desk";
import { requireFreePath } from "../core/free-path";
import { appendRevision, freeDraftRef, moveRefsFor, writeRevision } from "../core/write-draft";
import { boundTo } from "./bound";
import { beingDeleted } from "./save";

export interface MoveRequest extends ItemRequest {
  readonly to: string;
}

/** Drafts a new path for an item. One that has never been on the live branch takes the path at once. */
export async function move(desk: Desk, request: MoveRequest): Promise<Item> {
  const context = await desk.begin();
  const item = await context.load(request);
  const { to, message } = request;
  if (!item.latest) throw beingDeleted(item.path);
  if (to === (item.draft?.moveTo ?? item.path)) return item;
  const toType = await requireFreePath(context.snapshot, to, item.path);
  await requireFit(context, item, to, toType);
  const step = await context.permit(item, { kind: "move", toType, placing: { path: to, fields: item.latest.fields } });
  const revision = { step, at: to, message, fallback: `Move to ${to}: ${item.title}` };
  if (item.live) {
    await appendRevision(context, item, { ...revision, record: { change: "move" } });
  } else {
    const record = { item: to, change: "move", moveTo: undefined, movedFrom: item.path };
    const written = await writeRevision(context, item, { ...revision, record });
    const moves = [
      { ...freeDraftRef(context, to), to: written.to },
      { ...written, to: undefined },
    ];
    await moveRefsFor(context, item.path, moves, "move");
  }
  return (await desk.catalog.snapshot()).item(item.live ? item.path : to);
}

async function requireFit(
  { snapshot, repository }: Context,
  item: Item,
  to: string,
  toType: ContentType,
): Promise<void> {
  const refuse = (reason: string): never => {
    throw new CopydeskError("invalid-path", `${item.path} can't move to ${to}: ${reason}`, { path: item.path });
  };
  const isYaml = (path: string): boolean => /\.ya?ml$/i.test(path);
  if (toType.workflow !== item.type.workflow) refuse(`${toType.label} has another workflow. Create a new item there.`);
  if (isYaml(to) !== isYaml(item.path)) refuse("Markdown and YAML are read differently. Keep the file's ending.");
  if (isHtmlPage(to) !== isHtmlPage(item.path))
    refuse("Markdown and HTML are read differently. Keep the file's ending.");
  if (to === item.path) return;
  if (!item.live && (await boundTo(snapshot, item)).length > 0)
    refuse("its draft is bound to another. Publish them first.");
  const bundle = await isBundle(snapshot, to);
  if (
    !bundle &&
    [...(await snapshot.latestPlacement(item)).files.keys()].some((key) => key !== MAIN && !isElsewhere(key))
  ) {
    refuse("it owns other files, which need a folder of their own. Name an index.md in a new folder.");
  }
  const folder = to.slice(0, to.lastIndexOf("/"));
  if (bundle && (await repository.listFolder(snapshot.live.tree, folder)).size > 0) {
    refuse(`${folder} already holds files, which the item would take over. Name a new folder.`);
  }
}
