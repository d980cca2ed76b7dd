import { asCopydeskError } from "../../base/errors";
import { scheduleIndexOf } from "../../catalog/schedule-index";
import type { TransportOptions } from "../../git/repository";
import type { Desk } from "../core/desk";
import { openSchedules } from "../schedules/read-schedules";
import { runOne, type Run } from "../schedules/run-due";
import { sync } from "./sync";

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

/** Nothing counts as done until the server has it. */
async function sent(desk: Desk, runs: readonly Run[], options: TransportOptions): Promise<Run[]> {
  const { notices, failure } = await sync(desk, options).then(
    ({ notices }) => ({ notices, failure: undefined }),
    (error: unknown) => ({ notices: [], failure: asCopydeskError(error) }),
  );
  const snapshot = await desk.catalog.snapshot();
  const [{ ran }, open] = [await scheduleIndexOf(snapshot), await openSchedules(snapshot)];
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
