import { GFM, parser } from "@lezer/markdown";
import type { Span } from "../front-matter/splice";

/** Where a link, a picture or a link definition gives its destination, without angle brackets or quotes. */
export interface Destination extends Span {
  readonly syntax: "markdown" | "html";
  readonly kind: "link" | "image";
}

export interface ParsedMarkdown {
  /** In the order of the text, other sites' included. None is in code or a comment. */
  readonly destinations: readonly Destination[];
  /** Code spans, code blocks and comments. */
  readonly code: readonly Span[];
}

const markdown = parser.configure(GFM);

export function parseMarkdown(text: string): ParsedMarkdown {
  const destinations: Destination[] = [];
  const code: Span[] = [];
  markdown.parse(text).iterate({
    enter({ name, from: start, to: end, node }) {
      if (/^(InlineCode|FencedCode|CodeBlock|Comment|CommentBlock)$/.test(name)) code.push({ start, end });
      else if (name === "HTMLTag" || name === "HTMLBlock")
        destinations.push(...parseHtml(text.slice(start, end), start).destinations);
      else if (name === "URL" && /^(Link|Image|LinkReference)$/.test(node.parent?.name ?? "")) {
        const angled = text[start] === "<" ? 1 : 0;
        const kind = node.parent?.name === "Image" ? "image" : "link";
        destinations.push({ syntax: "markdown", kind, start: start + angled, end: end - angled });
      }
    },
  });
  return { destinations, code };
}

/** `offset` is added to every position. */
export function parseHtml(text: string, offset = 0): ParsedMarkdown {
  const destinations = [...text.matchAll(/\b(href|src)=(["'])(.*?)\2/dg)].map((match): Destination => {
    const [start = 0, end = 0] = match.indices?.[3] ?? [];
    return { syntax: "html", kind: match[1] === "src" ? "image" : "link", start: offset + start, end: offset + end };
  });
  return { destinations, code: [] };
}
