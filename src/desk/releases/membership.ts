import { CopydeskError } from "../../base/errors";
import type { Draft } from "../../catalog/drafts";
import { recordFor } from "../../catalog/records";
import type { Snapshot } from "../../catalog/snapshot";

const LONGEST_NAME = 100;

/** The release that a draft is in. It is in one at most, and leaves it by being published or discarded. */
export function releaseOf(draft: Draft | undefined): string | undefined {
  let name: string | undefined;
  for (const commit of draft?.line.toReversed() ?? []) {
    const record = draft && commit.message.includes("Release: ") ? recordFor(commit, draft.path) : undefined;
    if (record?.change !== "release") continue;
    name = record.more?.Release ?? (sameName(name, record.more?.["Leave-Release"]) ? undefined : name);
  }
  return name;
}

export function membersOf({ drafts }: Snapshot, name: string): string[] {
  return [...drafts.byPath.values()].flatMap((draft) => (sameName(releaseOf(draft), name) ? draft.path : [])).sort();
}

/** Letter case and spacing don't make another release. */
export function sameName(one: string | undefined, other: string | undefined): boolean {
  return one !== undefined && other !== undefined && tidy(one).toLowerCase() === tidy(other).toLowerCase();
}

export function requireName(text: string): string {
  const name = tidy(text);
  if (name !== "" && [...name].length <= LONGEST_NAME) return name;
  throw new CopydeskError("usage", `A release needs a name of 1 to ${LONGEST_NAME} characters. Give one.`);
}

function tidy(name: string): string {
  return name
    .normalize()
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
}
