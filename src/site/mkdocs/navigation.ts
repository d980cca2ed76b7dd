import type { Span } from "../../content/front-matter/splice";
import { splitLines } from "../../content/lines";
import { isPicture, localTarget } from "../../content/markdown/links";
import { scalarPointer, yamlScalars, type YamlEntry, type YamlScalar } from "../common/yaml-scalars";
import type { Pointer, Scan } from "../model/site";
import { isPage } from "./addresses";

/** The navigation, the targets of redirects, and the files that the theme's settings name. */
export function scanSettings(text: string): Scan {
  const scalars = yamlScalars(text);
  const isRedirect = ({ path }: YamlScalar): boolean => path.at(-2) === "redirect_maps";
  const isEntry = ({ path }: YamlScalar): boolean => path.includes("nav") && /^(nav|plugins)$/.test(String(path[0]));
  const others = scalars.flatMap((scalar): Pointer[] => {
    const { value, entries } = scalar;
    const target = isEntry(scalar) ? undefined : localTarget(value);
    if (target && isRedirect(scalar))
      return [{ ...scalarPointer(scalar, "redirect", target), entry: entries.at(-1)?.cut }];
    return target && isPicture(target) ? [{ ...scalarPointer(scalar, "setting", target), kind: "image" }] : [];
  });
  return { pointers: [...entryPointers(scalars.filter(isEntry), "nav"), ...others] };
}

/** A folder's `.pages` or `.nav.yml`. Entries that name folders or patterns are left to the plug-in. */
export function scanFolderNavigation(text: string): Scan {
  const scalars = yamlScalars(text).filter(
    ({ path, value }) => /^(nav|arrange)$/.test(String(path[0])) && isPage(value) && !/^\.\.\. |[*|]/.test(value),
  );
  return { pointers: entryPointers(scalars, "folder nav") };
}

/** A group may not be left empty, so each entry names the groups that hold only entries. */
function entryPointers(scalars: readonly YamlScalar[], syntax: string): Pointer[] {
  const local = scalars.filter(({ value, start }) => localTarget(value) && start !== undefined);
  const counts = new Map<YamlEntry, number>();
  for (const entry of local.flatMap(({ entries }) => entries)) counts.set(entry, (counts.get(entry) ?? 0) + 1);
  return scalars.flatMap((scalar) => {
    const target = localTarget(scalar.value);
    if (!target) return [];
    const below = scalar.entries.slice(scalar.path.findIndex((step) => step === "nav" || step === "arrange"));
    const [own, ...groups] = below.filter((entry) => !entry.anchored && counts.get(entry) === entry.values).reverse();
    return { ...scalarPointer(scalar, syntax, target), entry: own?.cut, groups: groups.map(({ cut }) => cut) };
  });
}

interface ListItem {
  readonly indent: number;
  readonly line: Span;
  readonly parent: ListItem | undefined;
  /** Its line with those below it. */
  readonly whole: { start: number; end: number };
  /** It and all below it are titles or links to the site's files. */
  plain: boolean;
  linked: boolean;
}

/** In a page of literate-nav, a list item with a link and no items below it is an entry. */
export function withListEntries(text: string, links: readonly Pointer[]): Pointer[] {
  const items = new Map<Pointer, ListItem>();
  let [end, next] = [0, 0];
  let last: ListItem | undefined;
  const titles: ListItem[] = [];
  for (const written of splitLines(text)) {
    const line = { start: end, end: (end += written.length) };
    const first = next;
    while ((links[next]?.start ?? end) < end) next++;
    const indent = /^([ \t]*)(?:[-*+]|\d+\.)\s/.exec(written)?.[1]?.length;
    if (indent === undefined) continue;
    while (last && last.indent >= indent) last = last.parent;
    const link = next - first === 1 ? links[first] : undefined;
    last = { indent, line, parent: last, whole: { ...line }, plain: true, linked: link !== undefined };
    for (const above of lineage(last)) above.whole.end = end;
    if (link) items.set(link, last);
    else titles.push(last);
  }
  // An item without a link and without items below it is a pattern, or leads to another site.
  for (const title of titles)
    if (title.whole.end === title.line.end) for (const above of lineage(title)) above.plain = false;
  return links.map((link) => {
    const item = items.get(link);
    if (!item || item.whole.end !== item.line.end) return link;
    const groups = lineage(item).filter(({ plain, linked }) => plain && !linked);
    return { ...link, entry: item.line, groups: groups.map(({ whole }) => whole) };
  });
}

function lineage(item: ListItem | undefined): ListItem[] {
  return item ? [item, ...lineage(item.parent)] : [];
}
