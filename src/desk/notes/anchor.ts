import { diffArrays } from "diff";

/** Counted from 1 in the whole file, both ends included. */
export interface Lines {
  readonly from: number;
  readonly to: number;
}

/** What a note was written about. */
export interface Anchor extends Lines {
  /** The start of the first line that is not blank. It finds the place when the file of that time is missing. */
  readonly quote: string;
}

export interface TrackedLines extends Lines {
  /** The text is gone, and the lines only say roughly where it was. */
  readonly outdated: boolean;
}

const LONGEST_QUOTE = 300;
/** The share of its words that an edited line must keep to count as the same line. */
const LEAST_LIKENESS = 0.5;
const DIFF_LIMITS = { maxEditLength: 2000, timeout: 1000 };

export function linesOf(text: string): string[] {
  return text.split(/\r\n?|\n/);
}

export function anchorIn(lines: readonly string[], { from, to }: Lines): Anchor {
  return { from, to, quote: quoteOf(lines.slice(from - 1, to).find((line) => line.trim() !== "") ?? "") };
}

/** Gives a function that says where an anchor's text stands `now`. `before` is the text that it was made in. */
export function anchorTracker(before: string[] | undefined, now: string[]): (anchor: Anchor) => TrackedLines {
  const kept = before && keptLines(before, now);
  const taken = new Set(kept?.values());
  const fresh = [...now.keys()].map((index) => index + 1).filter((line) => !taken.has(line));
  const within = (line: number): number => Math.max(1, Math.min(line, now.length));

  const likest = (text: string, near: number): number | undefined => {
    const words = wordsOf(text);
    let best: { line: number; score: number } | undefined;
    for (const line of fresh) {
      const other = quoteOf(now[line - 1] ?? "");
      const score = other === text ? 2 : likeness(words, wordsOf(other));
      if (other === "" || score < (best?.score ?? LEAST_LIKENESS)) continue;
      if (score !== best?.score || Math.abs(line - near) < Math.abs(best.line - near)) best = { line, score };
    }
    return best?.line;
  };

  return ({ from, to, quote }) => {
    if (!before || !kept) {
      const line = likest(quote, from);
      if (line === undefined) return { from: within(from), to: within(from), outdated: true };
      return { from: line, to: within(line + to - from), outdated: false };
    }
    const all = before.slice(from - 1, to).map((text, index) => ({ line: from + index, text: quoteOf(text) }));
    const written = all.some(({ text }) => text !== "") ? all.filter(({ text }) => text !== "") : all;
    let above = Math.min(from - 1, before.length);
    while (above > 0 && !kept.has(above)) above--;
    const near = within((kept.get(above) ?? 0) + 1);
    // Only the two ends are searched for, which keeps a note on a long stretch cheap.
    const found = written
      .flatMap(({ line, text }, index) => {
        const isEnd = index === 0 || index === written.length - 1;
        return kept.get(line) ?? (isEnd ? likest(text, near) : undefined) ?? [];
      })
      .sort((one, other) => one - other);
    return { from: found[0] ?? near, to: found.at(-1) ?? near, outdated: found.length === 0 };
  };
}

/** Each unchanged line's new number by its old one. Nothing if the texts differ too much to compare quickly. */
function keptLines(before: string[], now: string[]): Map<number, number> | undefined {
  const changes = diffArrays(before, now, DIFF_LIMITS);
  if (!changes) return undefined;
  const kept = new Map<number, number>();
  let [old, fresh] = [1, 1];
  for (const { added, removed, count } of changes) {
    if (!added && !removed) for (let step = 0; step < count; step++) kept.set(old + step, fresh + step);
    if (!added) old += count;
    if (!removed) fresh += count;
  }
  return kept;
}

function quoteOf(line: string): string {
  return [...line.trim().slice(0, 2 * LONGEST_QUOTE)].slice(0, LONGEST_QUOTE).join("").trim();
}

function wordsOf(text: string): Set<string> {
  return new Set(
    text.toLowerCase().match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]|[\p{L}\p{M}\p{N}]+/gu),
  );
}

function likeness(one: ReadonlySet<string>, other: ReadonlySet<string>): number {
  const shared = [...one].filter((word) => other.has(word)).length;
  // A line that has only grown is still the line, unless it was too short to tell.
  if (shared === one.size && shared >= 3) return Math.max(LEAST_LIKENESS, shared / other.size);
  return shared === 0 ? 0 : (2 * shared) / (one.size + other.size);
}
