import { CopydeskError } from "../../base/errors";
import { listed } from "../../base/phrases";
import type { Item } from "../../catalog/item";
import { MAIN } from "../../catalog/item-files";
import { componentTypeOf } from "../../catalog/item-type";
import type { Use } from "../../catalog/usage-index";
import { editFields } from "../../content/front-matter/edit";
import type { RefMove } from "../../git/repository";
import type { Context } from "../core/context";
import type { Desk } from "../core/desk";
import { hostOf } from "../core/hosts";
import { withText } from "../core/with-text";
import { writeRevision } from "../core/write-draft";
import { apply } from "../core/write-publish";
import { permitFiles } from "../items/permit-files";
import { beingDeleted, setFields } from "../items/save";
import { copyHere, latestPart, targetOf, type CreatedFile, type FieldRequest } from "./components";

/** What a reference leads to, and who would see a change to it. */
export interface Inline {
  readonly host: Item;
  readonly file: string;
  /** Missing if the file is a component, which only the host shows. */
  readonly shared?: { readonly item: Item; readonly otherUses: readonly Use[] };
}

export interface InlineRequest extends FieldRequest {
  /** Needed for a shared item. */
  readonly scope?: "everywhere" | "here-only";
}

export async function inspectInline(
  desk: Desk,
  { path, field }: Pick<FieldRequest, "path" | "field">,
): Promise<Inline> {
  const snapshot = await desk.catalog.snapshot();
  const hosted = await hostOf(snapshot, path);
  const host = await snapshot.item(hosted.path);
  const file = targetOf(latestPart(host, hosted.key === MAIN ? host.path : path), field);
  if (componentTypeOf(snapshot.rules, file)) return { host, file };
  const item = await snapshot.item(file);
  const otherUses = (await snapshot.usage()).usesOf(item.path).filter((use) => use.item.path !== host.path);
  return { host, file, shared: { item, otherUses } };
}

/** Opens what a reference leads to for editing from inside its host. Whatever the scope, nothing live changes. */
export async function editInline(desk: Desk, request: InlineRequest): Promise<CreatedFile> {
  const { host, file, shared } = await inspectInline(desk, request);
  if (!shared) return { item: await setFields(desk, { ...request, path: file, edits: request.edits ?? [] }), file };
  if (request.scope === "here-only") return copyHere(desk, request);
  if (request.scope === undefined) {
    const users = [...new Set(shared.otherUses.map(({ item }) => item.path))];
    const also = users.length > 0 ? `is also used by ${listed(users)}` : "is shared, though nothing else uses it yet";
    throw new CopydeskError(
      "shared-item",
      `${file} ${also}. Change it everywhere (--everywhere), or here only (--here-only).`,
      { path: file },
    );
  }
  if (shared.item.path === host.path) throw new CopydeskError("usage", `${file} refers to itself. Edit it directly.`);
  await apply(desk, "bind", async (context) => {
    const items = [await context.load({ ...request, path: host.path }), await context.load({ path: file })] as const;
    const moves = [
      ...(await bind(context, items[0], items[1], { message: request.message })),
      ...(await bind(context, items[1], items[0], request)),
    ];
    return { items, moves };
  });
  return { item: await (await desk.catalog.snapshot()).item(host.path), file };
}

/** Each side is a save under its own workflow and sections. */
async function bind(
  context: Context,
  item: Item,
  other: Item,
  { edits, message }: Pick<FieldRequest, "edits" | "message">,
): Promise<RefMove[]> {
  const { repository, snapshot } = context;
  if (!item.latest) throw beingDeleted(item.path);
  const bonds = item.draft?.bonds ?? [];
  const changes = edits?.(item.latest.fields) ?? [];
  if (bonds.includes(other.path) && changes.length === 0) return [];
  const bytes = editFields(item.path, await repository.readBlob(item.latest.blob), changes);
  const edited = await withText(repository, item.path, (await snapshot.latestPlacement(item)).files, bytes);
  const { step, files } = await permitFiles(context, item, { kind: "save" }, edited);
  const fallback = `${step.to.label}: ${item.title}, to go live with ${other.title}`;
  const record = { bonds: [...new Set([...bonds, other.path])] };
  return [await writeRevision(context, item, { step, files, message, fallback, record })];
}
