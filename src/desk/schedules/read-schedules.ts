import { describeMoment } from "../../base/time";
import type { Item } from "../../catalog/item";
import { scheduleIndexOf, type LiveSchedule } from "../../catalog/schedule-index";
import { latestPin, pinAt, schedulesOn, type Schedule } from "../../catalog/schedule-record";
import type { Snapshot } from "../../catalog/snapshot";
import { membersOf } from "../releases/membership";

/** A schedule that is neither done nor cancelled. */
export interface OpenSchedule extends Schedule {
  readonly item: Item;
  /** Whether the item's draft holds it, and not the live branch. */
  readonly onDraft: boolean;
  /** Why it will not run, if so. */
  readonly suspended: string | undefined;
}

const EDITED = "it was edited after it was scheduled";
const MOVED_ON = "its state changed after it was scheduled";
const read = new WeakMap<Snapshot, Promise<OpenSchedule[]>>();

/** Soonest first. */
export function openSchedules(snapshot: Snapshot): Promise<readonly OpenSchedule[]> {
  const schedules = read.get(snapshot) ?? readAll(snapshot);
  read.set(snapshot, schedules);
  return schedules;
}

export async function schedulesOf(snapshot: Snapshot, path: string): Promise<OpenSchedule[]> {
  return (await openSchedules(snapshot)).filter((schedule) => schedule.path === path);
}

/** Such as "goes live 2031-03-01 09:00 Europe/Paris". */
export function briefSchedule({ action, at, suspended }: OpenSchedule): string {
  if (suspended) return `${action === "publish" ? "schedule" : "take-down"} suspended`;
  return `${action === "publish" ? "goes live" : "comes down"} ${describeMoment(at)}`;
}

export function describeSchedule({ action, at, by, suspended }: OpenSchedule): string {
  const plan = `${action === "publish" ? "Publish" : "Take down"} at ${describeMoment(at)}, set by ${by.name}`;
  return suspended ? `${plan}. Suspended: ${suspended}. Schedule it again, or cancel it.` : plan;
}

async function readAll(snapshot: Snapshot): Promise<OpenSchedule[]> {
  const { kept, ran } = await scheduleIndexOf(snapshot);
  const found = new Map<string, OpenSchedule>();
  for (const entry of kept) {
    const { schedule } = entry;
    const item = await snapshot.find(schedule.path);
    // Someone has done by hand what it was to do.
    if (!item?.live || item.published === (schedule.action === "publish")) continue;
    const suspended = await changeOnLive(snapshot, item, entry);
    found.set(`${schedule.action} ${item.path}`, { ...schedule, item, onDraft: false, suspended });
  }
  for (const { path, line, revisions } of snapshot.drafts.byPath.values()) {
    for (const { schedule, commit } of schedulesOn(line, path)) {
      const item = await snapshot.item(path);
      const overtaken = line.indexOf(revisions[0]) <= line.indexOf(commit);
      const movedOn = schedule.action === "publish" && (overtaken || item.state.id !== schedule.pinnedState);
      const suspended = (await latestPin(snapshot, path)) !== schedule.pin ? EDITED : movedOn ? MOVED_ON : undefined;
      found.set(`${schedule.action} ${path}`, { ...schedule, item, onDraft: true, suspended });
    }
  }
  const open = [...found.values()].filter(({ id }) => !ran.includes(id));
  return open
    .map((schedule) => ({ ...schedule, suspended: schedule.suspended ?? changeInGroup(snapshot, schedule, open) }))
    .sort((one, other) => one.at.time - other.at.time || one.path.localeCompare(other.path));
}

async function changeOnLive(
  snapshot: Snapshot,
  item: Item,
  { schedule, later }: LiveSchedule,
): Promise<string | undefined> {
  const { repository, live } = snapshot;
  const now = await pinAt(snapshot, live, item.path);
  if (schedule.action === "publish")
    return item.draft || now !== schedule.pin ? EDITED : item.state.id === schedule.pinnedState ? undefined : MOVED_ON;
  const [first, second] = later;
  if (!first) return now === schedule.livePin ? undefined : EDITED;
  // Publishing the pinned draft may merge it and derive changes, so what came of it counts from then on.
  const publication = await repository.readCommit(first);
  const untouched = now === (await pinAt(snapshot, publication, item.path));
  if (second || !untouched) return untouched ? MOVED_ON : EDITED;
  for (const source of publication.parents.slice(1))
    if ((await pinAt(snapshot, await repository.readCommit(source), item.path)) === schedule.pin) return undefined;
  return now === schedule.livePin ? MOVED_ON : EDITED;
}

/** Items that were scheduled together run together or not at all. */
function changeInGroup(snapshot: Snapshot, schedule: OpenSchedule, open: readonly OpenSchedule[]): string | undefined {
  const group = open.filter(({ id }) => id === schedule.id);
  const changed = group.find(({ suspended }) => suspended);
  if (changed) return `it goes together with ${changed.path}, which has changed since`;
  if (group.length !== schedule.size) return "one of the items that it goes together with is no longer scheduled";
  if (schedule.release === undefined || schedule.action !== "publish") return undefined;
  const members = membersOf(snapshot, schedule.release);
  const same = members.length === group.length && group.every(({ path }) => members.includes(path));
  return same ? undefined : "the release has other items than when it was scheduled";
}
