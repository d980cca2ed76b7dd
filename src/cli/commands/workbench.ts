import type { Command } from "commander";
import { CopydeskError } from "../../base/errors";
import { ageOf } from "../../base/phrases";
import type { Work } from "../../desk/workbench/waiting";
import { SHELF_TITLES, SHELVES, workbench, type Workbench } from "../../desk/workbench/workbench";
import { isoDate } from "../shell/dates";
import { HELP_GROUP } from "../shell/help-groups";
import type { Invocation } from "../shell/invocation";
import { keyValueList, table, type Column } from "../shell/table";

export function register(program: Command, run: Invocation): void {
  program.commandsGroup(HELP_GROUP.look);
  program
    .command("workbench")
    .description("show who you are, what waits for you, and recent work")
    .option("--rows <n>", "the most rows in each list", "10")
    .action(async ({ rows }: { rows: string }) => {
      if (!/^[1-9]\d*$/.test(rows)) throw new CopydeskError("usage", "Give --rows a whole number, 1 or more.");
      const found = await workbench(await run.desk(), Number(rows));
      run.print(workbenchJson(found), () => workbenchText(found));
    });
}

function workbenchJson({ me, shelves, creatable }: Workbench): object {
  const row = ({ item: { path, title, state, published }, by, time, message }: Work): object => {
    return { path, title, state: state.id, published, by, date: isoDate(time), message };
  };
  const lists = SHELVES.map((id) => [id, { total: shelves[id].total, rows: shelves[id].rows.map(row) }] as const);
  return { me, ...Object.fromEntries(lists), create: creatable.map(({ id }) => id) };
}

function workbenchText({ me, shelves, creatable }: Workbench): string {
  const who = keyValueList([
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
