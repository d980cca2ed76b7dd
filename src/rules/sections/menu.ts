import { parse as parseToml } from "smol-toml";
import { routeOf } from "../paths/route";
import { isTooLarge, MAX_DEPTH, parseWithinLimits, plainValueOf, TOO_DEEP, TOO_LARGE } from "../schema/limited-yaml";

/** An entry of a site's navigation. */
export interface MenuEntry {
  readonly label: string;
  /** A page's path or address. */
  readonly target: string | undefined;
  readonly children: MenuEntry[];
}

export interface Menu {
  readonly entries: readonly MenuEntry[];
  /** MkDocs' `docs_dir` or Hugo's `contentDir`. */
  readonly contentFolder?: string;
}

type Mapping = Record<string, unknown>;

const LABEL_KEYS = ["title", "name", "label", "text"];
const TARGET_KEYS = ["pageref", "url", "path", "href", "link", "file", "slug", "id"];
const CHILD_KEYS = ["children", "items", "pages", "sections", "submenu", "subitems", "links", "nav"];

/** Reads MkDocs' nav, Hugo's menus, and nested lists of titles and links in YAML, JSON or TOML. Throws if it can't. */
export function readMenu(path: string, text: string): Menu {
  if (isTooLarge(text)) throw new Error(TOO_LARGE);
  // Garbled links would match no page, and leave those pages open to every section.
  const garbled = text.indexOf("\ufffd");
  if (garbled >= 0) throw new Error(`Line ${lineOf(text, garbled)} is not UTF-8. Save the file as UTF-8`);
  const data = /\.toml$/i.test(path) ? parseToml(text, { maxDepth: MAX_DEPTH }) : parseYaml(text);
  const top = isMapping(data) ? lowerKeys(data) : {};
  const source = top.nav ?? top.menus ?? top.menu ?? data;
  const lists = Array.isArray(source) ? [source] : Object.values(isMapping(source) ? source : {}).filter(Array.isArray);
  const entries = lists.flatMap(entriesOf);
  if (entries.length === 0) throw new Error("It has no list of menu entries");
  return { entries, contentFolder: textAt(top, ["docs_dir", "contentdir"]) };
}

/** As in MkDocs and Jekyll, the last of a repeated key counts. */
function parseYaml(text: string): unknown {
  const document = parseWithinLimits(text, { logLevel: "error", uniqueKeys: false });
  if (typeof document === "string") throw new Error(document);
  const [error] = document.errors;
  if (error) throw new Error(`${error.message}, on line ${lineOf(text, error.pos[0])}`);
  return plainValueOf(document);
}

function lineOf(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length;
}

function entriesOf(list: readonly unknown[]): MenuEntry[] {
  const read = list.flatMap((value) => {
    const entry = entryOf(value);
    return entry ? [{ entry, keys: isMapping(value) ? lowerKeys(value) : {} }] : [];
  });
  // Hugo's lists are flat: an entry names its parent by identifier or by name.
  const parentOf = (child: (typeof read)[number]): (typeof read)[number] | undefined => {
    const name = textAt(child.keys, ["parent"]);
    return name === undefined ? undefined : read.find(({ keys }) => textAt(keys, ["identifier", "name"]) === name);
  };
  const parents = new Map(read.map((each) => [each, parentOf(each)]));
  for (const [child, parent] of parents) {
    let above = parent;
    for (let steps = 1; above && above !== child && steps < MAX_DEPTH; steps++) above = parents.get(above);
    if (above === child) throw new Error(`"${child.entry.label}" is below itself`);
    if (above) throw new Error(TOO_DEEP);
    parent?.entry.children.push(child.entry);
  }
  return read.filter((each) => !parents.get(each)).map(({ entry }) => entry);
}

function entryOf(value: unknown): MenuEntry | undefined {
  if (typeof value === "string")
    return { label: routeOf(value).replace(/.*\//, "") || "Home", target: value, children: [] };
  if (!isMapping(value)) return undefined;
  const [only, other] = Object.entries(value);
  if (only && !other) {
    const [label, inner] = only;
    const target = typeof inner === "string" ? inner : undefined;
    return { label, target, children: Array.isArray(inner) ? entriesOf(inner) : [] };
  }
  const keys = lowerKeys(value);
  const target = textAt(keys, TARGET_KEYS);
  const label = textAt(keys, LABEL_KEYS) ?? target;
  const children = CHILD_KEYS.map((key) => keys[key]).find(Array.isArray);
  return label === undefined ? undefined : { label, target, children: children ? entriesOf(children) : [] };
}

function isMapping(value: unknown): value is Mapping {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function lowerKeys(mapping: Mapping): Mapping {
  return Object.fromEntries(Object.entries(mapping).map(([key, value]) => [key.toLowerCase(), value]));
}

function textAt(mapping: Mapping, keys: readonly string[]): string | undefined {
  const value = keys.map((key) => mapping[key]).find((each) => typeof each === "string" || typeof each === "number");
  return value === undefined ? undefined : String(value);
}
