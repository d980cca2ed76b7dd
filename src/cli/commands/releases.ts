import type { Command } from "commander";
import { resolve } from "node:path";
import { counted, listed } from "../../base/phrases";
import { describeState } from "../../desk/items/status";
import { blockersOf } from "../../desk/releases/blockers";
import { addToRelease, removeFromRelease } from "../../desk/releases/change-release";
import { previewRelease } from "../../desk/releases/export-site";
import { publishRelease } from "../../desk/releases/publishing";
import { listReleases, requireRelease } from "../../desk/releases/read-releases";
import { rollBackRelease } from "../../desk/releases/rollback";
import { describeSchedule, schedulesOf } from "../../desk/schedules/read-schedules";
import { HELP_GROUP } from "../shell/help-groups";
import type { Invocation } from "../shell/invocation";
import { withWriteOptions, type WriteOptions } from "../shell/options";
import { itemJson, printStatuses, scheduleJson } from "../shell/status";
import { table } from "../shell/table";
import { runScheduling, withScheduleOptions, type ScheduleOptions } from "./schedules";

export function register(program: Command, run: Invocation): void {
  program.commandsGroup(HELP_GROUP.moderate);
  const release = program.command("release").description("publish a named set of drafts together, or roll it back");
  const changing = (usage: string): Command =>
    release.command(usage).option("-m, --message <message>", "the log message");
  const FORCE = ["--force", "take items down even though live items use them"] as const;

  release
    .command("list", { isDefault: true })
    .description("list the open releases, and then the published ones")
    .action(async () => {
      const all = await listReleases(await (await run.desk()).catalog.snapshot());
      const text = table(all, [
        { heading: "Release", cell: ({ name }) => name },
        { heading: "State", cell: ({ state }) => state },
        { heading: "Items", cell: ({ paths }) => String(paths.length) },
      ]);
      run.print(
        all.map(({ name, state, paths, publication }) => ({
          name,
          state,
          items: paths,
          revision: publication?.commit,
        })),
        () => (all.length > 0 ? text : 'No releases. Start one with "copydesk release add <name> <item>".'),
      );
    });

  for (const [verb, change, description, done] of [
    ["add", addToRelease, "put drafts in a release, starting it if need be", "Added to"],
    ["remove", removeFromRelease, "take drafts out of a release", "Removed from"],
  ] as const) {
    withWriteOptions(release.command(`${verb} <name> <item...>`))
      .description(description)
      .action(async (given: string, names: string[], { expect, message }: WriteOptions) => {
        const { name, items } = await change(await run.desk(), {
          name: given,
          items: await run.items(names, expect),
          message,
        });
        const paths = items.map(({ path }) => path);
        run.print({ name, items: paths }, () => `${done} "${name}": ${listed(paths)}.`);
      });
  }

  release
    .command("status <name>")
    .description("show a release's items and what blocks each; exit 1 if anything does")
    .action((name: string) => printRelease(run, name));

  release
    .command("preview <name> <folder>")
    .description("write the whole site as it would be into a new or empty folder")
    .action(async (name: string, folder: string) => {
      const exported = await previewRelease(await run.desk(), { name, folder: resolve(run.folder, folder) });
      const left =
        exported.leftOut.length > 0
          ? `\nLeft out, as submodules or links that lead outside: ${listed(exported.leftOut)}.`
          : "";
      run.print(
        exported,
        () => `Wrote ${counted(exported.files, "file")} to ${exported.folder}. Run the site's generator there.${left}`,
      );
    });

  for (const [verb, act, description] of [
    ["publish", publishRelease, "publish all of a release's drafts in one commit, or none"],
    ["rollback", rollBackRelease, "undo a published release in one commit"],
  ] as const) {
    changing(`${verb} <name>`)
      .description(description)
      .option(...FORCE)
      .action(async (name: string, options: { message?: string; force?: boolean }) => {
        await printStatuses(run, await act(await run.desk(), { ...options, name }));
      });
  }

  withScheduleOptions(changing("schedule <name>"))
    .description("publish or take down a whole release at a set time")
    .action((name: string, options: ScheduleOptions) =>
      runScheduling(run, { release: name, message: options.message }, options),
    );
}

async function printRelease(run: Invocation, given: string): Promise<void> {
  const context = await (await run.desk()).begin();
  const { name, state, items } = await requireRelease(context, given, "any");
  const members = state === "open" ? await blockersOf(context, items) : items.map((item) => ({ item, blockers: [] }));
  const blocked = members.filter(({ blockers }) => blockers.length > 0).length;
  const lines = [
    `${name}: ${state !== "open" ? state : blocked ? `${blocked} of ${members.length} blocked` : "ready to publish"}`,
  ];
  const rows: object[] = [];
  for (const { item, blockers } of members) {
    const schedules = await schedulesOf(context.snapshot, item.path);
    const remarks = [...blockers.map(({ message }) => message), ...schedules.map(describeSchedule)];
    lines.push(`  ${item.path}  ${describeState(item)}`, ...remarks.map((remark) => `    ${remark}`));
    rows.push({
      ...itemJson(context.rules, item),
      blockers: blockers.map(({ code, message }) => ({ code, message })),
      schedules: schedules.map(scheduleJson),
    });
  }
  run.print({ name, state, ready: state === "open" && blocked === 0, items: rows }, () => lines.join("\n"));
  if (blocked > 0) process.exitCode = 1;
}
