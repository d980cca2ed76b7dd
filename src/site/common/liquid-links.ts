import type { Span } from "../../content/front-matter/splice";
import { isPicture, localTarget } from "../../content/markdown/links";
import type { Destination } from "../../content/markdown/parse";
import type { Pointer } from "../model/site";
import type { Liquid, LiquidTag } from "./liquid";
import { linkPointers, suspectedPointers } from "./pointers";

/** An output that begins with a quoted text, such as `{{ "/a" | relative_url }}`. */
export interface Literal {
  readonly value: string;
  readonly start: number;
  /** Without white space, such as "prepend:site.baseurl". */
  readonly filters: readonly string[];
}

const BASE_FILTER = /^(relative_url|absolute_url|url|htmlBaseUrl|prepend:site\.(baseurl|github\.url))$/;
const HARMLESS_FILTER = /^(prepend:site\.url|escape|xml_escape|uri_escape|safe)$/;
const BASE_VARIABLE = /^site\.(baseurl|github\.url)$/;
const VARIABLE = /^(site|page|post|include|layout|forloop|paginator|item)\.[\w.]+$/;

export function literalOf({ name, markup, markupStart }: LiquidTag): Literal | undefined {
  const [, , value, rest] = /^(["'])(.*?)\1(.*)$/s.exec(name === "" ? markup : "") ?? [];
  if (value === undefined || rest === undefined) return undefined;
  return { value, start: markupStart + 1, filters: rest.replace(/\s/g, "").split("|").slice(1) };
}

/**
 * All links of a text with Liquid in it: those written out, and those built with a filter or `site.baseurl`, which
 * have the option `base` because the generator puts the base path before them. File names in other tags, and links in
 * raw blocks, are suspected. `own` tells the tags that the caller reads itself, such as includes.
 */
export function liquidLinks(
  text: string,
  liquid: Liquid,
  destinations: readonly Destination[],
  { origin, own }: { origin?: string | undefined; own?: (tag: LiquidTag) => boolean } = {},
): Pointer[] {
  const tagAt = new Map(liquid.tags.map((tag) => [tag.start, tag]));
  const pointers: Pointer[] = [];
  const unread: Span[] = [];
  for (const tag of liquid.tags.filter((each) => !own?.(each))) {
    const link = filteredLink(text, tag);
    if (link) pointers.push(link);
    else unread.push(tag);
  }
  let raw = 0;
  for (const destination of destinations) {
    while ((liquid.raw[raw]?.end ?? Infinity) <= destination.start) raw++;
    const suspected = (liquid.raw[raw]?.start ?? Infinity) <= destination.start;
    let { start } = destination;
    let base = false;
    for (let tag = tagAt.get(start); tag && isPrefix(tag); tag = tagAt.get(start)) {
      base ||= tag.markup !== "site.url";
      start = tag.end + (text[tag.end] === "/" && isPrefix(tagAt.get(tag.end + 1)) ? 1 : 0);
    }
    const [link] = linkPointers(text, [{ ...destination, start }], origin);
    if (link && (start === destination.start || link.target.startsWith("/"))) {
      pointers.push({ ...link, ...(base && { options: { base: "yes" } }), ...(suspected && { suspected }) });
    } else if (link) unread.push({ start, end: destination.end });
  }
  return [...pointers, ...suspectedPointers(text, unread).filter(({ target }) => !VARIABLE.test(target))];
}

function isPrefix(tag: LiquidTag | undefined): boolean {
  return tag?.name === "" && (tag.markup === "site.url" || BASE_VARIABLE.test(tag.markup));
}

function filteredLink(text: string, tag: LiquidTag): Pointer | undefined {
  const { value = "", start = 0, filters = [] } = literalOf(tag) ?? {};
  const target = localTarget(value);
  const based = filters.filter((filter) => !HARMLESS_FILTER.test(filter));
  // The address may go on after the output, as in {{ "/tags/" | relative_url }}{{ tag }}.
  const goesOn = /^(\{\{|[\w/%-])/.test(text.slice(tag.end, tag.end + 2));
  if (!target || goesOn || based.length !== 1 || !BASE_FILTER.test(based[0] ?? "")) return undefined;
  return { kind: isPicture(target) ? "image" : "link", syntax: "html", target, start, options: { base: "yes" } };
}
