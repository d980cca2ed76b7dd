import {
  Disposable,
  Hover,
  languages,
  Location,
  MarkdownString,
  Position,
  Range,
  type TextDocument,
  type Uri,
} from "vscode";
import { counted } from "../../base/phrases";
import { latestBlobOf, partsOf, type Item } from "../../catalog/item";
import { mentionsAt } from "../../catalog/item-mentions";
import { findStored } from "../../catalog/locate";
import { lineAt, lineStart, withLineFeeds } from "../../content/lines";
import { decodeText } from "../../content/text";
import { usersOf, type User } from "../../desk/usage/usage";
import { CONTENT_DOCUMENTS, latestUri, revisionUri, workingUri } from "../shell/files/uris";
import type { Site } from "../shell/sites/site";
import type { Sites } from "../shell/sites/sites";
import { contentFileOf, mentionsInDocument, type ContentFile } from "./documents";

/** What a mention leads to: an item, a component with its host, or another file. */
interface Destination {
  readonly path: string;
  readonly item: Item | undefined;
  readonly range: Range;
}

/** Go to Definition, Find All References and hovers, for reference fields and links. */
export function provideNavigation(sites: Sites): Disposable {
  const at = async (document: TextDocument, position: Position): Promise<[ContentFile?, Destination?]> => {
    const file = contentFileOf(sites, document);
    return file ? [file, await destinationAt(document, position, file)] : [];
  };
  return Disposable.from(
    languages.registerDefinitionProvider(CONTENT_DOCUMENTS, {
      async provideDefinition(document, position) {
        const [file, to] = await at(document, position);
        if (!file || !to) return undefined;
        return [{ originSelectionRange: to.range, targetUri: uriOf(file, to), targetRange: new Range(0, 0, 0, 0) }];
      },
    }),
    languages.registerReferenceProvider(CONTENT_DOCUMENTS, {
      async provideReferences(document, position) {
        const [file, to] = await at(document, position);
        const locations: Location[] = [];
        if (!file) return locations;
        for (const user of await usersOf(file.snapshot, to?.path ?? file.path)) {
          locations.push(...(await locationsOf(file.site, user)));
        }
        return locations;
      },
    }),
    languages.registerHoverProvider(CONTENT_DOCUMENTS, {
      async provideHover(document, position) {
        const [file, to] = await at(document, position);
        return file && to && new Hover(describe(to, await usersOf(file.snapshot, to.path)), to.range);
      },
    }),
  );
}

async function destinationAt(
  document: TextDocument,
  at: Position,
  file: ContentFile,
): Promise<Destination | undefined> {
  const { snapshot, site } = file;
  const mention = (await mentionsInDocument(document, file)).find(({ range }) => range.contains(at));
  if (!mention) return undefined;
  const { range, addresses } = mention;
  const item = (await snapshot.usage()).targetOf(mention);
  if (item) return { path: item.path, item, range };
  for (const path of addresses.flatMap((address) => /^file:([^/].*)/.exec(address)?.[1] ?? [])) {
    const host = await site.find(path);
    if (host ?? (await findStored(snapshot.repository, snapshot.live.tree, path))) return { path, item: host, range };
  }
  return undefined;
}

function uriOf({ site, snapshot }: ContentFile, { path, item }: Destination): Uri {
  if (!item) return workingUri(site, path);
  return item.latest ? latestUri(site, path) : revisionUri(site, path, snapshot.live.oid);
}

function describe({ path, item }: Destination, users: readonly User[]): MarkdownString {
  const live = users.filter((user) => user.live).length;
  const title = !item ? path : item.path === path ? item.title : `Part of ${item.title}`;
  const standing = item?.pending ? "an older revision is live" : item?.published ? "live" : "not live";
  const shown = item?.unsent ? "waiting for the server" : standing;
  const lines = [
    title,
    item && `${item.type.label} · ${item.state.label} · ${shown}`,
    `Used by ${counted(users.length, "item")} (${live.toLocaleString("en")} live)`,
  ];
  return new MarkdownString().appendText(lines.filter(Boolean).join("\n"));
}

/** The uses in the latest revision, or those in the live one if the draft has dropped them all. */
export async function locationsOf(site: Site, { item, uses, draft }: User): Promise<Location[]> {
  const inLatest = draft || !item.draft;
  const version = inLatest ? item.latest : item.live;
  const snapshot = site.context?.snapshot;
  const locations: Location[] = [];
  if (!version || !snapshot) return locations;
  for (const { path, type } of partsOf(item, version)) {
    const targets = new Set(uses.filter(({ file }) => file === path).map(({ target }) => target));
    const blob = targets.size > 0 && latestBlobOf({ ...item, latest: version }, path);
    if (!blob) continue;
    const bytes = await snapshot.repository.readBlob(blob);
    const text = withLineFeeds(decodeText(bytes).text);
    const uri = inLatest ? latestUri(site, path) : revisionUri(site, path, snapshot.live.oid);
    for (const { target, offset } of await mentionsAt(await snapshot.site(), path, type, bytes)) {
      if (!targets.has(target)) continue;
      const start = new Position(lineAt(text, offset) - 1, offset - lineStart(text, offset));
      locations.push(new Location(uri, new Range(start, start.translate(0, target.length))));
    }
  }
  return locations;
}
