import { asCopydeskError, CopydeskError, type ErrorCode } from "../../base/errors";
import { diaryOf } from "../../catalog/schedule-index";
import { RAN } from "../../catalog/schedule-record";
import type { TransportOptions } from "../../git/remote";
import type { Turn } from "../core/context";
import type { Desk } from "../core/desk";
import type { Arrival } from "../core/publish-tree";
import { carryOut, writePublication, type Plan } from "../core/write-publish";
import { latestArrival, requireBondsKept } from "../items/latest-change";
import { requireState } from "../items/transition";
import { sync } from "../sync/sync";
import { openSchedules, type OpenSchedule } from "./read-schedules";

export interface Run {
  readonly schedule: OpenSchedule;
  /** `skipped`: another run did it, or it was cancelled meanwhile. `unsent`: the next sync sends it. */
  readonly outcome: "done" | "skipped" | "suspended" | "failed" | "unsent" | "proposed";
  readonly code?: ErrorCode;
  readonly reason?: string | undefined;
}

/** Carries out what is due, soonest first and each as the person who scheduled it. One failure stops no other. */
export async function runDue(desk: Desk, options: TransportOptions = {}): Promise<Run[]> {
  const shared = await desk.repository.remoteFor((await desk.catalog.snapshot()).liveRef);
  if (shared) await sync(desk, options);
  const now = desk.acting.time ?? Date.now() / 1000;
  const due = (await openSchedules(await desk.catalog.snapshot())).filter(({ at }) => at.time <= now);
  const runs: Run[] = [];
  for (const id of new Set(due.map((each) => each.id))) {
    const result = await runOne(desk, id);
    runs.push(...due.filter((each) => each.id === id).map((schedule) => ({ schedule, ...result })));
  }
  return shared && runs.some(({ outcome }) => outcome === "done") ? sent(desk, runs, options) : runs;
}

async function runOne(desk: Desk, id: string): Promise<Omit<Run, "schedule">> {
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

/** Nothing counts as done until the server has it. */
async function sent(desk: Desk, runs: readonly Run[], options: TransportOptions): Promise<Run[]> {
  const { notices, failure } = await sync(desk, options).then(
    ({ notices }) => ({ notices, failure: undefined }),
    (error: unknown) => ({ notices: [], failure: asCopydeskError(error) }),
  );
  const snapshot = await desk.catalog.snapshot();
  const [{ ran }, open] = [await diaryOf(snapshot), await openSchedules(snapshot)];
  return runs.map((run): Run => {
    const { id, path, item } = run.schedule;
    if (run.outcome !== "done") return run;
    const returned = notices.find((notice) => notice.kind === "returned" && notice.path === path);
    const reason = (failure ?? returned ?? notices[0])?.message;
    if (open.some((each) => each.id === id && each.item.proposed)) return { ...run, outcome: "proposed", reason };
    if (snapshot.unsent.has(item.draft?.moveTo ?? path) || snapshot.unsent.has(path))
      return { ...run, outcome: "unsent", code: failure?.code, reason };
    if (open.some((each) => each.id === id))
      return { ...run, outcome: "failed", code: failure?.code ?? "rejected", reason };
    return ran.includes(id) && !returned ? run : { ...run, outcome: "skipped" };
  });
}
