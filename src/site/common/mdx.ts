import { findBlock } from "../../content/front-matter/blocks";
import type { Span } from "../../content/front-matter/splice";
import { localTarget } from "../../content/markdown/links";
import type { Pointer, ScanProblem } from "../model/site";

export interface ScannedMdx {
  /**
   * Imports and `require()`s are includes with the syntax "import", packages too, and with a query as `options.query`.
   * Attributes are "html", with `options.element` and `options.attribute`. Only `src`, `href`, `to` and `poster` are certain.
   */
  readonly pointers: readonly Pointer[];
  /** Statements, JSX tags and expressions, for `parseBody`. */
  readonly tags: readonly Span[];
  readonly problems: readonly ScanProblem[];
  /** The text with `tags` and code masked, to give to `parseBody` under a name that ends in ".mdx". */
  readonly prose: string;
}

const FENCE = /(?:[ \t>]|[-*+] |\d+[.)] )*(`{3,}(?=[^`\n]*$)|~{3,})(.*)/my;
const STATEMENT = /(?:import|export)[ {*][^]*?(?=\r?\n[ \t]*\r?\n|\r?\n```|(?![^]))/y;
/** A statement can't interrupt a paragraph. */
const AFTER_BLOCK = /(?<=(?:^|\n)(?:[ \t\r]*|#.*\r?|```.*\r?)\n)/y;
/** A link's destination is matched to be passed over. */
const SIGN = /\n|\\.|\]\([^)\n]{0,1000}\)|\]: *<[^>\n]{0,1000}>|`+|<!--|[<{]/g;
const FILLER = "\uE000";
const TAG_NAME = /<(\/?)([A-Za-z][\w.-]*(?=[\s/>])|(?=>))/y;
const IMPORT = /(?:\bfrom\s*|^import\s*|\b(?:require|import)\(\s*)(["'])([^"'\n]+)\1/dgm;
const ATTRIBUTE = /\s([\w-]+)=(?:\{\s*)?(?:"([^"\n]*)"|'([^'\n]*)'|`([^`$\n]*)`)(?=\s*[\w/>}{])/dg;
/** Strings and comments are matched to be passed over. An apostrophe in JSX text begins no string. */
const IN_BRACES = /[{}]|\/\*[^]*?(?:\*\/|$)|\\.|"(?:[^"\\\n]|\\.)*"|(?<!\w)'(?:[^'\\\n]|\\.)*'|`[^`]*`/g;
const IN_TAG = /[<>{]|"[^"]*"|'[^']*'/g;
/** After this many that never end, the rest is not searched for its ends, which keeps the time linear. */
const MOST_UNENDED = 20;

