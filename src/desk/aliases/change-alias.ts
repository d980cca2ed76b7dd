import { CopydeskError } from "../../base/errors";
import type { Item } from "../../catalog/item";
import { MAIN } from "../../catalog/item-files";
import { editFields } from "../../content/front-matter/edit";
import type { RefMove } from "../../git/repository";
import type { AliasRule, OnChange } from "../../rules/schema/aliases";
import type { Context, ItemRequest } from "../core/context";
import type { Desk } from "../core/desk";
import { withText } from "../core/with-text";
import { moveRefsFor, writeRevision } from "../core/write-draft";
import { bytesOf } from "../items/merge-draft";
import { permitFiles } from "../items/permit-files";
import { beingDeleted } from "../items/save";
import { AddressIndex } from "./address-index";
import { leavesRedirect, nextAlias, type Candidate } from "./next-alias";
import { addressOf, aliasIn, formatAlias, pageOf, patternAlias, withAlias } from "./page";

export interface AliasRequest extends ItemRequest {
  /** An address chosen by hand. By default, the pattern gives it. */
  readonly set?: string;
  /** What becomes of the live address. By default it redirects, unless the type's setting is "replace". */
  readonly old?: OnChange;
}

export interface AliasStatus {
  readonly path: string;
  /** Where the site shows it now. */
  readonly live: string | null;
  /** Where publishing the latest revision would put it. */
  readonly next: string;
  /** Where the pattern would put the latest revision. */
  readonly generated: string | null;
  /** Whether `live` would then redirect to `next`. */
  readonly redirect: boolean;
}

export interface AliasChoice {
  readonly alias: string | undefined;
  readonly manual: boolean;
  readonly old: OnChange;
  readonly message: string | undefined;
}

export async function aliasStatus(desk: Desk, path: string): Promise<AliasStatus> {
  const snapshot = await desk.catalog.snapshot();
  const candidate = candidateOf(snapshot.rules.aliases, await snapshot.item(path));
  const { item, page, rule } = candidate;
  const book = new AddressIndex(snapshot);
  const at = (alias: string | undefined): string => addressOf(alias ? withAlias(page, rule, alias) : page, rule);
  const base = patternAlias(snapshot, page, rule);
  const generated = base && (await book.unique(item, page, rule, base));
  const { kind, alias } = nextAlias(snapshot, candidate);
  const live = item.published && item.live ? addressOf(pageOf(item, item.live), rule) : null;
  const next = at(kind === "generated" ? generated : alias);
  const redirect = live !== null && live !== next && leavesRedirect(candidate);
  return { path: item.path, live, next, generated: generated ? at(generated) : null, redirect };
}

/** Drafts a new address. The site keeps the old one until the draft is published. */
export async function changeAlias(desk: Desk, request: AliasRequest): Promise<Item> {
  const context = await desk.begin();
  const item = await context.load(request);
  await context.permit(item, { kind: "save" });
  const candidate = candidateOf(context.rules.aliases, item);
  const { set, old = defaultOnChange(candidate.rule), message } = request;
  const alias = await chosenAlias(context, candidate, set, old);
  const unchanged = !item.draft && alias === aliasIn(candidate.page, candidate.rule);
  if (unchanged) return item;
  const choice = { alias, manual: set !== undefined || old === "keep", old, message };
  await moveRefsFor(context, item.path, [await writeAlias(context, candidate, choice)], "alias");
  return (await desk.catalog.snapshot()).item(item.path);
}

export function defaultOnChange({ onChange }: AliasRule): OnChange {
  return onChange === "replace" ? "replace" : "redirect";
}

export function candidateOf(rules: ReadonlyMap<string, AliasRule>, item: Item): Candidate {
  const { path, type, latest, draft } = item;
  const rule = rules.get(type.id);
  if (!latest) throw beingDeleted(path);
  if (rule) return { item, draft, rule, page: { ...pageOf(item, latest), path: draft?.moveTo ?? path } };
  const message = `${path} gets no alias: its type has no pattern. Add "alias" to "${type.id}" in .copydesk/config.yml.`;
  throw new CopydeskError("usage", message, { path });
}

/** Writes the revision that records a choice. Nothing shows until the ref is moved. */
export async function writeAlias(context: Context, { item, rule }: Candidate, choice: AliasChoice): Promise<RefMove> {
  const { repository, snapshot } = context;
  const { alias, manual, old, message } = choice;
  const before = (await snapshot.latestPlacement(item)).files;
  const bytes = editFields(item.path, await bytesOf(repository, before.get(MAIN)), [
    { path: [rule.field], value: alias },
  ]);
  const edited = await withText(repository, item.path, before, bytes, MAIN);
  const { step, files } = await permitFiles(context, item, { kind: "save" }, edited);
  const fate = !item.published ? "" : old === "redirect" ? ", with a redirect" : ", without a redirect";
  const fallback = `${old === "keep" ? "Keep the address" : `Change the address to ${alias}${fate}`}: ${item.title}`;
  const record = { change: "alias", alias: manual ? "manual" : "generated", oldAlias: old };
  return writeRevision(context, item, { step, files, message, fallback, record });
}

async function chosenAlias(
  { snapshot }: Context,
  { item, page, rule }: Candidate,
  set: string | undefined,
  old: OnChange,
): Promise<string | undefined> {
  const refuse = (message: string): never => {
    throw new CopydeskError("usage", message, { path: item.path });
  };
  if (old === "keep") {
    if (set !== undefined) refuse("An item has one address. Keep the live one, or set another.");
    if (item.live) return aliasIn(pageOf(item, item.live), rule);
    refuse(`${item.path} has never been live, so it has no address to keep. Set one.`);
  }
  const book = new AddressIndex(snapshot);
  if (set !== undefined) {
    const alias = set.trim() && formatAlias(set, rule);
    await book.requireUsable(item, page, rule, alias);
    return alias;
  }
  const base = patternAlias(snapshot, page, rule);
  if (base) return book.unique(item, page, rule, base);
  return refuse(`The pattern ${rule.pattern} gives nothing for ${item.path}. Fill in its fields, or set an address.`);
}
