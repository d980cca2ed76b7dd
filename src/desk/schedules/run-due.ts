import { asCopydeskError, CopydeskError, type ErrorCode } from "../../base/errors";
import { RAN } from "../../catalog/schedule-record";
import type { Turn } from "../core/context";
import type { Desk } from "../core/desk";
import type { Arrival } from "../core/publish-tree";
import { carryOut, writePublication, type Plan } from "../core/write-publish";
import { latestArrival, requireBondsKept } from "../items/latest-change";
import { requireState } from "../items/transition";
import { openSchedules, type OpenSchedule } from "./read-schedules";

export interface Run {
  readonly schedule: OpenSchedule;
  /** `skipped`: another run did it, or it was cancelled meanwhile. `unsent`: the next sync sends it. */
  readonly outcome: "done" | "skipped" | "suspended" | "failed" | "unsent" | "proposed";
  readonly code?: ErrorCode;
  readonly reason?: string | undefined;
}

export async function runOne(desk: Desk, id: string): Promise<Omit<Run, "schedule">> {
  const find = async (): Promise<OpenSchedule | undefined> =>
    (await openSchedules(await desk.catalog.snapshot())).find((each) => each.id === id);
  const schedule = await find();
  if (!schedule) return { outcome: "skipped" };
  if (schedule.item.proposed) return { outcome: "proposed" };
  if (schedule.suspended) return { outcome: "suspended", reason: schedule.suspended };
  try {
    await carryOut(desk.as({ ...desk.acting, identity: schedule.by }), "run-due", (turn) => plan(turn, id));
    return { outcome: "done" };
  } catch (error) {
    const { code, message } = asCopydeskError(error);
    return (await find()) ? { outcome: "failed", code, reason: message } : { outcome: "skipped" };
  }
}

async function plan(turn: Turn, id: string): Promise<Plan> {
  const { snapshot } = turn;
  const group = (await openSchedules(snapshot)).filter((each) => each.id === id);
  const [first] = group;
  if (!first || first.suspended) throw new CopydeskError("stale", "It changed while it was being carried out.");
  const arrivals: Arrival[] = [];
  for (const { item, action, to: state, release } of group) {
    const to = requireState(item, state);
    if (to.published !== (action === "publish"))
      throw new CopydeskError("no-transition", `${to.label} no longer fits this schedule. Schedule it again.`);
    const step = await turn.permit(item, { kind: action === "publish" ? "transition" : "take-down", to });
    arrivals.push(
      action === "publish"
        ? { ...(await latestArrival(turn, item, step)), more: { [RAN]: id, Release: release } }
        : { item, step, files: (await snapshot.placement(snapshot.live, item.path)).files, more: { [RAN]: id } },
    );
  }
  await requireBondsKept(turn, arrivals);
  const message = first.action === "publish" && first.release ? `Release: ${first.release}` : undefined;
  // Nobody is there to confirm a take-down of what other pages use, and a page that has to go must go.
  const moves = await writePublication(turn, arrivals, { message, force: true });
  return { items: group.map(({ item }) => item), moves };
}