/** MDX is not CommonMark: code is found here, because it may be indented at will and stand inside a tag. */
export function scanMdx(path: string, text: string): ScannedMdx {
  const pointers: Pointer[] = [];
  const tags: Span[] = [];
  const unclosed = new Map<string, number[]>();
  const { bodyStart } = findBlock(path, text);
  let prose = text.slice(0, bodyStart);
  let unended = 0;
  let certain = true;
  let liveFence: Span | undefined;
  const blank = (start: number, end: number, sign: string): number => {
    prose += text.slice(prose.length, start) + text.slice(start, end).replace(/[^\r\n]/g, sign);
    return end;
  };
  for (let at = bodyStart; at < text.length && unended < MOST_UNENDED;) {
    if (at === bodyStart || text[at - 1] === "\n") at = block(at);
    const sign = matchAt(SIGN, text, at);
    at = sign ? inline(sign[0], sign.index) : text.length;
  }

  function block(start: number): number {
    if (start === liveFence?.start) return blank(start, liveFence.end, " ");
    const fence = matchAt(FENCE, text, start);
    if (fence) {
      const closing = closingFence(text, start + fence[0].length, fence[1] ?? "");
      // Docusaurus takes the fences off an mdx-code-block, and compiles what is inside.
      if (fence[2]?.trim() !== "mdx-code-block") return blank(start, closing.end, " ");
      liveFence = closing;
      return blank(start, start + fence[0].length, " ");
    }
    const statement = (start === bodyStart || matchAt(AFTER_BLOCK, text, start)) && matchAt(STATEMENT, text, start);
    if (statement) {
      const end = start + statement[0].length;
      tags.push({ start, end });
      pointers.push(...importsIn(text, start, end));
      return blank(start, end, " ");
    }
    return start;
  }

  function inline(sign: string, start: number): number {
    const tag = sign === "<" ? matchAt(TAG_NAME, text, start) : null;
    if (!tag && !/^(`|<!--|\{)/.test(sign)) return start + sign.length;
    const end = tag ? tagEnd(text, start) : sign === "{" ? bracesEnd(text, start) : quotedEnd(text, start, sign);
    if (end === undefined) {
      unended++;
      certain = false;
      return start + sign.length;
    }
    const isCode = sign[0] === "`" || sign === "<!--" || text.startsWith("{/*", start);
    blank(start, end, FILLER);
    if (sign[0] !== "`") tags.push({ start, end });
    if (!isCode) pointers.push(...importsIn(text, start, end), ...attributesIn(text, start, end, tag?.[2] ?? ""));
    if (tag && text[end - 2] !== "/") {
      const [, closes, name = ""] = tag;
      const starts = unclosed.get(name) ?? [];
      unclosed.set(name, starts);
      if (!closes) starts.push(start);
      else if (starts.pop() === undefined) certain = false;
    }
    return end;
  }

  // A plug-in for mathematics takes what stands between dollar signs away from MDX.
  const problems = [...unclosed].flatMap(([name, starts]) =>
    starts
      .filter((start) => certain && !/\$/.test(text.slice(Math.max(0, start - 200), start)))
      .map((start) => ({
        start,
        message: `<${name}> is never closed. Add </${name}>, write it as <${name} />, or put it in backticks if it is text.`,
      })),
  );
  return { pointers, tags, problems, prose: prose + text.slice(prose.length) };
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function closingFence(text: string, from: number, opening: string): Span {
  const closing = matchAt(new RegExp(`^[ \\t>]*${opening}+[ \\t]*$`, "gm"), text, from);
  return { start: closing?.index ?? text.length, end: closing ? closing.index + closing[0].length : text.length };
}

/** The end of a comment, or of a code span, which stays in its paragraph. */
function quotedEnd(text: string, start: number, sign: string): number | undefined {
  const pattern = sign === "<!--" ? /-->/g : new RegExp(`(?<!\`)${sign}(?!\`)|\\n\\s*\\n`, "g");
  const end = matchAt(pattern, text, start + sign.length);
  return end && end[0][0] !== "\n" ? end.index + end[0].length : undefined;
}

function bracesEnd(text: string, start: number): number | undefined {
  let depth = 0;
  for (let match = matchAt(IN_BRACES, text, start); match; match = IN_BRACES.exec(text)) {
    if (match[0] === "{") depth++;
    else if (match[0] === "}" && --depth === 0) return match.index + 1;
  }
  return undefined;
}

function tagEnd(text: string, start: number): number | undefined {
  for (let at: number | undefined = start + 1; at !== undefined;) {
    const match = matchAt(IN_TAG, text, at);
    if (!match || match[0] === "<") return undefined;
    if (match[0] === ">") return match.index + 1;
    at = match[0] === "{" ? bracesEnd(text, match.index) : match.index + match[0].length;
  }
  return undefined;
}

/** The modules that a stretch of script names. Those inside template strings and comments are samples. */
export function importsIn(text: string, start: number, end: number): Pointer[] {
  const code = text
    .slice(start, end)
    .replace(/`[^`]*`|(?<=^|[\s{])\/\*[^]*?(?:\*\/|(?![^]))|^[ \t]*\/\/.*/gm, (all) => " ".repeat(all.length));
  const inTag = /[<{]/.test(text.charAt(start));
  return [...code.matchAll(IMPORT)].flatMap((match): Pointer[] => {
    // Webpack's loaders come before the file, each ending in "!".
    const [, loaders = "", target = "", query] = /^(.*!)?([^?]*)(\?.*)?$/.exec(match[2] ?? "") ?? [];
    if (inTag && !match[0].includes("(")) return [];
    const at = start + (match.indices?.[2]?.[0] ?? 0) + loaders.length;
    return [{ kind: "include", syntax: "import", target, start: at, ...(query && { options: { query } }) }];
  });
}

function attributesIn(text: string, start: number, end: number, element: string): Pointer[] {
  const code = text.slice(start, end).replace(/`[^`]*`/g, (all) => (/\s/.test(all) ? " ".repeat(all.length) : all));
  return [...code.matchAll(ATTRIBUTE)].flatMap((match): Pointer[] => {
    const attribute = match[1] ?? "";
    const group = [2, 3, 4].find((each) => match[each] !== undefined) ?? 2;
    const target = localTarget(match[group] ?? "");
    const suspected = !/^(src|href|to|poster)$/.test(attribute);
    if (!target || (suspected && !/^\S*\/\S*\.\w{2,5}$/.test(target))) return [];
    const kind = /^(href|to)$/.test(attribute) ? "link" : "image";
    const at = start + (match.indices?.[group]?.[0] ?? 0);
    return [
      { kind, syntax: "html", target, start: at, options: { element, attribute }, ...(suspected && { suspected }) },
    ];
  });
}
