import { createHash } from "node:crypto";
import { posix } from "node:path";
import { CopydeskError } from "../../base/errors";
import type { Item } from "../../catalog/item";
import { isBundle, keyElsewhere, MAIN, storedPath } from "../../catalog/item-files";
import { isAsset } from "../../catalog/pasted-media";
import type { FieldPath } from "../../content/document";
import { editFields } from "../../content/front-matter/edit";
import { isHtmlPage } from "../../content/front-matter/read";
import { MEDIA_HASH_LENGTH } from "../../content/markdown/addresses";
import { isPicture } from "../../content/markdown/links";
import { slugFor } from "../../content/slug";
import { valueAt } from "../../content/values";
import { MODE } from "../../git/repository";
import { fieldAt } from "../../rules/fields/values";
import { folderOf } from "../../rules/paths/item-path";
import { latestPart } from "../components/components";
import type { Context, ItemRequest } from "../core/context";
import type { Desk } from "../core/desk";
import { hostOf } from "../core/hosts";
import { withText } from "../core/with-text";
import { bytesOf } from "../items/merge-draft";
import { beingDeleted, reviseFiles } from "../items/save";

/** A file is held in memory whole, and the large git hosts warn from this size on. */
export const MAX_MEDIA_BYTES = 50 * 2 ** 20;

export interface AttachRequest extends ItemRequest {
  /** The file's own name, of which the stored name keeps the words and the ending. */
  readonly name: string;
  readonly content: Uint8Array;
  /** A field to put the link in: at its end if it holds several. */
  readonly field?: FieldPath;
}

export interface Attached {
  readonly item: Item;
  /** The file's path from the repository's root. */
  readonly file: string;
  /** What to write in the text or in a field. */
  readonly link: string;
}

/** Puts a file in the draft of an item, or of a component's host. It goes live with the text that links to it. */
export async function attach(desk: Desk, request: AttachRequest): Promise<Attached> {
  const name = storedName(request);
  const { path, key } = await hostOf(await desk.catalog.snapshot(), request.path);
  let [file, link] = ["", ""];
  const message = request.message ?? `Attach ${name}`;
  const item = await reviseFiles(desk, { ...request, path, message }, async (context, host, files) => {
    if (!files.has(MAIN)) throw beingDeleted(host.path);
    const { repository, snapshot, rules } = context;
    const at = host.draft?.moveTo ?? host.path;
    const mediaKey = await keyFor(context, at, name);
    file = storedPath(at, mediaKey);
    const url = rules.media?.url?.replace(/\/+$/, "");
    const relative = posix.relative(`/${folderOf(storedPath(at, key))}`, `/${file}`);
    link = url === undefined ? encodeURI(relative).replace(/[()#?]/g, escaped) : `${url}/${name}`;
    const entry = (await repository.entryAt(snapshot.live.tree, file)) ?? {
      mode: MODE.file,
      oid: await repository.storeFile(snapshot.live.tree, file, request.content),
    };
    const added = new Map(files).set(mediaKey, entry);
    if (!request.field) return added;

    const part = latestPart(host, key === MAIN ? host.path : request.path);
    const held = valueAt(part.summary.fields, request.field) ?? [];
    const field = fieldAt(part.type.fields, request.field);
    // Only such a field counts as a mention, and a file that nothing mentions is not published.
    if (!field || !["image", "file"].includes(field.type.id)) {
      const refusal = `"${request.field.join(".")}" of ${part.path} is not an image or file field. Define it as one in .copydesk/config.yml.`;
      throw new CopydeskError("usage", refusal);
    }
    const value = field.multiple ? [...new Set([...(Array.isArray(held) ? held : [held]), link])] : link;
    const bytes = editFields(part.path, await bytesOf(repository, files.get(key)), [{ path: request.field, value }]);
    return withText(repository, part.path, added, bytes, key);
  });
  return { item, file, link };
}

/** The Markdown that shows an attached picture, or links to any other file. */
/** The Markdown or HTML that shows an attached file, or links to it, in the page at `path`. */
export function markupFor(path: string, name: string, link: string): string {
  const words = posix
    .parse(name)
    .name.replace(/[^\p{L}\p{M}\p{N}]+/gu, " ")
    .trim();
  if (!isHtmlPage(path)) return `${isPicture(link) ? "!" : ""}[${words}](${link})`;
  const address = link.replaceAll('"', "%22");
  return isPicture(link) ? `<img src="${address}" alt="${words}">` : `<a href="${address}">${words}</a>`;
}

export function requireMediaSize(name: string, size: number): void {
  if (size <= MAX_MEDIA_BYTES) return;
  const message = `${name} is over ${MAX_MEDIA_BYTES / 2 ** 20} MB, the limit for an attached file. Make it smaller, or host it elsewhere and link to it.`;
  throw new CopydeskError("too-large", message);
}

function storedName({ name, content }: AttachRequest): string {
  if (!isAsset(name)) {
    const message = `${name} can't be attached: only pictures, sound, video, documents and archives can, known by their ending, such as .jpg or .pdf.`;
    throw new CopydeskError("usage", message);
  }
  if (content.length === 0) throw new CopydeskError("usage", `${name} is empty. Check the file, and attach it again.`);
  requireMediaSize(name, content.length);
  const [, stem = "", ending = ""] = /([^\\/]*)(\.\w+)$/.exec(name) ?? [];
  // Plain letters need no escaping in a link, and mean the same on every disk.
  const words = slugFor(stem).match(/[a-z0-9]+/g) ?? ["file"];
  const hash = createHash("sha256").update(content).digest("hex").slice(0, MEDIA_HASH_LENGTH);
  return `${words.join("-").slice(0, 40).replace(/-$/, "")}-${hash}${ending.toLowerCase()}`;
}

/** The media folder comes first: a bundle publishes all that is in it, even a picture whose paste was undone. */
async function keyFor({ rules, snapshot }: Context, path: string, name: string): Promise<string> {
  if (rules.media) return keyElsewhere(`${rules.media.folder}/${name}`);
  if (await isBundle(snapshot, path)) return name;
  const message =
    "This site has no folder for attached files. Name one that the site serves in .copydesk/config.yml, " +
    'for example "media: { folder: static/media, url: /media }".';
  throw new CopydeskError("invalid-config", message, { path: ".copydesk/config.yml" });
}

function escaped(character: string): string {
  return `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
}
