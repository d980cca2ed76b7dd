import type { Command } from "commander";
import { CopydeskError } from "../../base/errors";
import { describeMoment, parseMoment } from "../../base/time";
import { sameName } from "../../desk/releases/membership";
import { describeSchedule, openSchedules, type OpenSchedule } from "../../desk/schedules/read-schedules";
import { cancelSchedule, schedule, type Scheduled } from "../../desk/schedules/write-schedules";
import { runDue } from "../../desk/sync/run-due";
import { HELP_GROUP } from "../shell/help-groups";
import type { Invocation } from "../shell/invocation";
import { withWriteOptions, type WriteOptions } from "../shell/options";
import { scheduleJson } from "../shell/status";
import { table } from "../shell/table";

export interface ScheduleOptions extends WriteOptions {
  readonly publish?: string;
  readonly takeDown?: string;
  readonly zone?: string;
  readonly cancel?: string | true;
}

export function register(program: Command, run: Invocation): void {
  program.commandsGroup(HELP_GROUP.moderate);
  withScheduleOptions(withWriteOptions(program.command("schedule [item]")))
    .description("publish or take down an item at a set time, or list what is scheduled")
    .addHelpText(
      "after",
      `
Nothing happens unless "copydesk run-due" runs, from cron or CI.

Examples:
  copydesk schedule content/about.md --publish "2031-03-01 09:00" --zone Europe/Paris
  copydesk schedule content/about.md --take-down 2031-04-01T00:00Z
  copydesk schedule content/about.md --cancel`,
    )
    .action(async (item: string | undefined, options: ScheduleOptions) => {
      const { message, expect } = options;
      const target = item === undefined ? undefined : { path: await run.itemPath(item), message, expect };
      await runScheduling(run, target, options);
    });

  program
    .command("run-due")
    .description("carry out the schedules that are due; run it from cron or CI")
    .action(async () => {
      const runs = await runDue(await run.desk());
      const lines = runs.map(({ schedule: { action, path }, outcome, reason }) =>
        [`${outcome}: ${action} ${path}`, reason].filter(Boolean).join("\n  "),
      );
      run.print(
        runs.map(({ schedule, ...result }) => ({ ...scheduleJson(schedule), ...result })),
        () => lines.join("\n") || "Nothing is due.",
      );
      if (runs.some(({ outcome }) => outcome === "failed" || outcome === "unsent")) process.exitCode = 1;
    });
}

export function withScheduleOptions(command: Command): Command {
  return command
    .option("--publish <time>", "when to publish, such as 2031-03-01T09:00+01:00")
    .option("--take-down <time>", "when to take it off the site")
    .option("--zone <zone>", "the zone of a time that has no offset, such as Europe/Paris")
    .option("--cancel [action]", "cancel publish, take-down or both");
}

/** Schedules, cancels or lists, as the options say. */
export async function runScheduling(
  run: Invocation,
  target: Scheduled | undefined,
  options: ScheduleOptions,
): Promise<void> {
  const desk = await run.desk();
  const { publish, takeDown, zone, cancel } = options;
  const given = [publish, takeDown, cancel].filter((option) => option !== undefined).length;
  if (given > 1) throw new CopydeskError("usage", "Give one of --publish, --take-down and --cancel at a time.");
  if (given === 0) return list(run, target);
  if (!target) throw new CopydeskError("usage", "Name the item to schedule.");
  if (cancel === undefined) {
    const at = parseMoment(publish ?? takeDown ?? "", zone);
    const made = await schedule(desk, { ...target, action: publish === undefined ? "take-down" : "publish", at });
    return run.print(made.map(scheduleJson), () =>
      made.map((each) => `${each.path}: ${describeSchedule(each)}`).join("\n"),
    );
  }
  if (cancel !== true && cancel !== "publish" && cancel !== "take-down")
    throw new CopydeskError("usage", "--cancel takes publish or take-down, or nothing for both.");
  const cancelled = await cancelSchedule(desk, { ...target, action: cancel === true ? undefined : cancel });
  run.print(cancelled.map(scheduleJson), () =>
    cancelled.map(({ action, path }) => `Cancelled: ${action} ${path}`).join("\n"),
  );
}

async function list(run: Invocation, target: Scheduled | undefined): Promise<void> {
  const snapshot = await (await run.desk()).catalog.snapshot();
  const path = target && "path" in target ? (await snapshot.item(target.path)).path : undefined;
  const wanted = (each: OpenSchedule): boolean =>
    !target || ("path" in target ? each.path === path : sameName(each.release, target.release));
  const rows = (await openSchedules(snapshot)).filter(wanted);
  const text = table(rows, [
    { heading: "When", cell: ({ at }) => describeMoment(at) },
    { heading: "Action", cell: ({ action }) => action },
    { heading: "By", cell: ({ by }) => by.name, most: 24 },
    { heading: "Path", cell: (row) => row.path },
    { heading: "", cell: ({ suspended, release }) => (suspended ? `suspended: ${suspended}` : (release ?? "")) },
  ]);
  run.print(rows.map(scheduleJson), () => (rows.length > 0 ? text : "Nothing is scheduled."));
}
