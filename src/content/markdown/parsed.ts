import type { Span } from "../front-matter/splice";

/** Where a link, a picture or a link definition gives its destination, without angle brackets or quotes. */
export interface Destination extends Span {
  readonly syntax: "markdown" | "html";
  /** "image" is whatever the page embeds: a video or a script too. */
  readonly kind: "link" | "image";
}

export interface ParsedMarkdown {
  /** In the order of the text, other sites' included. None is empty, or in code or a comment. */
  readonly destinations: readonly Destination[];
  /** Code spans, code blocks and comments, in the order of the text. */
  readonly code: readonly Span[];
}
