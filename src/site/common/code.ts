import type { Span } from "../../content/front-matter/splice";
import { scanMdx } from "./mdx";

/** gray-matter takes whatever follows the dashes for the name of a language, and runs those that are programs. */
const SCRIPT_FRONT_MATTER = /^\s*---(?![ \t]*(?:ya?ml|toml|json)?[ \t]*\r?\n|-)[^]*?(?:\n---|$)/gi;
const TEMPLATE_TAG = /\{\{[^]*?(?:\}\}|$)|\{%[^]*?(?:%\}|$)/g;
const FENCE_LINE = /^.*(?:```|~~~).*$/gm;
const PLAIN_FENCE = /^```(?![^\n]*(?:mdx-code-block|-vue))[^`\n]*\n[^]*?^```[ \t]*$/gm;
const HEADING_ID = /\{#[\w-]+\}/g;

export function spansOf(pattern: RegExp, text: string): Span[] {
  return [...text.matchAll(pattern)].map(({ index, 0: all }) => ({ start: index, end: index + all.length }));
}

export function scriptFrontMatter(text: string): Span[] {
  return spansOf(SCRIPT_FRONT_MATTER, text);
}

/** Of Nunjucks, Jinja or Liquid, which run inside code samples too. A string may hold "}}", so each goes to its paragraph's last. */
export function templateTags(text: string): Span[] {
  return spansOf(TEMPLATE_TAG, text).map(({ start, end }) => {
    const blank = /\n\s*\n|$/g;
    blank.lastIndex = end;
    const rest = text.slice(end, blank.exec(text)?.index);
    return { start, end: /["']/.test(text.slice(start, end)) ? end + rest.lastIndexOf("}") + 1 : end };
  });
}

/** Statements and expressions. Lines with a sign of either count too, in case MDX reads the text otherwise than the scan. */
export function mdxCode(path: string, text: string): Span[] {
  const sign = /\{|^\s*(?:import|export)\b/;
  const isCode = (source: string, { start, end }: Span): boolean =>
    sign.test(source.slice(start, end).replace(HEADING_ID, ""));
  const prose = withoutSamples(text);
  return [
    ...scanMdx(path, text).tags.filter((span) => isCode(text, span)),
    ...spansOf(/^.+$/gm, prose).filter((span) => isCode(prose, span)),
  ];
}

/** With blanks for what is surely a code sample. If one fence is nested or unusual, none is taken for sure. */
export function withoutSamples(text: string): string {
  const blank = (sample: string): string => sample.replace(/[^\r\n]/g, " ");
  const fences = text.match(FENCE_LINE) ?? [];
  const plain = fences.every((line, index) => (index % 2 === 0 ? /^```[^`]*$/ : /^```\s*$/).test(line));
  const unfenced = plain ? text.replace(PLAIN_FENCE, blank) : text;
  return unfenced.replace(/^.*`.*$/gm, (line) =>
    /``|\\|\||^[^`]*[<[]/.test(line) || line.split("`").length % 2 === 0 ? line : line.replace(/`[^`]*`/g, blank),
  );
}
