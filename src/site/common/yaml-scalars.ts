import { isMap, isPair, isScalar, isSeq, parseDocument, type Scalar } from "yaml";
import type { FieldPath } from "../../content/document";
import type { Span } from "../../content/front-matter/splice";
import { lineEnd, lineStart, nextLineStart, startsLine } from "../../content/lines";
import type { Candidate, Pointer } from "../model/site";

/** An item of a list or a pair of a mapping. */
export interface YamlEntry {
  /** What to cut so that the rest stays valid and keeps its comments. */
  readonly cut: Span;
  /** How many single values it holds, at any depth. */
  readonly values: number;
  /** Whether it holds an anchor, which something else may need. */
  readonly anchored: boolean;
}

export interface YamlScalar {
  readonly path: FieldPath;
  readonly value: string;
  /** Where the value is spelled out. Missing if it has escapes or is folded. */
  readonly start: number | undefined;
  readonly quote: string;
  /** The entry for each step of `path`. */
  readonly entries: readonly YamlEntry[];
}

interface Ranged {
  readonly range?: readonly number[] | null;
  readonly anchor?: string;
  readonly srcToken?: { readonly items?: readonly { readonly start: readonly { type: string; offset: number }[] }[] };
}

const QUOTES: Partial<Record<Scalar.Type, string>> = { QUOTE_DOUBLE: '"', QUOTE_SINGLE: "'" };

/** The texts in a YAML file, in their order. Those with a tag, such as `!ENV`, are computed and left out. */
export function yamlScalars(text: string): YamlScalar[] {
  const scalars: YamlScalar[] = [];
  const document = parseDocument(text, { keepSourceTokens: true, logLevel: "silent", uniqueKeys: false });
  type Counted = { cut: Span; values: number; anchored: boolean };

  /** Gives where the node's last value ends. */
  const visit = (node: unknown, path: FieldPath, entries: readonly Counted[]): number => {
    const { range, anchor, srcToken } = (node ?? {}) as Ranged;
    const [start = 0, end = 0] = range ?? [];
    if (anchor) for (const entry of entries) entry.anchored = true;
    if (!(isMap(node) || isSeq(node)) || node.tag) {
      for (const entry of entries) entry.values++;
      if (isScalar(node) && typeof node.value === "string" && !node.tag) {
        const at = text.slice(start, end).indexOf(node.value);
        const quote = (node.type && QUOTES[node.type]) ?? "";
        scalars.push({ path, value: node.value, start: at < 0 ? undefined : start + at, quote, entries });
      }
      return start + text.slice(start, end).trimEnd().length;
    }
    const dashes = (srcToken?.items ?? []).flatMap((item) => item.start.filter(({ type }) => type === "seq-item-ind"));
    let last = end;
    (node.items as unknown[]).forEach((item, index) => {
      const head = (isPair(item) ? item.key : item) as Ranged | null;
      const from = dashes[index]?.offset ?? head?.range?.[0] ?? start;
      const entry: Counted = { cut: { start: from, end: from }, values: 0, anchored: false };
      const step = isPair(item) ? String(item.key) : index;
      last = Math.max(from + 1, visit(isPair(item) ? item.value : item, [...path, step], [...entries, entry]));
      entry.cut = cutOf(text, from, last, node.flow === true);
    });
    return node.flow ? end : last;
  };
  if (document.errors.length === 0) visit(document.contents, [], []);
  return scalars;
}

/** In brackets an entry takes its own comma along. YAML allows the one that is then left after the last entry. */
function cutOf(text: string, start: number, last: number, bracketed: boolean): Span {
  const after = bracketed ? /(?:(?:\s|#[^\n]*\n)*,)?[ \t]*/y : /[ \t]*/y;
  after.lastIndex = last;
  const end = last + (after.exec(text)?.[0].length ?? 0);
  const alone = /^[\r\n]?$/.test(text.charAt(end)) && startsLine(text, start);
  return alone ? { start: lineStart(text, start), end: nextLineStart(text, lineEnd(text, end)) } : { start, end };
}

/** A pointer at `target`, with which the scalar begins. */
export function scalarPointer({ start, quote }: YamlScalar, syntax: string, target: string): Pointer {
  return {
    kind: "link",
    syntax,
    target,
    options: { quote },
    ...(start === undefined ? { suspected: true } : { start }),
  };
}

/** Resolves a `scalarPointer` by its value, and quotes the new targets that YAML would misread. */
export function scalarCandidates(pointer: Pointer, resolve: (pointer: Pointer) => readonly Candidate[]): Candidate[] {
  const { target, options: { quote } = {} } = pointer;
  if (quote === undefined) return [...resolve(pointer)];
  const inSingle = (text: string): string => text.replaceAll("'", "''");
  const write = (path: string): string[] => {
    if (quote !== "") return quote === "'" ? [inSingle(path)] : path.includes('"') ? [] : [path];
    return [/^[-?!&*|>%@`"'#]|[,[\]{}]|: | #/.test(path) ? `'${inSingle(path)}'` : path];
  };
  const quoted = quote === "'" ? target : quote === "" ? /^'(.*)'$/.exec(target)?.[1] : undefined;
  return resolve({ ...pointer, target: quoted?.replaceAll("''", "'") ?? target }).map((candidate) => ({
    ...candidate,
    rewrite: (to, from) => candidate.rewrite(to, from).flatMap(write),
  }));
}
