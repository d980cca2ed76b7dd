import {
  CST,
  isAlias,
  isCollection,
  isNode,
  isPair,
  isScalar,
  Lexer,
  parseDocument,
  type Document,
  type DocumentOptions,
  type ParseOptions,
  type SchemaOptions,
} from "yaml";

/** For configuration, menus and queues. Their parser keeps positions, which takes far more memory than content's. */
export const MAX_SETTINGS_BYTES = 1024 * 1024;
export const MAX_DEPTH = 64;

/** Both are counted with aliases expanded. */
const MAX_VALUES = 50_000;
const MAX_EXPANDED_CHARACTERS = 8 * MAX_SETTINGS_BYTES;

/** A value brings at most a key, a colon, a comma and its brackets with it. */
const MAX_TOKENS = 5 * MAX_VALUES;

export const TOO_LARGE = `It is larger than ${MAX_SETTINGS_BYTES / 2 ** 20} MB, which is the limit. Shorten it.`;
export const TOO_DEEP = `It nests more than ${MAX_DEPTH} levels deep, which is the limit. Flatten it.`;
const TOO_MANY =
  `With any aliases expanded, it passes the limit of ${MAX_VALUES.toLocaleString("en")} values or ` +
  `${MAX_EXPANDED_CHARACTERS / 2 ** 20} MB. Use fewer aliases, or shorten it.`;

interface Extent {
  values: number;
  characters: number;
  depth: number;
}

export function isTooLarge(text: string): boolean {
  return Buffer.byteLength(text) > MAX_SETTINGS_BYTES;
}

/** The document, or the limit that the text passes and what to do about it. */
export function parseWithinLimits(
  text: string,
  options?: ParseOptions & DocumentOptions & SchemaOptions,
): Document.Parsed | string {
  if (isTooLarge(text)) return TOO_LARGE;
  if (text.length > MAX_TOKENS && hasTooManyTokens(text)) return TOO_MANY;
  try {
    const document = parseDocument(text.replace(/\r(?!\n)/g, "\n"), { prettyErrors: false, merge: true, ...options });
    if (document.errors.some(({ code }) => code === "RESOURCE_EXHAUSTION")) return TOO_DEEP;
    const { values, characters, depth } = extentOf(document.contents, new Map());
    if (depth > MAX_DEPTH) return TOO_DEEP;
    return values > MAX_VALUES || characters > MAX_EXPANDED_CHARACTERS ? TOO_MANY : document;
  } catch (error) {
    if (error instanceof RangeError) return TOO_DEEP;
    throw error;
  }
}

/** The library's own limit would refuse an anchor that 100 people share. */
export function plainValueOf(document: Document): unknown {
  return document.toJS({ maxAliasCount: -1 });
}

function hasTooManyTokens(text: string): boolean {
  let tokens = 0;
  for (const token of new Lexer().lex(text)) {
    if (token !== CST.SCALAR && token.trim() !== "" && ++tokens > MAX_TOKENS) return true;
  }
  return false;
}

function extentOf(node: unknown, anchors: Map<string, Extent>): Extent {
  const extent = { values: 1, characters: isScalar(node) ? (node.source?.length ?? 0) : 0, depth: 0 };
  if (isAlias(node)) return anchors.get(node.source) ?? extent;
  const anchor = isNode(node) && node.anchor;
  // An alias inside its own anchor never ends.
  if (anchor) anchors.set(anchor, { ...extent, depth: Infinity });
  for (const item of isCollection(node) ? node.items : []) {
    for (const part of isPair(item) ? [item.key, item.value] : [item]) {
      const inner = extentOf(part, anchors);
      extent.values += inner.values;
      extent.characters += inner.characters;
      extent.depth = Math.max(extent.depth, inner.depth + 1);
    }
    if (isPair(item)) extent.values--;
  }
  if (anchor) anchors.set(anchor, extent);
  return extent;
}
