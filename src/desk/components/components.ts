import { CopydeskError } from "../../base/errors";
import { listed } from "../../base/phrases";
import { partsOf, type Item } from "../../catalog/item";
import { keyElsewhere, MAIN, type ItemFiles } from "../../catalog/item-files";
import { componentTypeOf, COPY_MARK } from "../../catalog/item-type";
import type { Part } from "../../catalog/parts";
import { summarize } from "../../catalog/summaries";
import type { FieldEdit, FieldPath, Fields } from "../../content/document";
import { editFields } from "../../content/front-matter/edit";
import { slugFor } from "../../content/slug";
import { valueAt } from "../../content/values";
import type { Entry } from "../../git/repository";
import { referencesIn } from "../../rules/fields/references";
import { fieldAt } from "../../rules/fields/values";
import type { ContentType } from "../../rules/model/rules";
import { nameOf } from "../../rules/paths/item-path";
import { fillTokens } from "../../rules/paths/tokens";
import type { Context, ItemRequest } from "../core/context";
import type { Desk } from "../core/desk";
import { isTaken } from "../core/free-path";
import { hostOf } from "../core/hosts";
import { withText } from "../core/with-text";
import { bytesOf } from "../items/merge-draft";
import { newFileOf } from "../items/new-file";
import { reviseFiles } from "../items/save";

export interface FieldRequest extends ItemRequest {
  /** A reference field of the file at `path`, which is an item or one of its components. */
  readonly field: FieldPath;
  readonly edits?: (current: Fields) => readonly FieldEdit[];
}

/** A file that was made inside an item's draft. */
export interface CreatedFile {
  readonly item: Item;
  readonly file: string;
}

/** A copy must not answer at the address of its original. */
const ADDRESS_FIELDS = ["url", "permalink", "path", "slug", "aliases", "redirect_from"];

/** Starts a component in an owned reference field: at its end if it holds several. It is a revision of the host. */
export function addComponent(
  desk: Desk,
  request: FieldRequest & { type?: string; body?: string },
): Promise<CreatedFile> {
  return makeInHost(desk, request, async (work, part) => {
    const field = fieldAt(part.type.fields, request.field);
    const allowed = field?.owned ? (field.to ?? []) : [];
    const id = request.type ?? allowed[0];
    const type = id !== undefined && allowed.includes(id) ? work.context.rules.types.get(id) : undefined;
    if (!field || !type?.create) {
      const cause =
        allowed.length === 0 ? "is not an owned reference" : `takes ${listed(allowed, "or")}, with a "create" pattern`;
      throw new CopydeskError(
        "usage",
        `"${request.field.join(".")}" of ${part.path} ${cause}. See .copydesk/config.yml.`,
      );
    }
    const { create } = type;
    const now = new Date();
    const file = await work.freePath((number) => fillTokens(create, `${work.hostName}-${number}`, now));
    await work.put(file, newFileOf(type, file, { slug: work.hostName, now, body: request.body }), request.edits);
    const held = valueAt(part.summary.fields, request.field) ?? [];
    return { file, value: field.multiple ? [...(Array.isArray(held) ? held : [held]), file] : file };
  });
}

/** "Change it here only": points the field at a copy of the shared item, which the host owns. */
export function copyHere(desk: Desk, request: FieldRequest): Promise<CreatedFile> {
  return makeInHost(desk, request, async (work, part) => {
    const { snapshot } = work.context;
    const original = await snapshot.item(targetOf(part, request.field));
    const version = original.published ? original.live : original.latest;
    if (!version) throw new CopydeskError("not-found", `${original.path} has no text to copy. Choose another item.`);
    const sources = [{ path: original.path, type: original.type, oid: version.blob, summary: version.summary }];
    sources.push(...version.components.found.map((each) => ({ ...each, oid: each.entry.oid })));
    const copies = new Map<string, string>();
    for (const { path, type } of sources)
      copies.set(path, await work.freePath((number) => copyPath(path, work.hostName, number), type));
    for (const { path, type, oid, summary } of sources) {
      const inner = referencesIn(type.fields, summary.fields).filter(
        ({ target }) => target !== original.path && copies.has(target),
      );
      const edits = [
        ...inner.map((reference) => ({ path: reference.path, value: copies.get(reference.target) })),
        ...ADDRESS_FIELDS.filter((key) => !type.fields.some((field) => field.key === key)).map((key) => ({
          path: [key],
          value: undefined,
        })),
      ];
      const bytes = editFields(path, await snapshot.repository.readBlob(oid), edits);
      await work.put(copies.get(path) ?? path, bytes, path === original.path ? request.edits : undefined);
    }
    const file = copies.get(original.path) ?? original.path;
    return { file, value: file };
  });
}

