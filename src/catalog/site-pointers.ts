import type { FieldPath, Value } from "../content/document";
import { isYamlFile } from "../content/front-matter/blocks";
import { fieldLine } from "../content/front-matter/field-line";
import { lineAt } from "../content/lines";
import { fileAddress, isHashedName, type Address } from "../content/markdown/addresses";
import { isPicture, localTarget } from "../content/markdown/links";
import { decodeText } from "../content/text";
import { referencePath } from "../rules/fields/references";
import { slotsIn } from "../rules/fields/values";
import type { ContentType } from "../rules/model/rules";
import { nameOf } from "../rules/paths/item-path";
import { addressOfName, addressOfUrl } from "../site/model/addresses";
import type { Candidate, Pointer, Resolution, Scan, Site, SiteFile } from "../site/model/site";
import type { Summary } from "./summaries";

/** A page's own address and words, which name no other file. */
const OWN_FIELDS = /^(url|permalink|slug|path|aliases|redirect_from|id|title|description|layout|template)$/i;
const PATH_LIKE = /^(?:\.{0,2}|@)\/\S*$|^[^\n]{1,500}\.[a-z]\w{1,4}$/i;

/** The generator's pointers in a file, and those that every site has: fields that name files, and attached files. */
export function pointersOf(path: string, type: ContentType | undefined, summary: Summary, scan: Scan): Pointer[] {
  const attached = (summary.attached ?? []).map((target): Pointer => ({
    kind: "image",
    syntax: "attached",
    target,
    suspected: true,
  }));
  return [...(type ? fieldPointers(path, type, summary) : []), ...scan.pointers, ...attached];
}

function fieldPointers(path: string, type: ContentType, { fields }: Summary): Pointer[] {
  const pointers = new Map<string, Pointer>();
  const add = (field: FieldPath, value: unknown, syntax: "field" | "reference"): void => {
    const target = typeof value === "string" ? localTarget(value.trim()) : undefined;
    if (target) pointers.set(field.join("\n"), { kind: isPicture(target) ? "image" : "link", syntax, target, field });
  };
  const visit = (value: Value | undefined, field: FieldPath): void => {
    if (typeof value === "string" && PATH_LIKE.test(value)) add(field, value, "field");
    else if (Array.isArray(value)) value.forEach((each, index) => visit(each, [...field, index]));
    else if (typeof value === "object" && value) for (const key in value) visit(value[key], [...field, key]);
  };
  for (const key in fields) {
    if (isYamlFile(path) || !(OWN_FIELDS.test(key) || key === type.source.alias?.field)) visit(fields[key], [key]);
  }
  for (const slot of slotsIn(type.fields, fields)) {
    if (slot.field.to) add(slot.path, slot.value, "reference");
    else if (["image", "file"].includes(slot.field.type.id)) add(slot.path, slot.value, "field");
  }
  return [...pointers.values()];
}

export function resolvePointer(site: Site, pointer: Pointer, from: SiteFile): Resolution {
  const { syntax, target } = pointer;
  const inRepository: Candidate = {
    address: fileAddress(referencePath(target)),
    rewrite: (to) => [(/^\.?\//.exec(target)?.[0] ?? "") + to.path],
  };
  const byName: Candidate[] = attachedAddresses(target).map((address) => ({ address, rewrite: () => [] }));
  if (syntax === "reference") return { candidates: [inRepository], ifMissing: "unknown" };
  if (syntax === "attached") return { candidates: byName, ifMissing: "unknown" };
  const resolution = site.resolve(pointer, from);
  return syntax === "field" ? { ...resolution, candidates: [...resolution.candidates, inRepository] } : resolution;
}

/** The addresses that are a file's own, as opposed to its redirects. */
export function addressesOf(site: Site, file: SiteFile): Address[] {
  const { path, url } = file;
  return [
    fileAddress(path),
    ...(url === null ? [] : [addressOfUrl(url)]),
    ...site.namesOf(file),
    ...attachedAddresses(path),
  ];
}

export function redirectAddressesOf({ redirects = [] }: SiteFile): Address[] {
  return redirects.map(addressOfUrl);
}

export function attachedAddresses(path: string): Address[] {
  return isHashedName(path) ? [addressOfName("attached", nameOf(path))] : [];
}

/** The same in two revisions of a file, wherever the pointer stands in them. */
export function keyOf({ syntax, target, options }: Pointer): string {
  return JSON.stringify([syntax, target, options]);
}

/** Counted from 1. */
export function lineOfPointer(
  path: string,
  bytes: Uint8Array,
  { start, field = [] }: Pick<Pointer, "start" | "field">,
): number {
  return start === undefined ? (fieldLine(path, bytes, field) ?? 1) : lineAt(decodeText(bytes).text, start);
}
