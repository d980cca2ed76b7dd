import { findBlock } from "../content/front-matter/blocks";
import { fieldLine } from "../content/front-matter/field-line";
import { readDocument } from "../content/front-matter/read";
import { lineAt, nextLineStart, withLineFeeds } from "../content/lines";
import { addressesOfLink, fileAddress, urlOf, type Address } from "../content/markdown/addresses";
import { linksIn, localTarget, type Link } from "../content/markdown/links";
import { decodeText } from "../content/text";
import { referencePath } from "../rules/fields/references";
import { slotsIn, type ValuePath } from "../rules/fields/values";
import type { ContentType } from "../rules/model/rules";
import type { Part } from "./parts";

/** One place where a content file points at another file of the site. */
export interface Mention {
  /** The file that it stands in. */
  readonly file: string;
  /** "field" is a reference field; "file" an image or file field; the others stand in the body. */
  readonly kind: "field" | "file" | Link["kind"];
  readonly field?: ValuePath;
  readonly target: string;
  /** What it may mean, likeliest first. */
  readonly addresses: readonly Address[];
}

export function mentionsIn({ path: file, type, summary }: Part): Mention[] {
  const mentions: Mention[] = [];
  if (!summary.links && type.fields.length === 0) return mentions;
  const url = urlOf(file, summary.fields, type.source.alias?.field);
  for (const { field, path, value } of slotsIn(type.fields, summary.fields)) {
    const target = typeof value === "string" ? localTarget(value.trim()) : undefined;
    if (target && field.to) {
      mentions.push({
        file,
        kind: "field",
        field: path,
        target,
        addresses: [fileAddress(referencePath(String(value)))],
      });
    } else if (target && ["image", "file"].includes(field.type.id)) {
      const addresses = [...addressesOfLink({ target, kind: "image" }, file, url), fileAddress(referencePath(target))];
      mentions.push({ file, kind: "file", field: path, target, addresses });
    }
  }
  for (const link of summary.links ?? []) mentions.push({ file, ...link, addresses: addressesOfLink(link, file, url) });
  return mentions;
}

export interface PlacedMention extends Mention {
  /** Where `target` begins in the file's text. A field whose value is spelled with escapes gives its line's start. */
  readonly offset: number;
}

/** The mentions in a file's bytes, each with its place. */
export function placedMentionsIn(path: string, type: ContentType, bytes: Uint8Array): PlacedMention[] {
  const { body, isProgram, ...document } = readDocument(path, bytes);
  const fields = isProgram ? {} : document.fields;
  const text = withLineFeeds(decodeText(bytes).text);
  const links = linksIn(body);
  const mentions = mentionsIn({ path, type, summary: { fields, links } });
  const firstLink = mentions.length - links.length;
  return mentions.map((mention, index) => {
    const link = links[index - firstLink];
    if (link) return { ...mention, offset: text.length - body.length + link.offset };
    return { ...mention, offset: fieldOffset(path, bytes, mention.field ?? [], mention.target) };
  });
}

/** Where a field's value has this text, or else the start of the field's line. */
export function fieldOffset(path: string, bytes: Uint8Array, field: ValuePath, target: string): number {
  const text = withLineFeeds(decodeText(bytes).text);
  let start = 0;
  for (let line = fieldLine(path, bytes, field) ?? 1; line > 1; line--) start = nextLineStart(text, start);
  const found = text.indexOf(target, start);
  return found < 0 || found >= findBlock(path, text).bodyStart ? start : found;
}

export function lineOf({ offset }: PlacedMention, bytes: Uint8Array): number {
  return lineAt(withLineFeeds(decodeText(bytes).text), offset);
}
