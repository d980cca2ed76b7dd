import type { Command } from "commander";
import { changeQueue, type QueueRequest } from "../../desk/queues/change-queue";
import { readQueue, requireQueue, type QueueListing } from "../../desk/queues/read-queue";
import { HELP_GROUP } from "../shell/help-groups";
import type { Invocation } from "../shell/invocation";
import { withWriteOptions, type WriteOptions } from "../shell/options";
import { table } from "../shell/table";

export function register(program: Command, run: Invocation): void {
  program.commandsGroup(HELP_GROUP.moderate);
  const parent = program.command("queue").description("list and order hand-picked lists of published items");
  parent
    .command("list [queue]", { isDefault: true })
    .description("show a queue, or all of them")
    .action(async (id: string | undefined) => {
      const snapshot = await (await run.desk()).catalog.snapshot();
      const queues = id === undefined ? snapshot.rules.queues : [requireQueue(snapshot.rules, id)];
      const listings = await Promise.all(queues.map((queue) => readQueue(snapshot, queue.id)));
      const none = 'There are no queues. Add one under "queues" in .copydesk/config.yml.';
      run.print(id === undefined ? listings : listings[0], () => listings.map(describe).join("\n\n") || none);
    });

  const changing = (action: QueueRequest["action"]): Command =>
    withWriteOptions(parent.command(`${action} <queue> <item...>`)).action(
      async (queue: string, names: string[], options: WriteOptions & { position?: number }) => {
        const paths = await Promise.all(names.map((name) => run.itemPath(name)));
        const listing = await changeQueue(await run.desk(), { ...options, queue, action, paths });
        run.print(listing, () => describe(listing));
      },
    );
  changing("add")
    .description("add published items")
    .option("--position <n>", "1 is first; the default is last", Number);
  changing("move").description("give items another position").requiredOption("--position <n>", "1 is first", Number);
  changing("remove").description("take items out of a queue");
}

function describe({ id, label, items, max }: QueueListing): string {
  const heading = `${label} (${id}): ${items.length}${max ? ` of ${max}` : ""}`;
  const rows = table(
    [...items.entries()],
    [
      { heading: "#", cell: ([index]) => String(index + 1) },
      { heading: "Title", cell: ([, { title }]) => title, most: 60 },
      { heading: "Item", cell: ([, { path, published }]) => (published ? path : `${path} (not published)`) },
    ],
  );
  return items.length > 0 ? `${heading}\n${rows}` : heading;
}
