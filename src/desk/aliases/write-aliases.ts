import { typeOf } from "../../catalog/item-type";
import { isReadable } from "../../catalog/summaries";
import { sameAddress, updateRedirects } from "../../content/aliases/redirects-file";
import type { FieldEdit } from "../../content/document";
import { editFields } from "../../content/front-matter/edit";
import { redirectsOf } from "../../content/markdown/addresses";
import { decodeText, encodeText } from "../../content/text";
import { sameValue } from "../../content/values";
import { destinationOf, goesLive, type PublishTree } from "../core/publish-tree";
import { AddressIndex } from "./address-index";
import { leavesRedirect, nextAlias, type Candidate } from "./next-alias";
import { addressOf, aliasIn, pageOf, withAlias } from "./page";

/** Writes the aliases of the pages that go live, and the redirects from their old addresses. */
export async function writeAliases(publish: PublishTree): Promise<void> {
  const { snapshot, rules } = publish;
  if (rules.aliases.size === 0) return;
  const book = new AddressIndex(snapshot);
  const candidates = await candidatesOf(publish, book);
  const settled: Candidate[] = [];
  for (const candidate of candidates) {
    const { item, page, rule } = candidate;
    const next = nextAlias(snapshot, candidate);
    if (next.kind === "manual") await book.requireUsable(item, page, rule, next.alias);
    const alias = next.kind === "generated" ? await book.unique(item, page, rule, next.alias) : next.alias;
    if (alias === undefined) continue;
    if (alias !== aliasIn(page, rule)) await edit(publish, page.path, [{ path: [rule.field], value: alias }]);
    book.planned.set(item.path, withAlias(page, rule, alias));
    settled.push({ ...candidate, page: withAlias(page, rule, alias) });
  }
  for (const candidate of settled) await writeRedirects(publish, book, candidate);
}

/** In the order of their paths, so that suffixes don't depend on the order in which they were named. */
async function candidatesOf(publish: PublishTree, book: AddressIndex): Promise<Candidate[]> {
  const { snapshot, rules } = publish;
  const candidates: Candidate[] = [];
  for (const liveChange of publish.liveChanges) {
    const { item, draft, files } = liveChange;
    if (files.size === 0) book.planned.set(item.path, undefined);
    const path = destinationOf(liveChange);
    const [type, entry] = [typeOf(rules, path), goesLive(liveChange) && (await publish.entryAt(path))];
    if (!type || !entry) continue;
    const [page, rule] = [await snapshot.partAt(path, type, entry.oid), rules.aliases.get(type.id)];
    if (!rule || aliasIn(page, rule) !== undefined) book.planned.set(item.path, page);
    if (rule && isReadable(page.summary) && !page.summary.isProgram) candidates.push({ item, draft, page, rule });
  }
  return candidates.sort((one, other) => (one.item.path < other.item.path ? -1 : 1));
}

async function writeRedirects(publish: PublishTree, book: AddressIndex, candidate: Candidate): Promise<void> {
  const { item, page, rule } = candidate;
  const { fields } = page.summary;
  const known = item.live ? redirectsOf(item.live.fields) : [];
  for (const address of redirectsOf(fields)) if (!known.includes(address)) await book.requireFree(address, item, rule);
  if (!item.live) return;
  const [old, next] = [addressOf(pageOf(item, item.live), rule), addressOf(page, rule)];
  if (sameAddress(old, next)) return;
  const redirect = leavesRedirect(candidate) && !(await book.holderOf(old, item, rule));
  const { field, file } = rule.redirects;
  for (const key of ["aliases", "redirect_from"]) {
    const listed = [fields[key] ?? []].flat();
    const stale = (each: string): boolean => sameAddress(each, next) || (redirect && sameAddress(each, old));
    const kept = listed.filter((each) => typeof each !== "string" || !stale(each));
    const value = redirect && key === field ? [...kept, old] : kept;
    if (sameValue(listed, value)) continue;
    await edit(publish, page.path, [{ path: [key], value: value.length > 0 ? value : undefined }]);
  }
  if (file === undefined) return;
  const { text, encoding } = decodeText((await publish.read(file)) ?? new Uint8Array());
  const after = updateRedirects(text, old, next, redirect);
  if (after !== text) await publish.write(file, encodeText(after, encoding));
}

async function edit(publish: PublishTree, path: string, edits: readonly FieldEdit[]): Promise<void> {
  const bytes = await publish.read(path);
  if (bytes) await publish.write(path, editFields(path, bytes, edits));
}
