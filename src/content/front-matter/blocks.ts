import type { Format, Problem } from "../document";
import { lineAt, lineEnd, nextLineStart } from "../lines";
import { jsonObjectEnd } from "./json-read";

/** Where a file's fields are. `start` and `end` leave out the fences. */
export interface Block {
  readonly format: Format;
  readonly start: number;
  readonly end: number;
  readonly bodyStart: number;
  /** Why the block must not be parsed. */
  readonly problem?: Problem;
  /** It is JavaScript, whose literals can be read in spite of `problem`. */
  readonly isProgram?: boolean;
}

const NO_BLOCK: Block = { format: "none", start: 0, end: 0, bodyStart: 0 };

const OPENING_FENCE =
  /^(?:\+\+\+|---[ \t]*(ya?ml|toml|json|js|javascript|node|coffee(?:script)?|cson)?)[ \t]*(?:[ \t]#.*)?$/i;
const CLOSING_DASHES = /\n(?:---|\.\.\.)[ \t]*(?:\r*\n|\r?$)/g;
const CLOSING_PLUSES = /\n\+\+\+[ \t]*(?:\r*\n|\r?$)/g;

/** Shortcodes, Liquid tags and MDX expressions also begin with a brace, but never with a quoted key. */
const JSON_OPENING = /\{\s*(?:"[^"\n]*"\s*:|\})/y;
const FIELD_LINE = /^(?:["'{?]|[^\s:=]+[ \t]*[:=](?!\/\/)|[\w-]+(?: [\w-]+){1,2}:(?:\s|$))/;

export function isYamlFile(path: string): boolean {
  return /\.ya?ml$/i.test(path);
}

function wholeFile(text: string): Block {
  return { format: "yaml-file", start: 0, end: text.length, bodyStart: text.length };
}

export function findBlock(path: string, text: string): Block {
  return isYamlFile(path) ? wholeFile(text) : findFrontMatter(text);
}

/** gray-matter can't do this part: it gives no offsets, and takes any leading `---` for a fence. */
export function findFrontMatter(text: string): Block {
  const opening = text.search(/\S/);
  if (text[opening] === "{") return findBareJson(text, opening);
  if (text[opening] !== "-" && text[opening] !== "+") return NO_BLOCK;
  const fence = OPENING_FENCE.exec(text.slice(opening, Math.min(lineEnd(text, opening), opening + 200)).trimEnd());
  if (!fence) return NO_BLOCK;

  const pluses = text[opening] === "+";
  const language = pluses ? "toml" : fence[1]?.toLowerCase().replace("yml", "yaml");
  const format = language === "toml" || language === "json" ? language : "yaml";
  const start = nextLineStart(text, opening);
  const closing = pluses ? CLOSING_PLUSES : CLOSING_DASHES;
  closing.lastIndex = start - 1;
  const closed = closing.exec(text);
  const end = closed ? closed.index + 1 : text.length;
  if (language === undefined && !holdsFields(text.slice(start, end), closed !== null)) return NO_BLOCK;

  const block = { format, start, end, bodyStart: closed ? closing.lastIndex : start } as const;
  if (language !== undefined && language !== format) {
    const message = "This front matter is a program, and Copydesk never runs one. Write it as YAML, TOML or JSON.";
    const problem = { severity: "error", message, line: lineAt(text, opening) } as const;
    if (!/^(js|javascript|node)$/.test(language)) return { ...block, problem };
    return closed ? { ...block, problem, isProgram: true } : { ...block, problem: neverClosed(text, opening, "---") };
  }
  return closed ? block : { ...block, problem: neverClosed(text, opening, pluses ? "+++" : "---") };
}

/** Tells fields, even broken ones, from the prose after a horizontal rule. */
function holdsFields(source: string, closed: boolean): boolean {
  const first = /^[ \t]*([^\s#].*)/m.exec(source)?.[1];
  if (first === undefined) return closed;
  const spaced = /^[ \t\r]*\n/.test(source);
  if (!closed) return !spaced && /^[\w-]+[ \t]*:(?!\/\/)/.test(first);
  if (spaced && /^["'{?]/.test(first)) return /^("[^"]*"|'[^']*') *:/.test(first);
  return FIELD_LINE.test(first) || (!spaced && /:\s/.test(source));
}

function findBareJson(text: string, start: number): Block {
  JSON_OPENING.lastIndex = start;
  if (!JSON_OPENING.test(text)) return NO_BLOCK;
  const end = jsonObjectEnd(text, start);
  if (end === undefined) {
    return { format: "json", start, end: text.length, bodyStart: start, problem: neverClosed(text, start, "}") };
  }
  const bodyStart = nextLineStart(text, end);
  const inSentence = text.slice(end, bodyStart).trim() !== "" && !text.slice(start, end).includes("\n");
  if (inSentence) return NO_BLOCK;
  return { format: "json", start, end: lineEnd(text, end), bodyStart };
}

function neverClosed(text: string, opening: number, fence: string): Problem {
  const message = `The front matter that begins here is never closed. Add a line with only ${fence} after the last field.`;
  return { severity: "error", message, line: lineAt(text, opening) };
}
