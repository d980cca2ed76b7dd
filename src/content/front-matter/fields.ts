import matter from "gray-matter";
import type { Fields, Problem } from "../document";
import { MAX_FIELDS_CHARACTERS } from "../limits";
import { lineAt } from "../lines";
import { detach } from "../text";
import { isFields } from "../values";
import type { Block } from "./blocks";
import { readJson } from "./json-read";
import { tooDeep, toValue, Unreadable, type Parsed } from "./parsed";
import { readProgram } from "./program-read";
import { readToml } from "./toml-read";
import { readYaml } from "./yaml-read";

export interface BlockFields {
  /** Absent when the block is broken, or is a YAML file that is not one mapping. */
  readonly fields: Fields | undefined;
  readonly problems: readonly Problem[];
}

const ENGINES = { yaml: readYaml, toml: readToml, json: readJson, javascript: refuseProgram };

/** gray-matter's test for an empty block takes quadratic time on blank lines, so a longer block goes past it. */
const LONGEST_FOR_GRAY_MATTER = 8192;

export function readFields(text: string, block: Block): BlockFields {
  if (block.problem) return { fields: undefined, problems: [block.problem] };
  if (block.format === "none") return { fields: {}, problems: [] };
  const inFile = (line: number): number => lineAt(text, block.start) + line - 1;
  try {
    const language = block.format === "yaml-file" ? "yaml" : block.format;
    const { value = null, warnings = [] } = parse(language, withinLimit(text.slice(block.start, block.end)));
    const problems = warnings.map((warning) => ({ ...warning, line: inFile(warning.line) }));
    if (value === null || isFields(value)) return { fields: value ?? {}, problems };
    if (block.format === "yaml-file") return { fields: undefined, problems };
    throw new Unreadable(
      "The front matter is not a set of fields. Write each as key: value, with a space after the colon.",
    );
  } catch (error) {
    const { message, line } = asUnreadable(error);
    return { fields: undefined, problems: [{ severity: "error", message: detach(message), line: inFile(line) }] };
  }
}

/** Merging does not use this: a program merges by its lines. */
export function readProgramFields(text: string, { start, end }: Block): BlockFields {
  try {
    return { fields: toValue(readProgram(withinLimit(text.slice(start, end)))) as Fields, problems: [] };
  } catch (error) {
    const { message } = asUnreadable(error);
    return { fields: undefined, problems: [{ severity: "error", message, line: lineAt(text, start) }] };
  }
}

function withinLimit(source: string): string {
  if (source.length <= MAX_FIELDS_CHARACTERS) return source;
  const limit = MAX_FIELDS_CHARACTERS / 2 ** 20;
  throw new Unreadable(`The fields take more than ${limit} MB, which is the limit. Split them over several files.`);
}

function parse(language: "yaml" | "toml" | "json", source: string): Partial<Parsed> {
  if (source.length > LONGEST_FOR_GRAY_MATTER) return ENGINES[language](source);
  // The block is already cut out, so the closing delimiter is one that can't occur. Any options turn the cache off.
  const engines = { ...ENGINES, [language]: () => ENGINES[language](source) };
  return matter(`---\n${source}`, { language, engines, delimiters: ["---", "\0"] }).data;
}

function refuseProgram(): never {
  throw new Unreadable("Copydesk never runs front matter. Write it as YAML, TOML or JSON.");
}

function asUnreadable(error: unknown): Unreadable {
  if (error instanceof Unreadable) return error;
  // The JSON parser has no depth limit of its own, and stops when the stack is full.
  if (error instanceof RangeError) return tooDeep();
  return new Unreadable(`The fields can't be read: ${error instanceof Error ? error.message : error}. Simplify them.`);
}
