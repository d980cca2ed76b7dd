import { commands, type Disposable, type Uri } from "vscode";
import { requireState } from "../../desk/items/transition";
import { checkMoves, columnsOf } from "../../desk/lists/board";
import { windowOf, type Window } from "../../desk/lists/query";
import { kindOf } from "../../desk/workbench/workflows";
import { boardMessage, type BoardMessage, type BoardView, type Card, type ColumnView } from "../../protocol/board";
import { takeStep } from "../items/transitions";
import { saved, type Registry } from "../shell/commands/registry";
import type { Site } from "../shell/sites/site";
import { Panel } from "../shell/webviews/panel";
import { begin, type Opening } from "./list-panel";
import { Inquiry, type Findings } from "./list-query";
import { rowView } from "./row-view";

const FIRST_CARDS: Window = { offset: 0, count: 16 };

export function addBoard(registry: Registry, extension: Uri): Disposable {
  const inquiry = new Inquiry();
  const shown = new Map<string, Window>();

  const viewOf = async ({ context, rows, filters }: Findings): Promise<BoardView> => {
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
        return (inquiry.query = { ...message.query, revisions: false });
      case "window":
        return shown.set(message.column, message);
      case "open":
        return commands.executeCommand("copydesk.open", { site: inquiry.site, path: message.path });
      case "bulk":
        return inquiry.actOn(message);
      case "move":
        return move(inquiry.site, message);
    }
  };
  const options = {
    name: "board",
    title: "Board",
    messages: boardMessage,
    render: () => inquiry.page(viewOf),
    receive,
  };
  const panel = new Panel(extension, options, registry.sites.onDidChange);
  registry.add("openBoard", async (opening?: Opening) => {
    if (await begin(registry, inquiry, { site: opening?.site })) await panel.show();
  });
  return panel;
}

async function move(site: Site, { path, seen, to }: Extract<BoardMessage, { kind: "move" }>): Promise<void> {
  site.requireOwnView();
  await site.refresh();
  const target = await saved({ site, item: await (await site.desk.begin()).load({ path, expect: seen }) });
  if (!target) return;
  const action = { kind: "transition", to: requireState(target.item, to) } as const;
  await takeStep(target, await (await site.desk.begin()).permit(target.item, action));
}
