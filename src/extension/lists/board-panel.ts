import { commands, type Disposable, type Uri } from "vscode";
import { requireState } from "../../desk/items/transition";
import { checkMoves, columnsOf } from "../../desk/lists/board";
import { windowOf, type Window } from "../../desk/lists/query";
import { kindOf } from "../../desk/workbench/workflows";
import { boardMessage, type BoardMessage, type BoardView, type Card, type ColumnView } from "../../protocol/board";
import { runTransition } from "../items/transitions";
import type { CommandRegistry } from "../shell/commands/registry";
import { saveEditors } from "../shell/files/save-editors";
import type { Site } from "../shell/sites/site";
import { Panel } from "../shell/webviews/panel";
import { ListQuery, startQuery, type OpenOptions, type QueryResult } from "./list-query";
import { rowView } from "./row-view";

const FIRST_CARDS: Window = { offset: 0, count: 16 };

export function addBoard(registry: CommandRegistry, extension: Uri): Disposable {
  const listQuery = new ListQuery();
  const shown = new Map<string, Window>();

  const viewOf = async ({ context, rows, filters }: QueryResult): Promise<BoardView> => {
    const all = columnsOf(context.rules, rows);
    const columns: ColumnView[] = [];
    for (const { workflow, state, rows } of all) {
      const answer = windowOf(rows, shown.get(state.id) ?? FIRST_CARDS);
      const cards: Card[] = [];
      for (const row of answer.rows) {
        if (row.item)
          cards.push({ ...rowView(row), seen: row.item.seen, verdicts: await checkMoves(context, row.item, all) });
      }
      columns.push({ ...answer, rows: cards, id: state.id, label: state.label, kind: kindOf(workflow, state) });
    }
    return { filters, columns };
  };
  const receive = (message: BoardMessage): unknown => {
    switch (message.kind) {
      case "query":
        return (listQuery.query = { ...message.query, revisions: false });
      case "window":
        return shown.set(message.column, message);
      case "open":
        return commands.executeCommand("copydesk.open", { site: listQuery.site, path: message.path });
      case "bulk":
        return listQuery.runBulk(message);
      case "move":
        return move(listQuery.site, message);
    }
  };
  const options = {
    name: "board",
    title: "Board",
    messages: boardMessage,
    render: () => listQuery.page(viewOf),
    receive,
  };
  const panel = new Panel(extension, options, registry.sites.onDidChange);
  registry.add("openBoard", async (given?: OpenOptions) => {
    if (await startQuery(registry, listQuery, { site: given?.site })) await panel.show();
  });
  return panel;
}

async function move(site: Site, { path, seen, to }: Extract<BoardMessage, { kind: "move" }>): Promise<void> {
  site.requireOwnView();
  await site.refresh();
  const target = await saveEditors({ site, item: await (await site.desk.begin()).load({ path, expect: seen }) });
  if (!target) return;
  const action = { kind: "transition", to: requireState(target.item, to) } as const;
  await runTransition(target, await (await site.desk.begin()).permit(target.item, action));
}
