import type { Commit, Oid } from "../git/repository";
import { CacheFile } from "./cache-file";
import { readBranches } from "./drafts";
import { isAnnotation, recordsOf, type ItemRecord } from "./records";
import { RAN, scheduleIn, schedulesOn, type Schedule } from "./schedule-record";
import type { Snapshot } from "./snapshot";
import { chainOf } from "./unsent";

export interface LiveSchedule {
  readonly schedule: Schedule;
  /** The first publications of the item since. Two are enough to tell that it has changed. */
  readonly later: readonly Oid[];
}

export interface PublishedRelease {
  readonly name: string;
  readonly commit: Oid;
  readonly time: number;
  readonly paths: readonly string[];
  readonly rolledBack: boolean;
}

/** What the live branch's history says of schedules and releases, up to `tip`. */
export interface ScheduleIndex {
  tip: Oid | undefined;
  kept: LiveSchedule[];
  /** The ids of the schedules that were carried out. */
  ran: string[];
  /** Oldest first. */
  releases: PublishedRelease[];
}

const VERSION = 1;
/** Walking this many commits again costs less than writing the cache. */
const WORTH_WRITING = 50;
/** By the summaries, which a site shares with its sandboxes. */
const latest = new WeakMap<object, Promise<ScheduleIndex | undefined>>();

/** Reads history once, and then only the commits that are new. */
export function scheduleIndexOf(snapshot: Snapshot): Promise<Readonly<ScheduleIndex>> {
  const file = new CacheFile<ScheduleIndex>(snapshot.repository, "diary", VERSION);
  const next = Promise.resolve(latest.get(snapshot.summaries)).then((known) => advance(snapshot, file, known));
  latest.set(
    snapshot.summaries,
    next.catch(() => undefined),
  );
  return next;
}

async function advance(
  snapshot: Snapshot,
  file: CacheFile<ScheduleIndex>,
  known: ScheduleIndex | undefined,
): Promise<ScheduleIndex> {
  const { repository, live } = snapshot;
  const from = async (
    start: ScheduleIndex | undefined,
  ): Promise<{ start: ScheduleIndex; commits: Commit[] } | undefined> => {
    if (!start?.tip) return undefined;
    if (start.tip === live.oid) return { start, commits: [] };
    const commits = await repository.commitsBetween([live.oid], [start.tip]).catch(() => []);
    return chainOf(live.oid, commits)[0]?.parents[0] === start.tip ? { start, commits } : undefined;
  };
  const resumed = (await from(known)) ?? (await from((await file.read())[0]));
  if (resumed?.commits.length === 0) return resumed.start;
  const commits = resumed?.commits ?? (await repository.commitsBetween([live.oid], []));
  const { kept = [], ran = [], releases = [] } = resumed?.start ?? {};
  const index: ScheduleIndex = { tip: live.oid, kept: [...kept], ran: [...ran], releases: [...releases] };
  const scheduled = new Set(
    commits.flatMap(recordsOf).flatMap(({ change, item }) => (change === "schedule" ? item : [])),
  );
  for (const commit of chainOf(live.oid, commits)) {
    const records = recordsOf(commit);
    if (records.every(isAnnotation)) for (const { item } of records) noteAnnotation(index, commit, item);
    else {
      const brings = records.some(({ item, movedFrom = item }) => scheduled.has(movedFrom));
      notePublication(index, commit, records, brings ? await takeDownsBrought(snapshot, commit) : []);
    }
  }
  if (!resumed || commits.length >= WORTH_WRITING) await file.write([index]);
  return index;
}

function noteAnnotation(index: ScheduleIndex, commit: Commit, path: string): void {
  const entry = scheduleIn(commit, path);
  if (!entry) return;
  index.kept = index.kept.filter(
    ({ schedule }) =>
      schedule.path !== path || schedule.action !== entry.action || ("cancels" in entry && schedule.id !== entry.id),
  );
  if (!("cancels" in entry)) index.kept.push({ schedule: entry, later: [] });
}

function notePublication(
  index: ScheduleIndex,
  commit: Commit,
  records: readonly ItemRecord[],
  brought: Schedule[],
): void {
  for (const schedule of brought) {
    index.kept = index.kept.filter((kept) => kept.schedule.path !== schedule.path);
    index.kept.push({ schedule, later: [] });
  }
  for (const { item, movedFrom = item, change, more } of records) {
    if (more?.[RAN] && !index.ran.includes(more[RAN])) index.ran.push(more[RAN]);
    index.kept = index.kept.flatMap((kept) => {
      const { schedule, later } = kept;
      if (schedule.path !== movedFrom) return kept;
      if (schedule.action === "publish" || change === "delete" || schedule.id === more?.[RAN]) return [];
      return { schedule: { ...schedule, path: item }, later: [...later, commit.oid].slice(0, 2) };
    });
  }
  const { Release: name, Rollback: undone } = records[0]?.more ?? {};
  const paths = records.map(({ item }) => item);
  if (name) index.releases.push({ name, commit: commit.oid, time: commit.author.time, paths, rolledBack: false });
  const last = undone && index.releases.findLast((release) => release.name === undone);
  if (last) index.releases[index.releases.indexOf(last)] = { ...last, rolledBack: true };
}

/** Only from the drafts of a publication, since verify judges those commit by commit and a plain merge's it does not. */
async function takeDownsBrought(
  { repository, rules }: Snapshot,
  { parents: [parent, ...tips] }: Commit,
): Promise<Schedule[]> {
  if (!parent) return [];
  const branches = await readBranches(
    repository,
    rules,
    parent,
    tips.map((tip) => [tip, tip]),
  );
  return [...branches.values()]
    .flatMap(({ found }) => (found && "path" in found ? schedulesOn(found.line, found.path) : []))
    .flatMap(({ schedule }) => (schedule.action === "take-down" ? schedule : []));
}