/** The path that one value of a reference field names. */
export function targetOf(part: Part, field: FieldPath): string {
  const references = referencesIn(part.type.fields, part.summary.fields);
  const found = references.find(({ path }) => path.join(".") === field.join("."));
  if (found) return found.target;
  const known = references.map(({ path }) => path.join("."));
  const advice = known.length > 0 ? `Use ${listed(known, "or")}.` : "It has none yet.";
  throw new CopydeskError("usage", `"${field.join(".")}" is not a reference in ${part.path}. ${advice}`);
}

export function latestPart(item: Item, file: string): Part {
  const part = item.latest && partsOf(item, item.latest).find(({ path }) => path === file);
  if (part) return part;
  throw new CopydeskError("not-found", `${file} is not in the latest revision of ${item.path}.`, { path: file });
}

/** The host's files while new ones are added to them. */
class Work {
  readonly hostName: string;
  private readonly reserved = new Set<string>();

  constructor(
    readonly context: Context,
    private readonly host: Item,
    public files: ItemFiles,
  ) {
    this.hostName = slugFor(nameOf(host.path.replace(/(\/_?index)?\.[^./]+$/i, "")));
  }

  async freePath(pathFor: (number: number) => string, type?: ContentType): Promise<string> {
    const { snapshot, repository, rules } = this.context;
    const inDraft = async (path: string): Promise<Entry | undefined> =>
      this.host.draft && repository.entryAt(this.host.draft.tip.tree, path);
    for (let number = 1; ; number++) {
      const path = pathFor(number);
      if (type && componentTypeOf(rules, path) !== type) {
        throw new CopydeskError(
          "invalid-path",
          `A copy at ${path} would not be a ${type.label}. Widen the "files" of that type.`,
        );
      }
      if (this.reserved.has(path) || (await inDraft(path)) || (await isTaken(snapshot, path))) continue;
      this.reserved.add(path);
      return path;
    }
  }

  async put(path: string, bytes: Uint8Array, edits?: FieldRequest["edits"]): Promise<void> {
    const edited = edits ? editFields(path, bytes, edits(summarize(path, bytes).fields)) : bytes;
    this.files = await withText(this.context.repository, path, this.files, edited, keyElsewhere(path));
  }
}

async function makeInHost(
  desk: Desk,
  request: FieldRequest,
  make: (work: Work, part: Part) => Promise<{ file: string; value: string | Fields[string] }>,
): Promise<CreatedFile> {
  const { path, key } = await hostOf(await desk.catalog.snapshot(), request.path);
  let file = "";
  const item = await reviseFiles(desk, { ...request, path }, async (context, host, files) => {
    const work = new Work(context, host, files);
    const part = latestPart(host, key === MAIN ? host.path : request.path);
    const made = await make(work, part);
    file = made.file;
    const bytes = editFields(part.path, await bytesOf(context.repository, files.get(key)), [
      { path: request.field, value: made.value },
    ]);
    return withText(context.repository, part.path, work.files, bytes, key);
  });
  return { item, file };
}

function copyPath(original: string, hostName: string, number: number): string {
  const [, stem = "", ending = ""] = /^(.*?)(?:\/index)?(\.[^./]+)$/is.exec(original) ?? [];
  return `${stem.split(COPY_MARK)[0]}${COPY_MARK}${hostName}${number > 1 ? `-${number}` : ""}${ending}`;
}
