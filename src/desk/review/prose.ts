import { diffArrays } from "diff";
import { splitLines } from "../../content/lines";
import type { Passage, Run } from "./changes";

/** Past this, what is left is compared by whole lines, or shown as replaced. */
const BUDGET_MS = 1500;
const MOST_EDITS = 2000;
const MOST_SHOWN = 200_000;
const LONGEST_FOLD = 20_000;
/** Scripts without spaces are compared letter by letter. "46.2" and "year's" are one word each. */
const WORD =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]\p{M}*|[\p{L}\p{M}\p{N}]+(?:[.,'’][\p{L}\p{M}\p{N}]+){0,8}|\s+|./gsu;

/** Compares two texts word by word, with long unchanged stretches folded. Line ends make no difference. */
export function compareProse(before: string, after: string): Passage[] {
  const [old, now] = [evened(before), evened(after)];
  if (old === now) return [];
  const deadline = Date.now() + BUDGET_MS;
  const blocks = runsOf(splitLines(old), splitLines(now), deadline);
  const passages: Passage[] = [];
  let room = MOST_SHOWN;
  for (let at = 0, block = blocks[0]; block; block = blocks[++at]) {
    const next = blocks[at + 1];
    if (block.kind === "same") {
      passages.push(...folded(splitLines(block.text), at > 0, next !== undefined));
      continue;
    }
    const pair = block.kind === "removed" && next?.kind === "added" ? [block, next] : [block];
    at += pair.length - 1;
    const size = pair.reduce((sum, { text }) => sum + text.length, 0);
    if (size > room) {
      const runs = pair.map(({ kind, text }) => ({ kind, text: text.slice(0, room / pair.length) }));
      return [...passages, { kind: "shown", runs }, { kind: "cut" }];
    }
    room -= size;
    const [removed, added] = pair.length === 2 ? pair.map(({ text }) => text.match(WORD) ?? []) : [];
    passages.push({ kind: "shown", runs: removed && added ? runsOf(removed, added, deadline) : pair });
  }
  return passages;
}

function evened(text: string): string {
  const bare = text.replace(/\r\n?/g, "\n").replace(/^\n+/, "").trimEnd();
  return bare && `${bare}\n`;
}

/** Each change is a removal and then an addition. A lone space between two changes joins them, for easier reading. */
function runsOf(before: string[], after: string[], deadline: number): Run[] {
  const timeout = deadline - Date.now();
  const changes = (timeout > 0 ? diffArrays(before, after, { maxEditLength: MOST_EDITS, timeout }) : undefined) ?? [
    { value: before, removed: true, added: false },
    { value: after, removed: false, added: true },
  ];
  const runs: Run[] = [];
  let [gone, come] = ["", ""];
  for (const [index, { value, added, removed }] of changes.entries()) {
    const text = value.join("");
    const joins = text === " " && index > 0 && index < changes.length - 1;
    if (!added && !removed && !joins) {
      runs.push({ kind: "removed", text: gone }, { kind: "added", text: come }, { kind: "same", text });
      [gone, come] = ["", ""];
      continue;
    }
    if (!added) gone += text;
    if (!removed) come += text;
  }
  runs.push({ kind: "removed", text: gone }, { kind: "added", text: come });
  return runs.filter(({ text }) => text !== "");
}

/** Keeps one line of text beside each change. */
function folded(lines: string[], followsChange: boolean, precedesChange: boolean): Passage[] {
  const written = [...lines.keys()].filter((index) => lines[index]?.trim());
  const hidden = written.slice(followsChange ? 1 : 0, precedesChange ? -1 : undefined);
  const shown = (part: string[]): Passage[] =>
    part.length > 0 ? [{ kind: "shown", runs: [{ kind: "same", text: part.join("") }] }] : [];
  const [start, end] = [hidden[0], hidden.at(-1)];
  if (start === undefined || end === undefined || start === end) return shown(lines);
  const text = lines.slice(start, end + 1).join("");
  return [
    ...shown(lines.slice(0, start)),
    { kind: "folded", lines: hidden.length, text: text.length > LONGEST_FOLD ? undefined : text },
    ...shown(lines.slice(end + 1)),
  ];
}
