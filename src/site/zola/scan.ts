import { findFrontMatter } from "../../content/front-matter/blocks";
import type { Span } from "../../content/front-matter/splice";
import { localTarget } from "../../content/markdown/links";
import { parseHtml } from "../../content/markdown/parse";
import { linkPointers, parseBody, suspectedPointers } from "../common/pointers";
import type { Pointer, Scan } from "../model/site";
import { shortcodesIn } from "./shortcodes";

/** A pointer with this may never be followed by Zola, so nothing is sure to fail without its target. */
const UNSURE = { options: { sure: "no" } };
const FRONT_MATTER = /^\s*(\+\+\+|---)\r?\n[^]*?\1[ \t]*(?:\r?\n|$)/;
const TEMPLATE_FIELD = /^template[ \t]*[=:][ \t]*["']?([^"'\s#]+)/dm;
const SOURCE_STRING = /(?<=["'`])@\/[^"'`\n#]*\.md(?=["'`#])/g;
const TERA = /\{#[^]*?(?:#\}|$)|\{%-?\s*raw\s*-?%\}[^]*?(?:endraw|$)|\{[{%][^]*?(?:[%}]\}|$)/g;
const LOOK_UP = /\b(get_url|get_page|get_section)\(([^()]*)\)/dg;
const PATH_ARGUMENT = /\bpath\s*=\s*(["'`])([^"'`#?]+)[^"'`]{0,200}\1\s*(?:,|$)/d;
const MENU_LINK = /#.*|=[ \t]*["'](?:\$BASE_URL)?(@?\/[^"'\s#?]*)[^"'\n]*|"[^"\n]*"/dg;

export function scanPage(path: string, text: string, origin: string | undefined): Scan {
  const { start, end, bodyStart } = findFrontMatter(text);
  const { calls, tags, bodies, problems } = shortcodesIn(text, bodyStart);
  const isInBody = spanFinder(bodies);
  const links = linkPointers(text, parseBody(path, text, tags).destinations, origin).map((link) =>
    isInBody(link.start ?? 0) ? { ...link, ...UNSURE } : link,
  );
  const named = calls.map(({ name, nameStart }): Pointer => ({
    kind: "include",
    syntax: "shortcode",
    target: name,
    start: nameStart,
  }));
  const inArguments = calls.flatMap((call) =>
    [...text.slice(call.start, call.end).matchAll(SOURCE_STRING)].map(({ 0: target, index }): Pointer => ({
      kind: "link",
      syntax: "source",
      target,
      start: call.start + index,
      ...UNSURE,
    })),
  );
  const template = TEMPLATE_FIELD.exec(text.slice(start, end).split(/^\[/m, 1)[0] ?? "");
  const templates: Pointer[] = template
    ? [
        {
          kind: "include",
          syntax: "template",
          target: template[1] ?? "",
          start: start + (template.indices?.[1]?.[0] ?? 0),
        },
      ]
    : [];
  const message =
    "Zola needs front matter in every page. Begin the file with two lines of +++, and put its title between them.";
  return {
    pointers: [...templates, ...links, ...named, ...inArguments, ...suspectedPointers(text, calls)],
    problems: FRONT_MATTER.test(text) ? problems : [{ start: 0, message }, ...problems],
  };
}

/** `isOwn` is false for a theme's template, which the site may replace or never use. */
export function scanTemplate(text: string, isOwn: boolean, origin: string | undefined): Scan {
  const pointers: Pointer[] = [];
  const tags: Span[] = [];
  const masked = text.replace(TERA, (tag, start: number) => {
    if (!/^\{#|^\{%-?\s*raw/.test(tag)) tags.push({ start, end: start + tag.length });
    return "\uE000".repeat(tag.length);
  });
  for (const { start, end } of tags) {
    for (const call of text.slice(start, end).matchAll(LOOK_UP)) {
      const [, callee, given = ""] = call;
      const path = PATH_ARGUMENT.exec(given);
      const target = path && localTarget(path[2] ?? "");
      if (!target) continue;
      const at = start + (call.indices?.[2]?.[0] ?? 0) + (path.indices?.[2]?.[0] ?? 0);
      const syntax = callee !== "get_url" || target.startsWith("@/") ? "source" : "address";
      pointers.push({ kind: "link", syntax, target, start: at, ...((!isOwn || /\blang\s*=/.test(given)) && UNSURE) });
    }
  }
  const links = linkPointers(text, parseHtml(masked).destinations, origin).filter(({ target }) =>
    target.startsWith("/"),
  );
  return {
    pointers: [...pointers, ...links.map((link) => ({ ...link, ...UNSURE })), ...suspectedPointers(text, tags)],
  };
}

/** Themes take their menus from `[extra]`. */
export function scanSettings(text: string): Scan {
  const extra = text.search(/^\[+(?:languages\.[\w-]+\.)?extra\b/m);
  const pointers = [...text.matchAll(MENU_LINK)].flatMap(({ 1: target, indices }): Pointer[] => {
    const start = indices?.[1]?.[0] ?? -1;
    if (!target || !localTarget(target) || extra < 0 || start < extra) return [];
    return [{ kind: "link", syntax: target.startsWith("@/") ? "source" : "address", target, start, ...UNSURE }];
  });
  return { pointers };
}

/** It must be asked in the order of the text. */
function spanFinder(spans: readonly Span[]): (at: number) => boolean {
  let next = 0;
  return (at) => {
    while ((spans[next]?.end ?? Infinity) <= at) next++;
    return (spans[next]?.start ?? Infinity) <= at;
  };
}
