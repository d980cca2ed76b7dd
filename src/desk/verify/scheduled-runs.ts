import { CopydeskError } from "../../base/errors";
import { isoTime } from "../../base/time";
import { recordsOf, type ItemRecord } from "../../catalog/records";
import { RAN } from "../../catalog/schedule-record";
import type { Commit } from "../../git/repository";
import { hasAddress } from "../../rules/model/people";
import type { Rules } from "../../rules/model/rules";
import type { Context } from "../core/context";
import { openSchedules, type OpenSchedule } from "../schedules/read-schedules";
import type { PushVerifier } from "./push-verifier";

export function claimsSchedule(records: readonly ItemRecord[]): boolean {
  return records.some(({ more }) => more?.[RAN] !== undefined);
}

/**
 * A publication that carries out a schedule needs no proof of its author, who proved themselves by scheduling it.
 * It has to be the whole of their own schedule and no more, due by this machine's clock, and not suspended.
 */
export async function requireScheduled({ snapshot, person }: Context, records: readonly ItemRecord[]): Promise<void> {
  const group = (await openSchedules(snapshot)).filter(({ id }) => id === records[0]?.more?.[RAN]);
  const refuse = (why: string): never => {
    const message = `It claims to carry out a schedule, but ${why}. Schedule it again, or do it yourself.`;
    throw new CopydeskError("not-permitted", message, { path: records[0]?.item });
  };
  if (group.length === 0) refuse("there is no such schedule, or it is done or cancelled");
  for (const schedule of group) {
    if (!hasAddress(person, schedule.by.email)) refuse(`${schedule.by.email} made that schedule`);
    if (schedule.suspended) refuse(`that is suspended: ${schedule.suspended}`);
    if (schedule.at.time > Date.now() / 1000) refuse(`that is not due until ${isoTime(schedule.at)}`);
    if (records.length !== group.length || !records.some((record) => fits(record, schedule)))
      refuse("it does something else than was scheduled");
  }
}

function fits(record: ItemRecord, { id, path, action, to, item, release }: OpenSchedule): boolean {
  const publishes = action === "publish";
  return (
    record.more?.[RAN] === id &&
    record.more.Release === (publishes ? release : undefined) &&
    record.more.Rollback === undefined &&
    (record.movedFrom ?? record.item) === path &&
    record.state === to &&
    item.type.workflow.states.get(to)?.published === publishes &&
    record.change === (item.latest ? undefined : "delete") &&
    (publishes || !item.draft)
  );
}

/** For commits that come in unjudged, as after a plain pull. A schedule among them would later speak for its author. */
export async function requireProvenSchedules(
  verifier: PushVerifier,
  rules: Rules,
  commits: readonly Commit[],
): Promise<void> {
  for (const commit of commits) {
    const record = recordsOf(commit).find(({ change, more }) => change === "schedule" || more?.[RAN] !== undefined);
    if (record) await verifier.about(commit, record.item, () => verifier.authorship.require(rules.people, commit));
  }
}
