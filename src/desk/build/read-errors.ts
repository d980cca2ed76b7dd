import { posix } from "node:path";
import type { BuildProblem } from "../../base/errors";
import { findBlock } from "../../content/front-matter/blocks";
import { lineAt } from "../../content/lines";

/** The files that were built. */
export interface BuiltFiles {
  /** Those that have changed come first. */
  readonly paths: readonly string[];
  readonly root: string;
  text(path: string): Promise<string | undefined>;
}

type Groups = Partial<Record<"path" | "line" | "bodyLine" | "message", string>>;

const MOST_PROBLEMS = 20;
const LONGEST_MESSAGE = 400;
const COMPLAINT = /error|exception|fatal|fail|not found|cannot|can't|abort/i;
const FILE = /(?<path>[^\s"'`()[\]<>:,=]{1,300}\.[a-z]{2,8})(?:(?::| \(|,? line:? ?)(?<line>\d+))?/gi;
const STACK_FRAME = /^\s*(?:\[11ty\]\s*)?(?:at |from |File ")/;

/** What a failed build's log says is wrong: by the generator's patterns, else wherever it names a file, else in its own words. */
export async function readErrors(log: string, patterns: readonly RegExp[], files: BuiltFiles): Promise<BuildProblem[]> {
  const lines = log.split("\n").map((line) => line.slice(0, 2000));
  const said = lines.filter((line) => line.trim() !== "" && !STACK_FRAME.test(line));
  const complaint = said.find((line) => COMPLAINT.test(line));
  const short = lines.join("\n");
  const known = patterns.flatMap((pattern) => [...short.matchAll(pattern)].map(({ groups }): Groups => groups ?? {}));
  const named = (): Groups[] =>
    said.slice(complaint ? said.indexOf(complaint) : 0).flatMap((line) =>
      [...line.matchAll(FILE)].map(({ groups }) => ({
        ...groups,
        message: COMPLAINT.test(line) ? line : (complaint ?? line),
      })),
    );
  const located = await locate(known, files);
  const problems = located.length > 0 ? located : (await locate(named(), files)).slice(0, 1);
  const message = tidy(complaint ?? said.at(-1) ?? "The build command failed, and printed nothing.");
  return problems.length > 0 ? problems : [{ path: null, line: null, message }];
}

async function locate(matches: readonly Groups[], files: BuiltFiles): Promise<BuildProblem[]> {
  const all = new Set(files.paths);
  const problems = new Map<string, BuildProblem>();
  for (const groups of matches.slice(0, 10 * MOST_PROBLEMS)) {
    const name = posix.normalize((groups.path ?? "").replaceAll("\\", "/")).replace(/^\/+/, "");
    const path =
      [posix.join(files.root, name), name].find((each) => all.has(each)) ??
      files.paths.find((each) => each.endsWith(`/${name}`));
    if (path === undefined) continue;
    const message = tidy(groups.message ?? "");
    const line = lineOf(groups, path, (await files.text(path)) ?? "");
    if (!problems.has(`${path}:${line ?? message}`))
      problems.set(`${path}:${line ?? message}`, { path, line, message });
  }
  return [...problems.values()].slice(0, MOST_PROBLEMS);
}

/** Without a number, it is the first line that holds what the message quotes. */
function lineOf({ line, bodyLine, message = "" }: Groups, path: string, text: string): number | null {
  if (Number(line) > 0) return Number(line);
  if (bodyLine) {
    const { bodyStart } = findBlock(path, text);
    // Jekyll counts from the first line that is not blank.
    const blank =
      /^Liquid/.test(message) && bodyStart > 0 ? (/^\s*\n/.exec(text.slice(bodyStart))?.[0].length ?? 0) : 0;
    return lineAt(text, bodyStart + blank) + Number(bodyLine) - 1;
  }
  const quotes = [...message.matchAll(/(["'`])(.{2,200}?)\1|(?<=link )\S{2,}/g)].map(([all, , inner]) => inner ?? all);
  const start = quotes.map((quote) => text.indexOf(quote.replace(/^\.\//, ""))).find((index) => index >= 0);
  return start === undefined ? null : lineAt(text, start);
}

function tidy(message: string): string {
  const text = message
    .replace(/^Liquid (?:syntax )?error \(line \d+\): /, "")
    .replace(/\s+/g, " ")
    .trim();
  return text.length > LONGEST_MESSAGE ? `${text.slice(0, LONGEST_MESSAGE)}…` : text;
}
