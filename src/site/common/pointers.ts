import { findBlock } from "../../content/front-matter/blocks";
import type { Span } from "../../content/front-matter/splice";
import { withLineFeeds } from "../../content/lines";
import { localTarget } from "../../content/markdown/links";
import { parseHtml, parseMarkdown, type Destination, type ParsedMarkdown } from "../../content/markdown/parse";
import type { Pointer } from "../model/site";
import { isMarkdown } from "./paths";

/** Stands for the text of a template tag, so that the parser sees one word and every position stays. */
const MASK = "\uE000";

/** Parses a page's body as Markdown or HTML, by its name. `tags` are the generator's own, in the order of the text. */
export function parseBody(path: string, text: string, tags: readonly Span[] = []): ParsedMarkdown {
  const { bodyStart } = findBlock(path, withLineFeeds(text));
  let masked = "\n".repeat(bodyStart);
  for (const { start, end } of tags) {
    if (start >= masked.length) masked += text.slice(masked.length, start) + MASK.repeat(end - start);
  }
  masked += text.slice(masked.length);
  return isMarkdown(path) ? parseMarkdown(masked, /\.mdx$/i.test(path) ? "mdx" : "commonmark") : parseHtml(masked);
}

/** The destinations that are written out and stay inside the site. `origin` is its own, such as https://example.org. */
export function linkPointers(text: string, destinations: readonly Destination[], origin?: string): Pointer[] {
  return destinations.flatMap(({ kind, syntax, start, end }) => {
    const from = origin && text.startsWith(`${origin}/`, start) ? start + origin.length : start;
    const target = localTarget(text.slice(from, end));
    return target && !/\{[{%]|^\{/.test(target) ? { kind, syntax, target, start: from } : [];
  });
}

/** Whatever looks like the name of a picture or a document in these stretches, such as the arguments of tags. */
export function suspectedPointers(text: string, spans: readonly Span[]): Pointer[] {
  return spans.flatMap(({ start, end }) =>
    [...text.slice(start, end).matchAll(/[^\s"'`=(){}<>|,]+/g)]
      .filter(([word]) => /\.[a-z]\w{1,4}$/i.test(word) && localTarget(word))
      .map(({ 0: target, index }): Pointer => ({
        kind: "image",
        syntax: "html",
        target,
        start: start + index,
        suspected: true,
      })),
  );
}
