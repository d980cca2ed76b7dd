import type { Item } from "../../catalog/item";
import { findBlock } from "../../content/front-matter/blocks";
import { readDocument } from "../../content/front-matter/read";
import { lineEnd, lineStart } from "../../content/lines";
import { urlOf } from "../../content/markdown/addresses";
import { linksIn } from "../../content/markdown/links";
import { rewriteLink } from "../../content/markdown/rewrite-link";
import { referencesIn } from "../../rules/fields/references";
import type { ContentType } from "../../rules/model/rules";

/** A place in a text where the name of an item belongs. */
export interface CompletionRange {
  readonly start: number;
  readonly end: number;
  readonly accepts: (item: Item) => boolean;
  readonly spell: (item: Item) => string;
}

const MARK = "copydesk-cursor";

/** The reference field or the link that is being typed at an offset. */
export function completionRangeAt(
  path: string,
  type: ContentType,
  text: string,
  offset: number,
): CompletionRange | undefined {
  const before = text.slice(Math.max(lineStart(text, offset), offset - 500), offset);
  const after = text.slice(offset, lineEnd(text, offset));
  const around = (typed: string, rest: RegExp): Pick<CompletionRange, "start" | "end"> => ({
    start: offset - typed.length,
    end: offset + (rest.exec(after)?.[0].length ?? 0),
  });
  if (offset < findBlock(path, text).bodyStart || /\.ya?ml$/i.test(path)) {
    const typed = (/[^:="'[,{]*$/.exec(before)?.[0] ?? "").replace(/^\s*(- +)?/, "");
    const { start, end } = around(typed, /^[^\s"',\]}]*/);
    // With a mark in the gap, the file's own parser tells which field it is, in any format and at any depth.
    const { fields } = readDocument(path, Buffer.from(text.slice(0, start) + MARK + text.slice(end)));
    const field = referencesIn(type.fields, fields).find(({ target }) => target === MARK)?.field;
    if (!field || field.owned) return undefined;
    return { start, end, accepts: (item) => field.to?.includes(item.type.id) === true, spell: (item) => item.path };
  }
  const [, tag, typed] = /(?:(ref +"|\{%-? ?link +)|(?<!!\[[^\]]*)\]\()([^\s"()#:]*)$/.exec(before) ?? [];
  if (typed === undefined) return undefined;
  const habit = /^[./@]/.test(typed) ? typed : (linksIn(text).find(isPageLink)?.target ?? "/");
  const spell = ({ path: to, live, latest, type, url }: Item): string => {
    const spot = { path: to, url: urlOf(to, (live ?? latest)?.fields ?? {}, type.source.alias?.field) };
    const page = { path, url: "" };
    if (tag) return rewriteLink({ target: tag.startsWith("ref") ? "/" : "", kind: "ref" }, "root", page, spot);
    if (habit.startsWith("@")) return rewriteLink({ target: "@/", kind: "link" }, "root", page, spot);
    if (!habit.startsWith("/")) return rewriteLink({ target: "", kind: "link" }, "folder", page, spot);
    if (url) return url.replace(/[ ()]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
    return rewriteLink({ target: habit.endsWith(".html") ? "/.html" : "/", kind: "link" }, "site", page, spot);
  };
  return { ...around(typed, /^[^\s"()#]*/), accepts: (item) => !/\.ya?ml$/i.test(item.path), spell };
}

function isPageLink({ target, kind }: ReturnType<typeof linksIn>[number]): boolean {
  return kind === "link" && /^\/.*(\/|\.html)$|\.mdx?$/.test(target);
}

const searchTexts = new WeakMap<Item, string>();

/** The best few of any number of items whose title, path or URL holds every typed word. */
export function matchingItems(
  items: Iterable<Item>,
  gap: Pick<CompletionRange, "accepts">,
  typed: string,
  most = 50,
): Item[] {
  const words = folded(typed).match(/[\p{L}\p{N}]+/gu) ?? [];
  const phrase = words.join(" ");
  const ranks: [Item[], Item[], Item[]] = [[], [], []];
  for (const item of items) {
    if (!item.latest || !gap.accepts(item)) continue;
    let text = searchTexts.get(item);
    if (text === undefined) {
      const url = item.latest.fields[item.type.source.alias?.field ?? "url"];
      text = folded(`${item.title}\n${item.path}\n${typeof url === "string" ? url : ""}`);
      searchTexts.set(item, text);
    }
    const searched = text;
    if (!words.every((word) => searched.includes(word))) continue;
    const rank = ranks[text.startsWith(`${phrase}\n`) ? 0 : text.startsWith(phrase) ? 1 : 2];
    if (rank.length < most) rank.push(item);
  }
  return ranks.flat().slice(0, most);
}

function folded(text: string): string {
  return text
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase();
}
