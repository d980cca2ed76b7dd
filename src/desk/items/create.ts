import { CopydeskError } from "../../base/errors";
import { listed } from "../../base/phrases";
import type { Item } from "../../catalog/item";
import { summarize } from "../../catalog/summaries";
import type { FieldEdit, Fields } from "../../content/document";
import { editFields } from "../../content/front-matter/edit";
import { slugFor } from "../../content/slug";
import type { ContentType, Rules } from "../../rules/model/rules";
import { fillTokens } from "../../rules/paths/tokens";
import type { Context } from "../core/context";
import type { Desk } from "../core/desk";
import { isTaken, requireFreePath } from "../core/free-path";
import { withText } from "../core/with-text";
import { appendRevision } from "../core/write-draft";
import { newFileOf } from "./new-file";
import { placeNewItem } from "./section-choices";

export interface CreateRequest {
  readonly type: string;
  readonly title: string;
  readonly edits?: readonly FieldEdit[] | ((current: Fields) => readonly FieldEdit[]);
  readonly body?: string;
  /** By default, the template's if the person holds it, else their own if they have only one. */
  readonly sections?: readonly string[];
  /** By default, the type's `create` pattern, with a number added if that path is taken. */
  readonly path?: string;
  readonly message?: string;
}

export interface AddRequest {
  readonly path: string;
  readonly content: Uint8Array;
  readonly message?: string;
}

/** Starts a new item from its type's template, as a draft. */
export async function create(desk: Desk, request: CreateRequest): Promise<Item> {
  const context = await desk.begin();
  const type = requireType(context.rules, request.type);
  if (type.isComponent)
    throw new CopydeskError(
      "usage",
      `${type.label} is a kind of component. Add one to an item ("copydesk add-component").`,
    );
  const title = request.title.replace(/\s+/g, " ").trim();
  if (title === "") throw new CopydeskError("usage", "A new item needs a title. Give it one; it can be changed later.");
  const slug = slugFor(title);
  const home = placeNewItem(context, type, request.sections ?? []);
  const fileAt = async (now: Date): Promise<{ path: string; blank: Uint8Array }> => {
    const path = request.path ?? (await freePathFor(context, { ...type, create: home.create }, slug, now));
    return { path, blank: newFileOf(type, path, { title, slug, now, body: request.body }) };
  };
  const { path, blank } = await datedToShow(context, fileAt);
  if ((await requireFreePath(context.snapshot, path)) !== type) {
    const message = `${path} would not be of the type ${type.label}. Choose a path like ${listed(type.files, "or")}.`;
    throw new CopydeskError("invalid-path", message, { path });
  }
  const edits =
    typeof request.edits === "function" ? request.edits(summarize(path, blank).fields) : (request.edits ?? []);
  return start(desk, context, type, {
    path,
    content: editFields(path, editFields(path, blank, home.edits), edits),
    message: request.message,
  });
}

/** Starts a new item from a whole file, as a draft. */
export async function add(desk: Desk, request: AddRequest): Promise<Item> {
  const context = await desk.begin();
  return start(desk, context, await requireFreePath(context.snapshot, request.path), request);
}

export function requireType(rules: Rules, name: string): ContentType {
  const type = rules.types.get(name) ?? [...rules.types.values()].find(({ id }) => id === name.toLowerCase());
  if (type) return type;
  throw new CopydeskError("usage", `There is no type "${name}". Use ${listed([...rules.types.keys()], "or", 30)}.`);
}

async function start(
  desk: Desk,
  context: Context,
  type: ContentType,
  { path, content, message }: AddRequest,
): Promise<Item> {
  const { title = path, fields } = summarize(path, content);
  const step = context.permitOn(
    { path, type, state: type.workflow.initial },
    { kind: "create", placing: { path, fields } },
  );
  const files = await withText(context.repository, path, new Map(), content);
  const revision = { step, files, message, fallback: `New: ${title}`, record: { change: "create" } };
  await appendRevision(context, { path, title, draft: undefined }, revision);
  return (await desk.catalog.snapshot()).item(path);
}

/** East of the site's time zone, today may not have begun yet for the generator, which would then hide the page. */
async function datedToShow<File extends { path: string; blank: Uint8Array }>(
  { snapshot, time = Date.now() / 1000 }: Context,
  fileAt: (now: Date) => Promise<File>,
): Promise<File> {
  const site = await snapshot.site();
  const isAhead = async ({ path, blank }: File): Promise<boolean> =>
    ((await site?.describe(path, summarize(path, blank).fields))?.from ?? 0) > time;
  const today = await fileAt(new Date(time * 1000));
  if (!(await isAhead(today))) return today;
  const yesterday = await fileAt(new Date((time - 24 * 60 * 60) * 1000));
  return (await isAhead(yesterday)) ? today : yesterday;
}

async function freePathFor({ snapshot }: Context, type: ContentType, slug: string, now: Date): Promise<string> {
  if (type.create === undefined) {
    const message = `The type ${type.label} does not say where new items go. Give it a "create" pattern in .copydesk/config.yml, or name a path.`;
    throw new CopydeskError("usage", message);
  }
  for (let number = (await snapshot.site())?.isReservedName(slug) ? 2 : 1; ; number++) {
    const path = fillTokens(type.create, number === 1 ? slug : `${slug}-${number}`, now);
    if (!(await isTaken(snapshot, path))) return path;
  }
}
