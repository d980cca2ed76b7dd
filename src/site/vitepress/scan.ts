import { findBlock } from "../../content/front-matter/blocks";
import { readDocument } from "../../content/front-matter/read";
import type { Span } from "../../content/front-matter/splice";
import { localTarget } from "../../content/markdown/links";
import { valueAt } from "../../content/values";
import { importsIn } from "../common/mdx";
import { linkPointers, parseBody } from "../common/pointers";
import type { Pointer, Scan, ScanProblem } from "../model/site";

const INCLUDE = /<!--\s*@include:\s*([^\s#{>](?:[^\n#{>]{0,500}?))(?:#[^\s{]*)?(?:\{\d*,\d*\})?\s*-->/dg;
const SNIPPET =
  /^[ \t>]*<<<[ \t]*([^\s#{](?:[^\n#{]{0,500}?))(?:#[\w.-]+)? ?(?:\{[^\n]{0,200}\})? ?(?:\[[^\n]{0,200}\])?[ \t]*$/dgm;
const SCRIPT = /^<(script|style)\b[^>]{0,500}>([^]*?)(?:<\/\1>|(?![^]))/dgm;
const TAG =
  /\\.|<([a-z][a-z\d-]*)(?:\s+[a-z_:@#][\w:.-]*(?:=(?:"[^"]{0,2000}"|'[^']{0,2000}'|[^\s"'<>=`]+))?){0,50}\s*>/gi;
const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/;

/** `plain`: no plug-in reads the Markdown before Vue does. */
export function scanPage(path: string, text: string, plain: boolean): Scan {
  const { destinations, code } = parseBody(path, text);
  const { bodyStart } = findBlock(path, text);
  const prose = blanked(text, [{ start: 0, end: bodyStart }, ...code]);
  const scripts = [...prose.matchAll(SCRIPT)].map((match) => spanOf(match, 2));
  const snippets = [...prose.matchAll(SNIPPET)];
  const markup = blanked(prose, [...scripts, ...snippets.map((match) => spanOf(match, 0))]);
  // VitePress puts a file in before it reads any Markdown, so in code too. There, a missing one is a sample.
  const samples = blanked(
    text,
    code.filter(({ start }) => !/^\s*<!--/.test(text.slice(start, start + 10))),
  );
  const includes = [...text.matchAll(INCLUDE)].map((match) => ({
    ...named(match, "include"),
    ...(samples[match.index] === " " && { options: { unchecked: "yes" } }),
  }));
  const links = linkPointers(
    text,
    destinations.filter(({ start }) => markup[start] !== " "),
  ).flatMap((pointer) => {
    const { start = 0, syntax, target } = pointer;
    if (syntax === "html") return /[:@][\w-]+=["']?$/.test(text.slice(Math.max(0, start - 12), start)) ? [] : pointer;
    const opened = /^[^\s)]*\)\{[^}]*\b(target|download)\b/.test(
      text.slice(start + target.length, start + target.length + 200),
    );
    return opened ? { ...pointer, options: { unchecked: "yes" } } : pointer;
  });
  const imports = scripts
    .flatMap(({ start, end }) => importsIn(text, start, end))
    .filter(({ target }) => target[0] === ".");
  const closing = plain && includes.length === 0;
  return {
    pointers: [
      ...bareLinks(path, text),
      ...includes,
      ...snippets.map((match) => named(match, "snippet")),
      ...imports,
      ...links,
    ],
    problems: closing
      ? unclosedTags(
          blanked(
            markup,
            destinations.map(({ start, end }) => ({ start: start - 1, end })),
          ),
        )
      : [],
  };
}

function spanOf(match: RegExpExecArray, group: number): Span {
  const [start = 0, end = 0] = match.indices?.[group] ?? [];
  return { start, end };
}

function named(match: RegExpExecArray, syntax: string): Pointer {
  return { kind: "include", syntax, target: match[1] ?? "", start: spanOf(match, 1).start };
}

function blanked(text: string, spans: readonly Span[]): string {
  let result = "";
  for (const { start, end } of spans.toSorted((one, other) => one.start - other.start)) {
    if (start >= result.length) result += text.slice(result.length, start) + text.slice(start, end).replace(/./g, " ");
  }
  return result + text.slice(result.length);
}

/** Vue fails on an element with no end tag, such as the <T> of a sentence about types. */
function unclosedTags(markup: string): ScanProblem[] {
  const closed = new Set([...markup.matchAll(/<\/([\w-]+)/g)].map(([, name]) => name?.toLowerCase()));
  return [...markup.matchAll(TAG)].flatMap(({ 0: tag, 1: name, index: start }) => {
    if (!name || tag.endsWith("/>") || VOID.test(name.toLowerCase()) || closed.has(name.toLowerCase())) return [];
    return { start, message: `<${name}> is never closed. Add </${name}>, or put it in backticks if it is text.` };
  });
}

/** The theme's links in front matter that don't look like paths, such as "guide/start". The others are found anyway. */
function bareLinks(path: string, text: string): Pointer[] {
  if (!/^(hero|features|prev|next):/m.test(text)) return [];
  const { fields } = readDocument(path, new TextEncoder().encode(text));
  const lists = [["hero", "actions"], ["features"]].flatMap((keys) => {
    const list = valueAt(fields, keys);
    return Array.isArray(list) ? list.map((_, at) => [...keys, at]) : [];
  });
  return [["prev"], ["next"], ...lists].flatMap((keys): Pointer[] => {
    const field = [...keys, "link"];
    const value = valueAt(fields, field);
    const target = typeof value === "string" && /^[^./][^.]*$/.test(value) && localTarget(value);
    return target ? [{ kind: "link", syntax: "field", target, field }] : [];
  });
}
