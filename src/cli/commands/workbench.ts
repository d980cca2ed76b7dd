import type { Command } from "commander";
import { CopydeskError } from "../../base/errors";
import { ageOf } from "../../base/phrases";
import { durationOf, moderationHistory, type ModerationHistory } from "../../desk/history/moderation-history";
import type { Work } from "../../desk/workbench/waiting";
import { SHELF_TITLES, SHELVES, workbench, type Workbench } from "../../desk/workbench/workbench";
import type { Invocation } from "../shell/invocation";
import { facts, table, type Column } from "../shell/table";

export function addWorkbenchCommands(program: Command, run: Invocation): void {
  program
    .command("workbench")
    .description("show who you are, what waits for you, and recent work")
    .option("--rows <n>", "the most rows in each list", "10")
    .action(async ({ rows }: { rows: string }) => {
      if (!/^[1-9]\d*$/.test(rows)) throw new CopydeskError("usage", "Give --rows a whole number, 1 or more.");
      const found = await workbench(await run.desk(), Number(rows));
      run.print(workbenchJson(found), () => workbenchText(found));
    });

  program
    .command("timeline <item>")
    .description("show an item's changes of state, and how long it stayed in each")
    .action(async (item: string) => {
      const found = await moderationHistory(await run.desk(), await run.itemPath(item));
      const json = found.changes.map(({ revision, by, from, to, message, seconds, current }) => ({
        revision,
        author: { name: by.name, email: by.email },
        date: dateOf(by.time),
        from: from?.id ?? null,
        to: to.id,
        seconds: seconds ?? null,
        current,
        message: message ?? null,
      }));
      run.print(json, () => timelineText(found));
    });
}

function dateOf(time: number): string {
  return new Date(time * 1000).toISOString();
}

function workbenchJson({ me, shelves, creatable }: Workbench): object {
  const row = ({ item: { path, title, state, published }, by, time, message }: Work): object => {
    return { path, title, state: state.id, published, by, date: dateOf(time), message };
  };
  const lists = SHELVES.map((id) => [id, { total: shelves[id].total, rows: shelves[id].rows.map(row) }] as const);
  return { me, ...Object.fromEntries(lists), create: creatable.map(({ id }) => id) };
}

function workbenchText({ me, shelves, creatable }: Workbench): string {
  const who = facts([
    ["Roles", me.roles.join(", ") || "none"],
    ["Sections", me.sections && (me.sections.join(", ") || "none")],
    ["May create", creatable.map(({ id }) => id).join(", ") || "nothing"],
  ]);
  const lists = SHELVES.map((id) => {
    const { total, rows } = shelves[id];
    if (total === 0) return `${SHELF_TITLES[id]}: none`;
    const columns: Column<Work>[] = [
      { heading: "Title", cell: ({ item }) => item.title, most: 40 },
      { heading: "State", cell: ({ item }) => item.state.label, most: 20 },
      { heading: "By", cell: ({ by }) => by, most: 20 },
      { heading: "When", cell: ({ time }) => ageOf(time) },
      { heading: "Path", cell: ({ item }) => item.path },
    ];
    if (id === "sentBack") columns.push({ heading: "Reason", cell: ({ message }) => message ?? "", most: 200 });
    return `${SHELF_TITLES[id]}: ${rows.length < total ? `${rows.length} of ` : ""}${total}\n${table(rows, columns)}`;
  });
  return [`${me.name} <${me.email}>\n${who}`, ...lists].join("\n\n");
}

function timelineText({ changes, totals }: ModerationHistory): string {
  const rows = table(changes, [
    { heading: "When (UTC)", cell: ({ by }) => dateOf(by.time).slice(0, 16).replace("T", " ") },
    { heading: "Who", cell: ({ by }) => by.name, most: 24 },
    { heading: "From", cell: ({ from }) => from?.label ?? "(new)" },
    { heading: "To", cell: ({ to }) => to.label },
    {
      heading: "Stayed",
      cell: ({ seconds, current }) =>
        seconds === undefined ? "(live version only)" : `${durationOf(seconds)}${current ? " so far" : ""}`,
    },
    { heading: "Message", cell: ({ message }) => message ?? "", most: 60 },
  ]);
  return `${rows}\n\nIn all:\n${facts(totals.map(({ state, seconds }) => [state.label, durationOf(seconds)]))}`;
}
