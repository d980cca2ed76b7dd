import { isOnline, type MappedFile } from "../../catalog/site-map";
import { editFields } from "../../content/front-matter/edit";
import { isDocument } from "../../content/front-matter/read";
import { decodeText, encodeText } from "../../content/text";
import { addressOfUrl } from "../../site/model/addresses";
import { leavesRedirect } from "../aliases/next-alias";
import type { PublishTree } from "../core/publish-tree";
import { siteChangeOf, type PublishedChange } from "./site-change";

/** Leads each page's old address to its new one, and ends the redirects from an address that a page takes. */
export async function writeRedirects(publish: PublishTree): Promise<void> {
  const change = await siteChangeOf(publish);
  if (!change) return;
  const wanted = new Map<string, string[]>();
  const redirectsOf = ({ file }: MappedFile): readonly string[] => wanted.get(file.path) ?? file.redirects ?? [];
  for (const { old, now } of change.files) {
    const [from, to] = [shownAt(old), shownAt(now)];
    if (!now || to === undefined || (from !== undefined && isSameFile(from, to))) continue;
    const kept = old && change.after.site.redirectsAfterMove?.(old.file, now.file);
    if (kept)
      wanted.set(
        now.file.path,
        kept.filter((url) => !isSameFile(url, to)),
      );
    for (const other of change.after.redirectedFrom(addressOfUrl(to)).filter(isOnline)) {
      wanted.set(
        other.file.path,
        redirectsOf(other).filter((url) => !isSameFile(url, to)),
      );
    }
    if (old && from !== undefined && isFree(change, from) && !leftToAliases(publish, old, now)) {
      wanted.set(now.file.path, [...redirectsOf(now), from]);
    }
  }
  for (const [path, urls] of [...wanted].sort(([one], [other]) => (one < other ? -1 : 1)))
    await setRedirects(publish, path, urls);
}

/** Of a page. Pictures and documents have no way to redirect. */
function shownAt(mapped: MappedFile | undefined): string | undefined {
  const shown = mapped && isOnline(mapped) && !mapped.file.hidden && isDocument(mapped.file.path);
  return (shown && mapped.file.url) || undefined;
}

function isFree({ after }: PublishedChange, url: string): boolean {
  const address = addressOfUrl(url);
  const holders = after.holdersOf(address).filter(({ file }) => file.url === null || !areNamesakes(file.url, url));
  const redirected = after
    .redirectedFrom(address)
    .filter(({ file }) => file.redirects?.some((each) => isSameFile(each, url)));
  return ![...holders, ...redirected].some((each) => isOnline(each) && !each.file.hidden);
}

function isSameFile(one: string, other: string): boolean {
  return addressOfUrl(one) === addressOfUrl(other) && !areNamesakes(one, other);
}

/** "/a/" and "/a.html" are one address to a link, but two files of the output, so one may redirect to the other. */
function areNamesakes(one: string, other: string): boolean {
  const isNamesake = (folder: string, file: string): boolean =>
    folder.endsWith("/") && file === `${folder.slice(0, -1)}.html`;
  return isNamesake(one, other) || isNamesake(other, one);
}

/** A type with aliases may say that an old address ends, or keep its redirects in a file of its own. */
function leftToAliases({ liveChanges, rules }: PublishTree, old: MappedFile, now: MappedFile): boolean {
  const change = liveChanges.find(({ item }) => item.path === old.file.path);
  const rule = change && rules.aliases.get(change.item.type.id);
  if (!change || !rule || old.file.path !== now.file.path) return false;
  return rule.redirects.file !== undefined || !leavesRedirect({ item: change.item, draft: change.draft, rule });
}

/** The site is read again each time, since several pages may keep their redirects in one file. */
async function setRedirects(publish: PublishTree, path: string, urls: readonly string[]): Promise<void> {
  const { snapshot } = publish;
  const [site, entry] = [await snapshot.siteReader?.siteAt(await publish.tree()), await publish.entryAt(path)];
  if (!site || !entry) return;
  const page = await site.describe(path, (await snapshot.summaryOf(path, entry.oid)).fields);
  for (const edit of (await site.setRedirects(page, urls)) ?? []) {
    const bytes = (await publish.read(edit.path)) ?? new Uint8Array();
    await publish.write(
      edit.path,
      "text" in edit ? encodeText(edit.text, decodeText(bytes).encoding) : editFields(edit.path, bytes, edit.fields),
    );
  }
}
