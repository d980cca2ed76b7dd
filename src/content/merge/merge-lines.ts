import { diff3Merge } from "node-diff3";
import { DRAFT_MARKER, LIVE_MARKER } from "../conflict-markers";

export interface Sides<T> {
  readonly base: T;
  readonly draft: T;
  readonly live: T;
}

/** Lines that merged, or a conflict. */
export type Region = string[] | Sides<string[]>;

/** node-diff3 takes cubic time on repeated lines. A stretch that would cost more steps than this is a conflict. */
const MOST_WORK = 2e8;

export function mapSides<T, U>(sides: Sides<T>, map: (side: T, name: keyof Sides<T>) => U): Sides<U> {
  return { base: map(sides.base, "base"), draft: map(sides.draft, "draft"), live: map(sides.live, "live") };
}

/** Cuts the file at lines that all sides have exactly once, so that only the short stretches between are compared. */
export function mergeLines(sides: Sides<string[]>): Region[] {
  const regions: Region[] = [];
  let from: Sides<number> = { base: 0, draft: 0, live: 0 };
  for (const to of [...anchors(sides), mapSides(sides, (lines) => lines.length)]) {
    for (const region of mergeStretch(mapSides(sides, (lines, name) => lines.slice(from[name], to[name]))))
      regions.push(region);
    regions.push(sides.base.slice(to.base, to.base + 1));
    from = mapSides(to, (index) => index + 1);
  }
  return regions;
}

/** One conflict, less the lines with which the draft and the live version both begin and end. */
export function asConflict({ base, draft, live }: Sides<string[]>): Region[] {
  const { head, tail } = sharedEnds([draft, live]);
  const conflict = { base, draft: draft.slice(head, draft.length - tail), live: live.slice(head, live.length - tail) };
  return [draft.slice(0, head), conflict, draft.slice(draft.length - tail)];
}

export function isClean(regions: readonly Region[]): boolean {
  return regions.every((region) => Array.isArray(region));
}

export function joinRegions(regions: readonly Region[], newline: string): string {
  const text = (region: Region): string =>
    Array.isArray(region)
      ? region.join("")
      : DRAFT_MARKER + newline + text(region.draft) + "=======" + newline + text(region.live) + LIVE_MARKER + newline;
  return regions.map(text).join("");
}

export function isAffordable({ base, draft, live }: Sides<string[]>): boolean {
  const counts = new Map<string, number>();
  for (const line of base) counts.set(line, (counts.get(line) ?? 0) + 1);
  const pairs = draft.concat(live).reduce((sum, line) => sum + (counts.get(line) ?? 0), 0);
  // It also passes whole runs of lines as arguments, which the stack limits.
  return pairs * base.length <= MOST_WORK && Math.max(base.length, draft.length, live.length) < 50_000;
}

function mergeStretch(sides: Sides<string[]>): Region[] {
  if (sameLines(sides.base, sides.draft)) return [sides.live];
  if (sameLines(sides.base, sides.live) || sameLines(sides.draft, sides.live)) return [sides.draft];
  const { head, tail } = sharedEnds([sides.base, sides.draft, sides.live]);
  const middle = isAffordable(sides) ? sides : mapSides(sides, (lines) => lines.slice(head, lines.length - tail));
  const regions: Region[] = isAffordable(middle)
    ? diff3Merge(middle.draft, middle.base, middle.live).map(({ ok = [], conflict }) =>
        conflict ? { base: conflict.o, draft: conflict.a, live: conflict.b } : ok,
      )
    : [middle];
  return middle === sides
    ? regions
    : [sides.base.slice(0, head), ...regions, sides.base.slice(sides.base.length - tail)];
}

function anchors(sides: Sides<string[]>): Sides<number>[] {
  const places = mapSides(sides, (lines) => {
    const place = new Map<string, number>();
    for (const [index, line] of lines.entries()) place.set(line, place.has(line) ? -1 : index);
    return place;
  });
  const unique = sides.base
    .map((line) => mapSides(places, (place) => place.get(line) ?? -1))
    .filter(({ base, draft, live }) => base >= 0 && draft >= 0 && live >= 0);
  return longestRising(longestRising(unique, "draft"), "live");
}

/** Drops the anchors that one side moved, by patience sorting. */
function longestRising(all: Sides<number>[], side: "draft" | "live"): Sides<number>[] {
  interface Link {
    anchor: Sides<number>;
    previous: Link | undefined;
  }
  const piles: Link[] = [];
  for (const anchor of all) {
    let low = 0;
    for (let high = piles.length; low < high;) {
      const middle = (low + high) >> 1;
      if ((piles[middle]?.anchor[side] ?? 0) < anchor[side]) low = middle + 1;
      else high = middle;
    }
    piles[low] = { anchor, previous: piles[low - 1] };
  }
  const rising: Sides<number>[] = [];
  for (let link = piles.at(-1); link; link = link.previous) rising.push(link.anchor);
  return rising.reverse();
}

function sharedEnds([first = [], ...others]: string[][]): { head: number; tail: number } {
  const shortest = Math.min(first.length, ...others.map((lines) => lines.length));
  let head = 0;
  let tail = 0;
  while (head < shortest && others.every((lines) => lines[head] === first[head])) head++;
  while (head + tail < shortest && others.every((lines) => lines.at(-1 - tail) === first.at(-1 - tail))) tail++;
  return { head, tail };
}

function sameLines(a: string[], b: string[]): boolean {
  return a.length === b.length && a.every((line, index) => line === b[index]);
}
