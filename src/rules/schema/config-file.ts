import { Document, isMap, isNode, isScalar, isSeq, LineCounter, visit } from "yaml";
import type { z } from "zod";
import { CopydeskError } from "../../base/errors";
import { listed } from "../../base/phrases";
import { CONFIG_FOLDER } from "../paths/item-path";
import { parseWithinLimits, plainValueOf } from "./limited-yaml";

export type KeyPath = readonly PropertyKey[];

export interface ConfigProblem {
  readonly file: string;
  readonly line: number;
  /** The cause and the fix. */
  readonly message: string;
}

const SYNTAX_FIXES: Readonly<Record<string, string>> = {
  DUPLICATE_KEY: "Keep one of the two, or rename one.",
  TAB_AS_INDENT: "Indent with spaces.",
  MULTIPLE_DOCS: "Remove the --- line.",
  BAD_ALIAS: 'Put a value that begins with * in quotes, as in "*".',
};

/** What comes along when YAML is copied from a web page or a chat. */
const PASTING_FIXES = [
  [/^```/, "Remove the ``` lines."],
  [/(^ *|:)\u00a0/, "The line has a no-break space. Type a plain space in its place."],
] as const;

const SHAPES: Readonly<Record<string, string>> = {
  string: "text",
  boolean: "true or false",
  array: "a list",
  object: "a group of keys and values",
  record: "a group of keys and values",
  number: "a number",
};

/** One YAML file of the configuration, which can tell on which line each key stands. */
export class ConfigFile {
  readonly path: string;
  readonly problems: ConfigProblem[] = [];
  private readonly lines = new LineCounter();
  private readonly document: Document;
  private readonly pastLimit: string | undefined;

  constructor(
    name: string,
    private readonly text: string,
  ) {
    this.path = `${CONFIG_FOLDER}/${name}`;
    const parsed = parseWithinLimits(text.replace(/\r\n?/g, "\n"), { lineCounter: this.lines });
    [this.document, this.pastLimit] = typeof parsed === "string" ? [new Document(), parsed] : [parsed, undefined];
  }

  /** The file's content if it fits the schema. Otherwise `problems` says why not. */
  read<T>(schema: z.ZodType<T>): T | undefined {
    if (this.pastLimit) {
      this.report([], this.pastLimit);
      return undefined;
    }
    const error = this.document.errors[0];
    if (error) {
      const line = this.lines.linePos(error.pos[0]).line;
      const source = this.text.split(/\r\n?|\n/)[line - 1] ?? "";
      const pasted = PASTING_FIXES.find(([sign]) => sign.test(source))?.[1];
      const fix = pasted ?? SYNTAX_FIXES[error.code] ?? "Check the indentation, quotes and brackets there.";
      this.problems.push({ file: this.path, line, message: `${error.message.replace(/\.$/, "")}. ${fix}` });
      return undefined;
    }
    try {
      if (this.reportLooseAlias()) return undefined;
      const result = schema.safeParse(plainValueOf(this.document) ?? {}, { reportInput: true });
      for (const issue of result.error?.issues ?? []) this.explain(issue, []);
      return result.data;
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      this.report([], `${cause}. Write the values out, and put one that begins with * in quotes.`);
      return undefined;
    }
  }

  valueAt(keys: KeyPath): unknown {
    return this.document.getIn(keys);
  }

  report(keys: KeyPath, message: string): void {
    this.problems.push({ file: this.path, line: this.lineOf(keys), message });
  }

  /** The line of the deepest of the keys that the file has. */
  lineOf(keys: KeyPath): number {
    let node: unknown = this.document.contents;
    let offset = 0;
    for (const key of keys) {
      const pair = isMap(node) ? node.items.find((p) => isScalar(p.key) && String(p.key.value) === key) : undefined;
      const found = pair?.key ?? (isSeq(node) && typeof key === "number" ? node.items[key] : undefined);
      if (!isNode(found)) break;
      offset = found.range?.[0] ?? offset;
      node = pair ? pair.value : found;
    }
    return this.lines.linePos(offset).line || 1;
  }

  /** YAML takes a glob such as *.md for an alias, and finds no fault with it until values are asked for. */
  private reportLooseAlias(): boolean {
    const anchors = new Set<string | undefined>();
    visit(this.document, {
      Value: (_, { anchor }) => void anchors.add(anchor),
      Alias: (_, alias) => {
        if (anchors.has(alias.source)) return;
        const line = this.lines.linePos(alias.range?.[0] ?? 0).line;
        const message = `*${alias.source} is read as an alias of nothing. ${SYNTAX_FIXES.BAD_ALIAS}`;
        this.problems.push({ file: this.path, line, message });
      },
    });
    return this.problems.length > 0;
  }

  private explain(issue: z.core.$ZodIssue, within: KeyPath): void {
    const keys = [...within, ...issue.path];
    const name = keys.length > 0 ? `"${keys.map(String).join(".")}"` : "The file";
    const nearest = issue.code === "invalid_union" ? nearestChoice(issue.errors) : issue;
    if (issue.input === undefined && issue.code !== "unrecognized_keys" && !this.document.hasIn(keys)) {
      this.report(keys, `${name} is missing. Add it.`);
    } else if (nearest !== issue && nearest) {
      this.explain(nearest, keys);
    } else if (issue.code === "unrecognized_keys") {
      for (const key of issue.keys) {
        this.report(
          [...keys, key],
          `"${key}" is not a setting here. Check its spelling and indentation, or remove it.`,
        );
      }
    } else if (issue.code === "invalid_type") {
      this.report(keys, `${name} must be ${SHAPES[issue.expected] ?? issue.expected}. Change it.`);
    } else if (issue.code === "invalid_value") {
      this.report(keys, `${name} must be ${listed(issue.values.map(String), "or", 20)}. Change it.`);
    } else {
      const cause = issue.code === "invalid_key" ? (issue.issues[0] ?? issue) : issue;
      this.report(keys, `${name} is not allowed. ${cause.message}.`);
    }
  }
}

/** Of the forms that a value may take, the complaint of the one that it came closest to. */
function nearestChoice(choices: readonly (readonly z.core.$ZodIssue[])[]): z.core.$ZodIssue | undefined {
  const issues = choices.flat();
  return issues.find((issue) => issue.path.length > 0 || issue.code !== "invalid_type") ?? issues[0];
}

export function invalidConfig(problems: readonly ConfigProblem[]): CopydeskError {
  const lines = problems.slice(0, 10).map((problem) => `${problem.file}:${problem.line}: ${problem.message}`);
  if (problems.length > lines.length) lines.push(`…and ${problems.length - lines.length} more.`);
  return new CopydeskError("invalid-config", lines.join("\n"), { path: problems[0]?.file, line: problems[0]?.line });
}
