import { addressesOfFile, fileAddress, type Address } from "../content/markdown/addresses";
import type { ContentType } from "../rules/model/rules";
import type { Pointer, Site, SiteFile } from "../site/model/site";
import { partsOf, versionsOf, type Item, type Version } from "./item";
import { fieldOffset, mentionsIn, placedMentionsIn, type Mention, type PlacedMention } from "./mentions";
import { scanOf, type Scans } from "./scans";
import { addressesOf, attachedAddresses, pointersOf, redirectAddressesOf, resolvePointer } from "./site-pointers";
import { summarize, type BlobAt } from "./summaries";

/** How the usage index learns what items point at, and what they answer to. */
export interface ItemMentions {
  /** Reads what the other members need of these items. */
  load(items: readonly Item[]): Promise<void>;
  /** Missing for a version that has not been loaded. */
  mentionsOf(item: Item, version: Version): Mention[] | undefined;
  addressesOfItem(item: Item): Address[];
  addressesOfFile(path: string): Address[];
}

/** For a site whose generator config.yml does not name. */
export const GUESSED_MENTIONS: ItemMentions = {
  load: async () => undefined,
  mentionsOf: (item, version) => partsOf(item, version).flatMap(mentionsIn),
  addressesOfItem(item) {
    const paths = item.draft?.moveTo === undefined ? [item.path] : [item.path, item.draft.moveTo];
    return versionsOf(item).flatMap(({ fields }) =>
      paths.flatMap((path) => addressesOfFile(path, fields, item.type.source.alias?.field)),
    );
  },
  addressesOfFile,
};

export function siteMentions(
  site: Site,
  scans: Scans,
  described: (path: string) => SiteFile | undefined,
): ItemMentions {
  const allOf = (file: SiteFile): Address[] => [...addressesOf(site, file), ...redirectAddressesOf(file)];
  return {
    load: (items) =>
      scans.load(
        site,
        items.flatMap((item) => versionsOf(item).flatMap((version) => blobsOf(item, version))),
      ),
    mentionsOf(item, version) {
      const { page } = version;
      const found = blobsOf(item, version).map((blob) => scans.get(site, blob));
      if (!page || found.includes(undefined)) return undefined;
      return partsOf(item, version).flatMap(({ path, type, summary }, index) =>
        pointersOf(path, type, summary, found[index] ?? { pointers: [] }).map((pointer) =>
          mentionOf(site, pointer, { ...page, path }),
        ),
      );
    },
    addressesOfItem: (item) => [
      ...versionsOf(item).flatMap(({ page }) => (page ? allOf(page) : [])),
      // Aliases are compared in their own way, which knows no base path and no capitals.
      ...(item.type.source.alias ? GUESSED_MENTIONS.addressesOfItem(item) : []),
      ...(item.draft?.moveTo === undefined ? [] : [fileAddress(item.draft.moveTo)]),
    ],
    addressesOfFile(path) {
      const file = described(path);
      return file ? allOf(file) : [fileAddress(path), ...attachedAddresses(path)];
    },
  };
}

export function mentionOf(site: Site, pointer: Pointer, from: SiteFile): Mention {
  const { syntax, field, target } = pointer;
  const written =
    ["markdown", "html", "attached"].includes(syntax) && pointer.kind !== "include" ? pointer.kind : "ref";
  const kind = syntax === "reference" ? "field" : field ? "file" : written;
  const addresses = resolvePointer(site, pointer, from).candidates.map(({ address }) => address);
  return { file: from.path, kind, ...(field && { field }), target, addresses };
}

function blobsOf({ path }: Item, { blob, components }: Version): BlobAt[] {
  return [{ path, oid: blob }, ...components.found.map(({ path, entry }) => ({ path, oid: entry.oid }))];
}

/** The mentions in any text of a file, each with its place. `site` is missing where config.yml names no generator. */
export async function mentionsAt(
  site: Site | undefined,
  path: string,
  type: ContentType,
  bytes: Uint8Array,
): Promise<PlacedMention[]> {
  if (!site) return placedMentionsIn(path, type, bytes);
  const summary = summarize(path, bytes);
  const file = await site.describe(path, summary.fields);
  return pointersOf(path, type, summary, scanOf(site, path, bytes)).flatMap((pointer) => {
    const offset = pointer.start ?? (pointer.field && fieldOffset(path, bytes, pointer.field, pointer.target));
    return offset === undefined ? [] : { ...mentionOf(site, pointer, file), offset };
  });
}
