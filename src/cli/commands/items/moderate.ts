import type { Command } from "commander";
import { ageOf } from "../../../base/phrases";
import { discard, listDiscarded, recover } from "../../../desk/items/discard";
import { move } from "../../../desk/items/move";
import { remove } from "../../../desk/items/remove";
import { transition } from "../../../desk/items/transition";
import { deletionWarning } from "../../../desk/usage/usage";
import { isoDate } from "../../shell/dates";
import type { Invocation } from "../../shell/invocation";
import { withWriteOptions, type WriteOptions } from "../../shell/options";
import { printStatus, printStatuses } from "../../shell/status";
import { table } from "../../shell/table";

export function addModerateCommands(program: Command, run: Invocation): void {
  withWriteOptions(program.command("transition <item...>"))
    .description("move items to another state, all of them or none")
    .requiredOption("--to <state>", 'the state; "copydesk status" lists those open to you')
    .option("--live", "act on the published revision, and leave any draft as it is")
    .option("--force", "take it down even though live items use it")
    .addHelpText(
      "after",
      `
With several items, give --expect one revision for each, separated by commas.

Examples:
  copydesk transition content/about.md --to needs_review -m "Ready for a read"
  copydesk transition content/about.md --to published
  copydesk transition content/about.md --to archived --live   # take it down now`,
    )
    .action(async (names: string[], options: WriteOptions & { to: string; live?: boolean; force?: boolean }) => {
      const items = await run.items(names, options.expect);
      await printStatuses(run, await transition(await run.desk(), { ...options, items }));
    });

  withWriteOptions(program.command("discard <item>"))
    .description("throw a draft away; it can be recovered on this machine")
    .action(async (item: string, options: WriteOptions) => {
      const outcome = await discard(await run.desk(), { ...options, path: await run.itemPath(item) });
      await printStatus(run, outcome, 'The draft is discarded. "copydesk recover" can bring it back.');
    });

  program
    .command("recover [item] [revision]")
    .description("bring a discarded draft back, or list them")
    .action(async (item?: string, revision?: string) => {
      const desk = await run.desk();
      if (item !== undefined)
        return printStatus(run, await recover(desk, { path: await run.itemPath(item), revision }));
      const rows = (await listDiscarded(await desk.catalog.snapshot())).map(({ draft, title, time }) => ({
        path: draft.path,
        title,
        revision: draft.tip.oid,
        discarded: isoDate(time),
      }));
      const text = table(rows, [
        { heading: "Revision", cell: (row) => row.revision.slice(0, 10) },
        { heading: "Discarded", cell: (row) => ageOf(Date.parse(row.discarded) / 1000) },
        { heading: "Title", cell: (row) => row.title, most: 48 },
        { heading: "Path", cell: (row) => row.path },
      ]);
      run.print(rows, () => (rows.length > 0 ? text : "No discarded drafts."));
    });

  withWriteOptions(program.command("delete <item>"))
    .description("delete an item; for a published one, this is a draft to review")
    .action(async (item: string, options: WriteOptions) => {
      const outcome = await remove(await run.desk(), { ...options, path: await run.itemPath(item) });
      if ("gone" in outcome) return printStatus(run, outcome, '"copydesk recover" can bring it back as a draft.');
      await printStatus(run, outcome, await deletionWarning(await (await run.desk()).catalog.snapshot(), outcome));
    });

  withWriteOptions(program.command("move <item> <path>"))
    .description("give an item another path; for one on the live branch, this is a draft to review")
    .action(async (item: string, to: string, options: WriteOptions) => {
      const request = { ...options, path: await run.itemPath(item), to: await run.itemPath(to) };
      await printStatus(run, await move(await run.desk(), request));
    });
}
