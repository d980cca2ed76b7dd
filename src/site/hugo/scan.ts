import { findBlock } from "../../content/front-matter/blocks";
import type { Span } from "../../content/front-matter/splice";
import { isPicture, localTarget } from "../../content/markdown/links";
import { linkPointers, parseBody, suspectedPointers } from "../common/pointers";
import type { Pointer, Scan } from "../model/site";
import { readShortcodes, type Argument, type Shortcode } from "./shortcodes";
import type { Templates } from "./templates";

/** The names that themes give to an argument that holds a path. */
const PATH_KEY = /^(\d+|src|href|link|url|image|img|page|path|file|(rel)?ref)$/i;
const PATH_LIKE = /^[\w.-]*\/\S|\.[a-z]\w{1,4}$/i;
/** Those whose inner text is not Markdown. */
const VERBATIM = /^(highlight|comment)$|\.inline$/;

export function scanPage(path: string, text: string, { shortcodes: templates }: Templates, origin?: string): Scan {
  const { shortcodes, tags, problems } = readShortcodes(text, findBlock(path, text).bodyStart);
  const pointers = shortcodes.flatMap((shortcode) => {
    const { name, nameStart, closing } = shortcode;
    if (name.endsWith(".inline")) return [];
    const refs = /^(rel)?ref$/.test(name) ? { "0": "ref", path: "ref" } : templates.get(name.toLowerCase())?.refs;
    const options = closing || problems.length > 0 ? { closing: closing ? "yes" : "unknown" } : undefined;
    return [
      { kind: "include", syntax: "shortcode", target: name, start: nameStart, ...(options && { options }) } as const,
      ...shortcode.arguments.flatMap((argument) => {
        const syntax =
          refs && Object.hasOwn(refs, argument.key) ? (refs as Record<string, string>)[argument.key] : undefined;
        return syntax ? refPointer(text, shortcode, argument, syntax) : argumentPointers(text, name, argument);
      }),
    ];
  });
  const verbatim = shortcodes.flatMap(({ name, start, closing }) =>
    closing && VERBATIM.test(name) ? { start, end: closing.end } : [],
  );
  const masked = [...verbatim, ...tags].sort((one, other) => one.start - other.start);
  const isParsed = /\.(md|markdown|html?)$/i.test(path);
  const links = isParsed ? linkPointers(text, parseBody(path, text, masked).destinations, origin) : [];
  // Only a link that is written from the root goes through a render hook.
  const placed = links.map((link) =>
    origin && text.endsWith(origin, link.start) ? { ...link, options: { whole: "yes" } } : link,
  );
  return { pointers: [...pointers, ...placed], problems };
}

function refPointer(
  text: string,
  shortcode: Shortcode,
  { key, quote, start, end }: Argument,
  syntax: string,
): Pointer[] {
  const target = localTarget(text.slice(start, end));
  const lang = shortcode.arguments.find((argument) => argument.key === "lang");
  const options = { ...(lang && { lang: text.slice(lang.start, lang.end) }), ...(!quote && { unquoted: key }) };
  return target ? [{ kind: "link", syntax, target, start, options }] : [];
}

function argumentPointers(text: string, name: string, { key, quote, start, end }: Argument): Pointer[] {
  const target = localTarget(text.slice(start, end));
  if (!target || !PATH_KEY.test(key) || !(PATH_LIKE.test(target) || /ref$|^page$/i.test(key)) || target.includes("\n"))
    return suspectedPointers(text, [{ start, end }]);
  const kind = isPicture(target) ? "image" : /include|insert|read|snippet/i.test(name) ? "include" : "link";
  return [{ kind, syntax: "argument", target, start, options: { shortcode: name, ...(!quote && { unquoted: key }) } }];
}

/** The pages that a template names in so many words, its plain links, and whatever may be a file's name. */
export function scanTemplate(text: string): Pointer[] {
  const actions: Span[] = [];
  const pointers: Pointer[] = [];
  for (const { 0: action, index } of text.matchAll(/\{\{-? ?\/\*[^]*?(?:\*\/|$)|\{\{[^]*?(?:\}\}|$)/g)) {
    if (/^\{\{-? ?\/\*/.test(action)) continue;
    actions.push({ start: index, end: index + action.length });
    const taken = new Set<number>();
    const lang = /"lang"\s+"([\w-]+)"/.exec(action)?.[1];
    for (const call of action.matchAll(TEMPLATE_CALL)) {
      const [start = 0, end = 0] = call.indices?.groups?.target ?? call.indices?.groups?.piped ?? [];
      const target = localTarget(action.slice(start, end));
      taken.add(start);
      const syntax = call.groups?.ref ? "ref" : call.groups?.page ? "page" : "site-url";
      if (target)
        pointers.push({
          kind: syntax === "page" ? "include" : "link",
          syntax,
          target,
          start: index + start,
          ...(lang && { options: { lang } }),
        });
    }
    // A partial may look such a text up as a page. That is too uncertain to rewrite, but enough to stop a move.
    for (const { 0: target, index: at } of action.matchAll(/(?<=")(?:\/[\w-]+)+(?:\.md)?(?=")/g)) {
      if (!taken.has(at))
        pointers.push({ kind: "link", syntax: "page", target, start: index + at, options: { guessed: "yes" } });
    }
  }
  for (const { 1: target = "", index } of text.matchAll(/(?<=\bhref=")(\/[^"{}#?\s]+)["#?]/g))
    if (localTarget(target)) pointers.push({ kind: "link", syntax: "html", target, start: index });
  return [...pointers, ...suspectedPointers(text, actions).filter(({ target }) => isPicture(target))];
}

const TEMPLATE_CALL = new RegExp(
  String.raw`(?:(?<ref>\b(?:rel)?ref\s+[.$][\w.]*|\.(?:Rel)?Ref)\s+(?:\(dict\s+(?:"lang"\s+"[\w-]+"\s+)?"path"\s+)?` +
    String.raw`|(?<page>[sS]ite\.GetPage)\s+|\b(?:rel|abs)(?:Lang)?URL\s+)["\x60](?<target>[^"\x60\n]+)["\x60](?!\s+(?!"lang")["(.$])` +
    String.raw`|(?<=(?:\{\{-?|[(=])\s?)"(?<piped>[^"\n]+)"\s*\|\s*(?:rel|abs)(?:Lang)?URL`,
  "dg",
);
