import { createHash } from "node:crypto";
import { isoTime, storedMoment, type Moment } from "../base/time";
import type { Commit, Identity } from "../git/repository";
import { recordFor } from "./records";
import type { Snapshot } from "./snapshot";

export type ScheduleAction = "publish" | "take-down";

/** One item's part in a schedule. Items that were scheduled together share an id. */
export interface Schedule {
  /** Its own, since sync may give the commit another. */
  readonly id: string;
  readonly path: string;
  readonly action: ScheduleAction;
  readonly at: Moment;
  readonly by: Identity;
  /** The id of the state that it leads to. */
  readonly to: string;
  /** The files and the state of the latest revision, and the files of the published one. */
  readonly pin: string;
  readonly pinnedState: string;
  readonly livePin?: string | undefined;
  /** How many items share the id. */
  readonly size: number;
  readonly release?: string | undefined;
}

export type Cancellation = Pick<Schedule, "id" | "path" | "action"> & { readonly cancels: true };

/** On a publication: the id of the schedule that it carries out. */
export const RAN = "Ran-Schedule";

export function trailersOf(entry: Schedule | Cancellation): Record<string, string | undefined> {
  if ("cancels" in entry) return { "Cancel-Schedule": entry.id, Action: entry.action };
  return {
    Schedule: entry.id,
    Action: entry.action,
    At: isoTime(entry.at),
    Zone: entry.at.zone,
    "To-State": entry.to,
    Pin: entry.pin,
    "Pinned-State": entry.pinnedState,
    "Live-Pin": entry.livePin,
    Together: entry.size > 1 ? String(entry.size) : undefined,
    Release: entry.release,
  };
}

export function scheduleIn(commit: Commit, path: string): Schedule | Cancellation | undefined {
  const record = commit.message.includes("Schedule: ") ? recordFor(commit, path) : undefined;
  if (record?.change !== "schedule" || !record.more) return undefined;
  const { more } = record;
  const { Schedule: id, Action: action, Pin: pin, "To-State": to, "Pinned-State": pinnedState } = more;
  if (action !== "publish" && action !== "take-down") return undefined;
  if (more["Cancel-Schedule"]) return { id: more["Cancel-Schedule"], path, action, cancels: true };
  const at = storedMoment(more.At ?? "", more.Zone ?? "");
  if (!id || !at || !pin || !to || !pinnedState) return undefined;
  const by = { name: commit.author.name, email: commit.author.email };
  const size = Number(more.Together ?? 1);
  return { id, path, action, at, by, to, pin, pinnedState, livePin: more["Live-Pin"], size, release: more.Release };
}

/** What stands after these commits of one item, which come newest first: at most one schedule for each action. */
export function schedulesOn(line: readonly Commit[], path: string): { schedule: Schedule; commit: Commit }[] {
  const standing = new Map<ScheduleAction, { schedule: Schedule; commit: Commit }>();
  for (const commit of line.toReversed()) {
    const entry = scheduleIn(commit, path);
    if (!entry) continue;
    if (!("cancels" in entry)) standing.set(entry.action, { schedule: entry, commit });
    else if (standing.get(entry.action)?.schedule.id === entry.id) standing.delete(entry.action);
  }
  return [...standing.values()];
}

/** A hash of the item's place and files in a commit. */
export async function pinAt(snapshot: Snapshot, commit: Commit, path: string): Promise<string> {
  const { files } = await snapshot.placement(commit, path);
  const entries = [...files].map(([key, { oid }]) => `${oid} ${key}`).sort();
  return createHash("sha256")
    .update(JSON.stringify([path, entries]))
    .digest("hex");
}

export function latestPin(snapshot: Snapshot, path: string): Promise<string> {
  const draft = snapshot.drafts.byPath.get(path);
  return pinAt(snapshot, draft?.tip ?? snapshot.live, draft?.moveTo ?? path);
}
