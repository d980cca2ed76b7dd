import type { Command } from "commander";
import { CopydeskError } from "../../base/errors";
import { ageOf, counted } from "../../base/phrases";
import type { Item } from "../../catalog/item";
import { describeProblem } from "../../catalog/problems";
import { administer } from "../../desk/admin/administer";
import { csvOf, rowJson } from "../../desk/lists/export";
import { list } from "../../desk/lists/list";
import { query } from "../../desk/lists/query";
import type { Row } from "../../desk/lists/row";
import { removeList, requireList, saveList } from "../../desk/lists/saved";
import { SORT_KEYS, type Query } from "../../rules/schema/lists";
import { HELP_GROUP } from "../shell/help-groups";
import type { Invocation } from "../shell/invocation";
import { itemJson } from "../shell/status";
import { printable, table } from "../shell/table";

export function register(program: Command, run: Invocation): void {
  program.commandsGroup(HELP_GROUP.look);
  withFilters(program.command("list").description("list items with the state of their latest revision"))
    .option("--saved <list>", "start from a saved list")
    .option("--csv", "print CSV")
    .action(async ({ saved, csv, ...flags }: Query & { saved?: string; csv?: boolean }) => {
      if (csv && run.json) throw new CopydeskError("usage", "A list has one format. Give either --csv or --json.");
      const desk = await run.desk();
      const { rules } = await desk.catalog.snapshot();
      const asked = saved === undefined ? flags : { sort: "-date", ...requireList(rules, saved).query, ...flags };
      if (csv || asked.revisions) {
        const { rows } = await query(desk, asked.revisions ? asked : { sort: "path", ...asked });
        if (!csv) return run.print(rows.map(rowJson), () => revisionsText(rows));
        const text = csvOf(rows, asked.revisions);
        return void process.stdout.write(process.stdout.isTTY ? printable(text.replaceAll("\r\n", "\n")) : text);
      }
      const items = await list(desk, asked);
      run.print(
        items.map((item) => itemJson(rules, item)),
        () => itemsText(items),
      );
    });

  const lists = program.command("lists").description("show, save or remove saved lists");
  lists
    .command("show", { isDefault: true })
    .description("show the saved lists")
    .action(async () => {
      const saved = (await (await run.desk()).catalog.snapshot()).rules.lists;
      const flagsOf = (asked: Query): string =>
        Object.entries(asked)
          .flatMap(([key, value]) => (value === false ? [] : value === true ? `--${key}` : `--${key} ${value}`))
          .join(" ");
      run.print(saved, () =>
        saved.length === 0
          ? 'No saved lists. "copydesk lists save" adds one.'
          : table(saved, [
              { heading: "Id", cell: ({ id }) => id },
              { heading: "Label", cell: ({ label }) => label, most: 40 },
              { heading: "Filters", cell: (each) => flagsOf(each.query) },
            ]),
      );
    });
  withFilters(lists.command("save <name>").description("save a list for everyone, or change one")).action(
    async (name: string, asked: Query) => {
      await query(await run.desk(), asked);
      const done = await administer(await run.desk(), saveList(name, asked));
      run.print(done, () => `${done.summary}: done.`);
    },
  );
  lists
    .command("remove <name>")
    .description("remove a saved list")
    .action(async (name: string) => {
      const done = await administer(await run.desk(), removeList(name));
      run.print(done, () => `${done.summary}: done.`);
    });
}

function withFilters(command: Command): Command {
  return command
    .option("--text <words>", "only items with these words in their title or path")
    .option("--state <state>", "only items in this state")
    .option("--type <type>", "only items of this type")
    .option("--section <section>", "only items in this section or below it")
    .option("--term <term>", "only items with this term or one below it")
    .option("--author <person>", 'only items that this name, address or "me" has worked on')
    .option("--mine", "only items that you own or are drafting")
    .option("--since <date>", "only items last changed since a day (2026-03-31) or within an age (7d)")
    .option("--until <date>", "only items last changed by that day, or longer ago than that")
    .option("--sort <key>", `${SORT_KEYS.join(", ")}; a minus reverses it, as in -date`)
    .option("--revisions", "a row for each revision");
}

function itemsText(items: readonly Item[]): string {
  if (items.length === 0) return "No items.";
  const rows = table(items, [
    { heading: "State", cell: ({ state }) => state.label },
    { heading: "Live", cell: ({ published, pending }) => (pending ? "older" : published ? "yes" : "no") },
    { heading: "Type", cell: ({ type }) => type.id },
    { heading: "Title", cell: ({ title }) => title, most: 48 },
    { heading: "Path", cell: (item) => item.path + remarkOn(item) },
  ]);
  return `${rows}\n${counted(items.length, "item")}.`;
}

function remarkOn({ problems, latest, draft }: Item): string {
  const problem = problems.find(({ severity }) => severity === "error") ?? problems[0];
  if (problem) return `  (${problem.severity}, ${describeProblem(problem)})`;
  return !latest ? "  (to be deleted)" : draft?.moveTo === undefined ? "" : `  (to be moved to ${draft.moveTo})`;
}

function revisionsText(rows: readonly Row[]): string {
  if (rows.length === 0) return "No revisions.";
  const text = table(rows, [
    { heading: "Revision", cell: ({ revision }) => revision?.oid.slice(0, 10) ?? "" },
    { heading: "When", cell: ({ time }) => ageOf(time) },
    { heading: "Author", cell: ({ authorName }) => authorName, most: 24 },
    { heading: "State", cell: ({ state }) => state.label },
    { heading: "Message", cell: ({ revision }) => revision?.message ?? "", most: 48 },
    { heading: "Path", cell: ({ path }) => path },
  ]);
  return `${text}\n${counted(rows.length, "revision")}.`;
}
