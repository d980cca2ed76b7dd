import { asCopydeskError, CopydeskError, type ErrorCode } from "../../base/errors";
import { RAN } from "../../catalog/schedule-record";
import type { Context } from "../core/context";
import type { Desk } from "../core/desk";
import type { LiveChange } from "../core/publish-tree";
import { apply, writePublish, type Plan } from "../core/write-publish";
import { latestChange, requireBondsKept } from "../items/latest-change";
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
    await apply(desk.as({ ...desk.acting, identity: schedule.by }), "run-due", (context) => plan(context, id));
    return { outcome: "done" };
  } catch (error) {
    const { code, message } = asCopydeskError(error);
    return (await find()) ? { outcome: "failed", code, reason: message } : { outcome: "skipped" };
  }
}

async function plan(context: Context, id: string): Promise<Plan> {
  const { snapshot } = context;
  const group = (await openSchedules(snapshot)).filter((each) => each.id === id);
  const [first] = group;
  if (!first || first.suspended) throw new CopydeskError("stale", "It changed while it was being carried out.");
  const liveChanges: LiveChange[] = [];
  for (const { item, action, to: state, release } of group) {
    const to = requireState(item, state);
    if (to.published !== (action === "publish"))
      throw new CopydeskError("no-transition", `${to.label} no longer fits this schedule. Schedule it again.`);
    const step = await context.permit(item, { kind: action === "publish" ? "transition" : "take-down", to });
    liveChanges.push(
      action === "publish"
        ? { ...(await latestChange(context, item, step)), more: { [RAN]: id, Release: release } }
        : { item, step, files: (await snapshot.placement(snapshot.live, item.path)).files, more: { [RAN]: id } },
    );
  }
  await requireBondsKept(context, liveChanges);
  const message = first.action === "publish" && first.release ? `Release: ${first.release}` : undefined;
  // Nobody is there to confirm a take-down of what other pages use, and a page that has to go must go.
  const moves = await writePublish(context, liveChanges, { message, force: true });
  return { items: group.map(({ item }) => item), moves };
}
