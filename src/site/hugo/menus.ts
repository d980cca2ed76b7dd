import { isScalar, isSeq, type ParsedNode } from "yaml";
import type { FieldPath } from "../../content/document";
import type { Span } from "../../content/front-matter/splice";
import { scanToml } from "../../content/front-matter/toml-scan";
import { yamlEntries, yamlRoot } from "../../content/front-matter/yaml-layout";
import { lineStart, nextLineStart, startsLine } from "../../content/lines";
import { localTarget } from "../../content/markdown/links";
import { parseSettings } from "../model/settings";
import type { Pointer } from "../model/site";

/** A text in a settings file, without its quotes. */
interface Setting extends Span {
  readonly path: FieldPath;
  /** What to cut to remove the table that holds it, if that is an item of a list. */
  readonly item: Span | undefined;
}

const MENU_KEY = /^(?:languages\/([^/]+)\/)?(?:menus?\/)+([^/]+)\/\d+\/(\w+)$/;

/** The `pageRef` and `url` of menu entries. `keys` say where the file's content goes in the settings. */
export function scanMenus(path: string, text: string, keys: readonly string[], isMultilingual: boolean): Pointer[] {
  if (Object.keys(parseSettings(path, text)).length === 0) return [];
  const settings = path.endsWith(".toml") ? tomlSettings(text) : yamlSettings(text, yamlRoot(text), [], undefined);
  const found = settings.flatMap((setting) => {
    const [, lang, menu, key] = MENU_KEY.exec([...keys, ...setting.path].join("/").toLowerCase()) ?? [];
    return key ? { ...setting, lang, menu, key, value: text.slice(setting.start, setting.end) } : [];
  });
  const parents = new Set(found.flatMap(({ key, value }) => (key === "parent" ? value : [])));
  const entryOf = ({ path }: Setting): string => path.slice(0, -1).join("/");
  const withChildren = new Set(
    found.filter(({ key, value }) => /^(name|identifier)$/.test(key) && parents.has(value)).map(entryOf),
  );
  return found.flatMap((setting): Pointer[] => {
    const { key, lang, value, start, item } = setting;
    const target = key === "pageref" || key === "url" ? localTarget(value) : undefined;
    if (!target) return [];
    // An entry that all languages share may still be needed by the others.
    const canGo = item && (lang || !isMultilingual) && !withChildren.has(entryOf(setting)) && !path.endsWith(".json");
    const syntax = key === "url" ? "site-url" : "page";
    return [{ kind: "link", syntax, target, start, ...(lang && { options: { lang } }), ...(canGo && { entry: item }) }];
  });
}

function tomlSettings(text: string): Setting[] {
  const { tables, nodes } = scanToml(text);
  const items = new Map<string, Span>();
  let open: { id: string; start: number } | undefined;
  for (const { path, start, headerEnd, children } of tables) {
    const id = path.join("/");
    if (typeof path.at(-1) === "number") open = { id, start: lineStart(text, start) };
    else if (!id.startsWith(`${open?.id}/`)) open = undefined;
    if (open) items.set(open.id, { start: open.start, end: nextLineStart(text, children.at(-1)?.end ?? headerEnd) });
  }
  for (const node of nodes.values())
    if (typeof node.path.at(-1) === "number") items.set(node.path.join("/"), inBrackets(text, node));
  return [...nodes.values()]
    .filter(({ start }) => /["']/.test(text[start] ?? ""))
    .map(({ path, start, end }) => ({
      path,
      start: start + 1,
      end: end - 1,
      item: items.get(path.slice(0, -1).join("/")),
    }));
}

/** Newer versions fail on a menu that is null, so its only item takes the key along. */
function yamlSettings(
  text: string,
  node: ParsedNode | null | undefined,
  path: FieldPath,
  cut: Span | undefined,
): Setting[] {
  const entries = yamlEntries(text, node) ?? [];
  return entries.flatMap((entry): Setting[] => {
    const inner = [...path, entry.key];
    if (isScalar(entry.node)) {
      const quote = entry.node.type?.startsWith("QUOTE") ? 1 : 0;
      return [{ path: inner, start: entry.node.range[0] + quote, end: entry.node.range[1] - quote, item: cut }];
    }
    const lines = startsLine(text, entry.start)
      ? { start: lineStart(text, entry.start), end: nextLineStart(text, entry.end - 1) }
      : undefined;
    const item = !isSeq(node) ? lines : node.flow ? inBrackets(text, entry) : entries.length > 1 ? lines : cut;
    return yamlSettings(text, entry.node, inner, item);
  });
}

/** Both formats allow a comma after the last item. */
function inBrackets(text: string, { start, end }: Span): Span {
  return { start, end: end + (/^\s*,[ \t]*/.exec(text.slice(end, end + 200))?.[0].length ?? 0) };
}
