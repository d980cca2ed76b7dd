import { getLocation } from "jsonc-parser";
import { findBlock } from "./blocks";

/** What someone is in the middle of typing among a file's fields. */
export interface Cursor {
  readonly syntax: "yaml" | "toml" | "json";
  /** The keys that lead there, without the positions in lists. */
  readonly keys: readonly string[];
  /** "entry" is the start of an entry of a YAML list, which may become a value or the first key of a group. */
  readonly at: "key" | "value" | "entry";
  /** The offset at which the unfinished word begins, after any opening quote. */
  readonly start: number;
  readonly quote: '"' | "'" | undefined;
}

type Reading = Omit<Cursor, "syntax" | "start"> & { readonly word: string };

const YAML_KEY = /^("[^"]*"|'[^']*'|[^\s"'#[{][^#]*?)\s*:(?:\s+|$)/;
const TOML_KEY = /^[ \t]*([\w."' -]+?)[ \t]*=[ \t]*/;

/** Half-typed text does not parse, so this goes by the lines before the cursor. */
export function cursorAt(path: string, text: string, offset: number): Cursor | undefined {
  const { format, start, end, bodyStart, isProgram } = findBlock(path, text);
  if (isProgram) return undefined;
  if (format === "none" || offset < start || offset > end || (offset === end && bodyStart > end && format !== "json"))
    return undefined;
  const syntax = format === "yaml-file" ? "yaml" : format;
  const before = text.slice(start, offset);
  const lines = before.split(/\r?\n/);
  const reading = syntax === "json" ? inJson(before) : syntax === "toml" ? inToml(lines) : inYaml(lines);
  if (!reading) return undefined;
  const { word, ...place } = reading;
  return { ...place, syntax, start: offset - word.length };
}

function unquoted(key: string): string {
  return key.trim().replace(/^(["'])(.*)\1$/, "$2");
}

/** The unfinished word at the end of a value, unless the value is complete. */
function lastWord(value: string): Pick<Reading, "word" | "quote"> | undefined {
  const inList = value.startsWith("[");
  const rest = inList ? value.slice(1).replace(/^(?:\s*(?:"[^"]*"|'[^']*'|[^,"'\]\s][^,\]]*),)*\s*/, "") : value;
  const quote = rest[0] === '"' || rest[0] === "'" ? rest[0] : undefined;
  const word = quote ? rest.slice(1) : rest;
  const done = quote ? word.includes(quote) : /^[{|>]|(^|\s)#/.test(word) || (inList && word.includes("]"));
  return done || word.includes("\n") ? undefined : { word, quote };
}

function inYaml(lines: string[]): Reading | undefined {
  const split = (line: string): { lead: string; rest: string; key: RegExpExecArray | null } => {
    const lead = /^ *(?:- +)*/.exec(line)?.[0] ?? "";
    const rest = line.slice(lead.length);
    return { lead, rest, key: YAML_KEY.exec(rest) };
  };
  const { lead, rest, key } = split(lines.pop() ?? "");
  const keys: string[] = [];
  let column = lead.length;
  for (const line of lines.reverse()) {
    const above = split(line);
    if (!above.key || above.lead.length >= column) continue;
    // Below a key that has a value, such as "|", lines are text.
    if (!/^(#|&|$)/.test(above.rest.slice(above.key[0].length))) return undefined;
    keys.unshift(unquoted(above.key[1] ?? ""));
    column = above.lead.length;
  }
  if (key && !/\s$/.test(key[0])) return undefined;
  const last = lastWord(key ? rest.slice(key[0].length) : rest);
  if (!last) return undefined;
  if (key) return { ...last, keys: [...keys, unquoted(key[1] ?? "")], at: "value" };
  if (rest.startsWith("[")) return { ...last, keys, at: "value" };
  return { ...last, keys, at: lead.includes("-") ? "entry" : "key" };
}

function inToml(lines: string[]): Reading | undefined {
  const dotted = (name = ""): string[] => (name.match(/"[^"]*"|'[^']*'|[^.\s]+/g) ?? []).map(unquoted);
  if (lines.join("\n").split(/"""|'''/).length % 2 === 0) return undefined;
  const headers = lines.flatMap((line) => /^\s*\[\[?([^\],]+)\]\]?\s*(#.*)?$/.exec(line)?.[1] ?? []);
  const table = dotted(headers.at(-1));
  const at = lines.map((line) => TOML_KEY.test(line)).lastIndexOf(true);
  const key = TOML_KEY.exec(lines[at] ?? "");
  const last = key ? lastWord(lines.slice(at).join("\n").slice(key[0].length)) : undefined;
  if (last) return { ...last, keys: [...table, ...dotted(key?.[1])], at: "value" };
  const word = /^\s*([\w-]*)$/.exec(lines.at(-1) ?? "")?.[1];
  return word === undefined ? undefined : { word, keys: table, at: "key", quote: undefined };
}

function inJson(before: string): Reading | undefined {
  const line = before.slice(before.lastIndexOf("\n") + 1);
  const open = /^(?:[^"]|"(?:[^"\\]|\\.)*")*"((?:[^"\\]|\\.)*)$/.exec(line)?.[1];
  const word = open ?? /\w*$/.exec(line)?.[0] ?? "";
  const settled = before.slice(0, before.length - word.length - (open === undefined ? 0 : 1));
  if (!/[{[,:]\s*$/.test(settled)) return undefined;
  const { path, isAtPropertyKey } = getLocation(settled, settled.length);
  return {
    word,
    keys: (isAtPropertyKey ? path.slice(0, -1) : path).filter((key) => typeof key === "string"),
    at: isAtPropertyKey ? "key" : "value",
    quote: open === undefined ? undefined : '"',
  };
}
