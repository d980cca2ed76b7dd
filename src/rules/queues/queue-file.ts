import { isScalar, isSeq, parseDocument, stringify } from "yaml";
import { CopydeskError } from "../../base/errors";
import type { ContentType } from "../model/rules";
import { parseWithinLimits } from "../schema/limited-yaml";
import type { Queue } from "../schema/queues";

/** The paths in a queue's file, or undefined if it is not a list of them. An empty file is an empty list. */
export function entriesIn(text: string): string[] | undefined {
  const document = parseWithinLimits(text);
  if (typeof document === "string" || document.errors.length > 0) return undefined;
  const { contents } = document;
  if (!contents || (isScalar(contents) && contents.value === null)) return [];
  if (!isSeq(contents)) return undefined;
  const entries = contents.items.map((item) => (isScalar(item) ? item.value : undefined));
  return entries.every((entry) => typeof entry === "string") ? entries : undefined;
}

export function notAList({ file, label }: Queue, text = ""): CopydeskError {
  const document = parseWithinLimits(text);
  const message =
    typeof document === "string"
      ? `${file}, the list of ${label}, can't be read. ${document}`
      : `${file} is not a list of item paths, so ${label} can't be read. Mend it to have one path for each entry, and commit it.`;
  return new CopydeskError("invalid-content", message, { path: file });
}

/** A readable queue file with another list. In YAML, comments stay and an entry keeps its line. */
export function withEntries({ file }: Queue, text: string, entries: readonly string[]): string {
  const newline = text[text.lastIndexOf("\n") - 1] === "\r" ? "\r\n" : "\n";
  if (/\.json$/i.test(file)) {
    return `${JSON.stringify(entries, undefined, /^[ \t]+(?=")/m.exec(text)?.[0] ?? 2)}\n`.replaceAll("\n", newline);
  }
  const ended = text === "" || text.endsWith("\n") ? text : text + newline;
  const lineFor = (entry: string): string => stringify([entry], { lineWidth: 0 }).replace(/\n$/, newline);
  const edited = byLines(ended, entries, lineFor);
  if (String(entriesIn(edited)) === String(entries) && entries.length > 0) return edited;
  const { contents } = parseDocument(ended);
  const [start, , end] = isSeq(contents) && contents.range ? contents.range : [ended.length, 0, ended.length];
  const list = entries.map(lineFor).join("") || `[]${newline}`;
  const spliced = ended.slice(0, start).replace(/ +$/, "") + list + ended.slice(end);
  return entriesIn(spliced)?.join("\n") === entries.join("\n") ? spliced : list;
}

function byLines(text: string, entries: readonly string[], lineFor: (entry: string) => string): string {
  const lines = text
    .split(/(?<=\n)/)
    .map((line) => ({ line, entry: /^ *- /.test(line) ? entriesIn(line)?.[0] : undefined }));
  const indent = /^ *(?=- )/m.exec(text)?.[0] ?? "";
  const own = new Map(lines.map(({ entry, line }) => [entry, line]));
  const waiting = entries.map((entry) => own.get(entry) ?? indent + lineFor(entry));
  const kept = lines.map(({ line, entry }) =>
    entry === undefined ? line : entries.includes(entry) ? waiting.shift() : "",
  );
  return [...kept, ...waiting].join("");
}

export function acceptsType(queue: Queue, type: ContentType | undefined): boolean {
  return type !== undefined && (queue.types?.includes(type.id) ?? true);
}
