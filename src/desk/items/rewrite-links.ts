import { fileTypeOf } from "../../catalog/item-type";
import { placedMentionsIn, type PlacedMention } from "../../catalog/mentions";
import { summarize, summaryUnder } from "../../catalog/summaries";
import type { FieldEdit, Fields } from "../../content/document";
import { editFields } from "../../content/front-matter/edit";
import {
  candidatesOf,
  fileAddress,
  rootOf,
  urlAddress,
  urlOf,
  type Address,
  type LinkCandidate,
} from "../../content/markdown/addresses";
import type { Link } from "../../content/markdown/links";
import { rewriteLink, type FileLocation } from "../../content/markdown/rewrite-link";
import { decodeText, encodeText, isLegacy } from "../../content/text";
import { valueAt } from "../../content/values";
import { referencePath } from "../../rules/fields/references";
import type { Rules } from "../../rules/model/rules";
import { nameOf } from "../../rules/paths/item-path";

export interface Move {
  readonly from: FileLocation;
  readonly to: FileLocation;
}

export interface LinkRewrite {
  readonly rules: Rules;
  readonly moves: readonly Move[];
  /** What stands at an address and does not move. */
  readonly standing: (address: Address) => Promise<FileLocation | undefined>;
}

export function locationOf(rules: Rules, path: string, fields: Fields = {}): FileLocation {
  return { path, url: urlOf(path, fields, fileTypeOf(rules, path)?.source.alias?.field) };
}

/** The file with its mentions leading where they did before the moves. `path` is where it stands after them. */
export async function rewriteLinks(mending: LinkRewrite, path: string, bytes: Uint8Array): Promise<Uint8Array> {
  const { rules, moves } = mending;
  const type = fileTypeOf(rules, path);
  if (!type) return bytes;
  const { fields } = summaryUnder(rules, summarize(path, bytes));
  const here = locationOf(rules, path, fields);
  const page = moves.find(({ to }) => to.path === path) ?? { from: here, to: here };
  const { text, encoding } = decodeText(bytes);
  const edits: FieldEdit[] = [];
  let mended = text;
  for (const mention of placedMentionsIn(path, type, bytes).reverse()) {
    const { field, target, offset } = mention;
    const next = await rewrittenTarget(mending, page, mention);
    if (next === target) continue;
    if (field) edits.push({ path: field, value: String(valueAt(fields, field)).replace(target, () => next) });
    else {
      const storable = isLegacy(encoding) ? next.replace(/[\u0100-\u{10ffff}]/gu, encodeURIComponent) : next;
      mended = mended.slice(0, offset) + storable + mended.slice(offset + target.length);
    }
  }
  const linked = mended === text ? bytes : encodeText(mended, encoding);
  return edits.length > 0 ? editFields(path, linked, edits) : linked;
}

async function rewrittenTarget({ moves, standing }: LinkRewrite, page: Move, mention: PlacedMention): Promise<string> {
  const { target, kind } = mention;
  const link: Link = { target, kind: kind === "field" || kind === "file" ? "image" : kind };
  const readings: LinkCandidate[] = kind === "field" ? [] : candidatesOf(link, page.from.path, page.from.url);
  if (mention.field) readings.push({ address: fileAddress(referencePath(target)), from: "repository" });
  const moveAt = (address: Address): Move | undefined =>
    moves.flatMap((move) => oldAddressesOf(move, kind === "ref")).find(([name]) => name === address)?.[1];
  if (page.from.path === page.to.path && !readings.some(({ address }) => moveAt(address))) return target;
  for (const { address, from } of readings) {
    const to = moveAt(address)?.to ?? (await standing(address));
    if (!to) continue;
    const wanted = address.startsWith("file:")
      ? fileAddress(to.path)
      : urlAddress(from === "posts" ? `_posts/${nameOf(to.path)}` : to.url);
    const stillRight =
      from === "repository"
        ? address === wanted
        : candidatesOf(link, page.to.path, page.to.url).some((now) => now.from === from && now.address === wanted);
    return stillRight ? target : rewriteLink(link, from, page.to, to);
  }
  return target;
}

/** The addresses that a move ends. Redirects are not among them, since they travel with the page. */
export function oldAddressesOf(move: Move, bySource: boolean): [Address, Move][] {
  const each = (url: (spot: FileLocation) => string): [Address, Move] => [
    urlAddress(url(move.from)),
    { from: move.from, to: { path: move.to.path, url: url(move.to) } },
  ];
  const names: [Address, Move][] = [[fileAddress(move.from.path), move]];
  if (bySource) return [...names, each(({ path }) => urlOf(path, {})), each(({ path }) => `_posts/${nameOf(path)}`)];
  names.push(each(({ url }) => url));
  if (rootOf(move.from.path).endsWith("docs/")) names.push(each(({ url }) => `docs/${url}`));
  return names;
}
