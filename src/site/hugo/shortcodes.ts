import type { Span } from "../../content/front-matter/splice";
import type { ScanProblem } from "../model/site";

export interface Argument extends Span {
  /** Its name, or its position from "0". */
  readonly key: string;
  /** Empty if it has no quotes. The span leaves them out. */
  readonly quote: string;
}

/** An opening tag. */
export interface Shortcode extends Span {
  readonly name: string;
  readonly nameStart: number;
  readonly arguments: readonly Argument[];
  /** Its closing tag, or the tag itself if it ends with a slash. */
  closing?: Span;
}

export interface Shortcodes {
  readonly shortcodes: readonly Shortcode[];
  /** All tags in their order, closing and escaped ones included. */
  readonly tags: readonly Span[];
  /** Hugo stops at the first. */
  readonly problems: readonly ScanProblem[];
}

const NAME = /\s*(\/\s*)?([\p{L}\p{Nd}_][\p{L}\p{Nd}_/-]*(?:\.inline)?)?/uy;
const GAP = /[\s\\]*/y;
const KEY = /([\p{L}\p{Nd}_-][\p{L}\p{Nd}_.-]*)\s*=\s*/uy;
const QUOTED = /\\"[^"\n]*\\"|"(?:[^"\\\n]|\\"|\\(?!"))*"|`[^`]*`/y;
const BARE_POSITIONAL = /[\p{L}\p{Nd}_-][\p{L}\p{Nd}_.-]*/uy;
const BARE_VALUE = /(?!["`])\S*/y;

/** Hugo reads shortcodes before Markdown, so those in code and comments count too. */
export function readShortcodes(text: string, bodyStart: number): Shortcodes {
  const [shortcodes, tags]: [Shortcode[], Span[]] = [[], []];
  const open = new Map<string, Shortcode[]>();
  const stop = (start: number, message: string): Shortcodes => ({ shortcodes, tags, problems: [{ start, message }] });
  const opening = /\{\{[<%]/g;
  opening.lastIndex = bodyStart;
  for (let found = opening.exec(text); found; found = opening.exec(text)) {
    const start = found.index;
    const closer = found[0] === "{{<" ? ">}}" : "%}}";
    if (text.startsWith("/*", start + 3)) {
      const end = text.indexOf(`*/${closer}`, start + 5);
      if (end < 0) return stop(start, `This escaped shortcode is never closed. End it with */${closer}.`);
      tags.push({ start, end: (opening.lastIndex = end + 5) });
      continue;
    }
    const tag = readTag(text, start, closer);
    if (typeof tag === "string") return stop(start, tag);
    const { isClosing, ...shortcode } = tag;
    const { name, end } = shortcode;
    tags.push({ start, end: (opening.lastIndex = end) });
    if (isClosing) {
      const unclosed = open.get(name);
      if (!unclosed)
        return stop(start, `This closes the shortcode "${name}", which was never opened. Open it, or remove this.`);
      const opened = unclosed.pop();
      if (opened) opened.closing = { start, end };
    } else {
      shortcodes.push(shortcode);
      if (!open.has(name)) open.set(name, []);
      if (!shortcode.closing) open.get(name)?.push(shortcode);
    }
  }
  return { shortcodes, tags, problems: [] };
}

/** The tag, or what is wrong with it. */
function readTag(text: string, start: number, closer: string): (Shortcode & { isClosing: boolean }) | string {
  let at = start + 3;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    at += match?.[0].length ?? 0;
    return match;
  };
  const [, slash, name] = take(NAME) ?? [];
  if (!name) return "This shortcode has no name. Give it one, or write {{</* … */>}} to show it as text.";
  const nameStart = at - name.length;
  const found: Argument[] = [];
  let [closesItself, named] = [false, undefined as boolean | undefined];
  for (take(GAP); !text.startsWith(closer, at); take(GAP)) {
    if (text[at] === "/") {
      [closesItself, at] = [true, at + 1];
      continue;
    }
    const key = take(KEY)?.[1];
    const from = at;
    const value = slash ? null : (take(QUOTED) ?? take(key ? BARE_VALUE : BARE_POSITIONAL));
    if (!value || (closesItself && !key))
      return `The shortcode "${name}" can't be read. End it with ${closer}, and put its values in straight double quotes.`;
    if ((named ??= key !== undefined) !== (key !== undefined))
      return `The shortcode "${name}" has both named and unnamed values. Name all of them, and end it with ${closer}.`;
    const quote = /^\\?["`]/.exec(value[0])?.[0] ?? "";
    found.push({ key: key ?? String(found.length), quote, start: from + quote.length, end: at - quote.length });
  }
  const span = { start, end: at + closer.length };
  return { ...span, name, nameStart, arguments: found, closing: closesItself ? span : undefined, isClosing: !!slash };
}
