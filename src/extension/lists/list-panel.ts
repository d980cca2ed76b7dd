import { isDeepStrictEqual } from "node:util";
import { commands, Uri, window, workspace, type Disposable } from "vscode";
import { counted } from "../../base/phrases";
import { administer } from "../../desk/admin/administer";
import { csvOf, rowJson } from "../../desk/lists/export";
import { windowOf, type Window } from "../../desk/lists/query";
import type { Row } from "../../desk/lists/row";
import { listNamed, removeList, requireList, saveList } from "../../desk/lists/saved";
import { listMessage, type ListMessage, type ListView } from "../../protocol/list";
import { holds } from "../../rules/model/people";
import type { Query } from "../../rules/schema/lists";
import type { CommandRegistry } from "../shell/commands/registry";
import { revisionUri } from "../shell/files/uris";
import { confirm, showInfo } from "../shell/messages/notifications";
import { quoted } from "../shell/messages/plain-text";
import { Site } from "../shell/sites/site";
import { Panel } from "../shell/webviews/panel";
import { ListQuery, startQuery, type OpenOptions, type QueryResult } from "./list-query";
import { rowView } from "./row-view";

export function addList(registry: CommandRegistry, extension: Uri): Disposable {
  const listQuery = new ListQuery();
  let shown: Window = { offset: 0, count: 50 };

  const viewOf = ({ context: { rules, person }, rows, filters }: QueryResult): ListView => {
    const answer = windowOf(rows, shown);
    return {
      ...answer,
      rows: answer.rows.map(rowView),
      filters,
      saved: rules.lists.map(({ id, label }) => ({ value: id, label })),
      current: rules.lists.find(({ query }) => isDeepStrictEqual({ ...query }, { ...filters.query }))?.id,
      maySave: holds(person, "administer"),
    };
  };
  const receive = async (message: ListMessage): Promise<unknown> => {
    const { site } = listQuery;
    switch (message.kind) {
      case "query":
        return (listQuery.query = message.query);
      case "window":
        return (shown = message);
      case "show":
        return listQuery.begin(site, message.id ? requireList((await site.desk.begin()).rules, message.id).query : {});
      case "open":
        return open(
          site,
          (await listQuery.rows()).find(({ key }) => key === message.key),
        );
      case "bulk":
        return listQuery.runBulk(message);
      case "export":
        return exportRows(site, await listQuery.rows(), listQuery.query);
      case "save":
        return save(site, listQuery.query);
      case "remove":
        return remove(site, message.id);
    }
  };
  const options = {
    name: "list",
    title: "Lists",
    messages: listMessage,
    render: () => listQuery.page(viewOf),
    receive,
  };
  const panel = new Panel(extension, options, registry.sites.onDidChange);
  registry.add("openList", async (given?: OpenOptions) => {
    if (await startQuery(registry, listQuery, given)) await panel.show();
  });
  return panel;
}

async function open(site: Site, row: Row | undefined): Promise<void> {
  if (!row) return;
  const { path, revision, title, state } = row;
  if (!revision) return commands.executeCommand("copydesk.open", { site, path });
  await commands.executeCommand("vscode.open", revisionUri(site, path, revision.oid), {}, `${title} (${state.label})`);
}

async function exportRows(site: Site, rows: readonly Row[], { revisions }: Query): Promise<void> {
  const formats = [
    { label: "CSV", description: "for a spreadsheet", ending: "csv" },
    { label: "JSON", description: "for a program", ending: "json" },
  ];
  const what = counted(rows.length, revisions ? "revision" : "item");
  const format = await window.showQuickPick(formats, { title: `Export ${what}` });
  const file =
    format &&
    (await window.showSaveDialog({
      title: "Save the list",
      // Beside the site, since the titles of drafts have no place in it.
      defaultUri: Uri.file(`${site.root}-${revisions ? "revisions" : "items"}.${format.ending}`),
      filters: { [format.label]: [format.ending] },
    }));
  if (!format || !file) return;
  // Excel reads UTF-8 only after a byte order mark.
  const text =
    format.ending === "csv"
      ? `\ufeff${csvOf(rows, revisions)}`
      : `${JSON.stringify(rows.map(rowJson), undefined, 2)}\n`;
  await workspace.fs.writeFile(file, Buffer.from(text));
  showInfo(`Exported ${what} to ${file.fsPath}.`);
}

async function save(site: Site, query: Query): Promise<void> {
  const name = await window.showInputBox({ title: "Save this list for everyone", placeHolder: "Its name" });
  if (name === undefined) return;
  const old = listNamed((await site.desk.begin()).rules, name);
  if (old && !(await confirm(`Replace the list ${quoted(old.label)}?`, "It changes for everyone.", "Replace"))) return;
  await site.run((desk) => administer(desk, saveList(name, query)));
  showInfo(`The list ${quoted(name.trim())} is saved.`);
}

async function remove(site: Site, id: string): Promise<void> {
  const { label } = requireList((await site.desk.begin()).rules, id);
  if (!(await confirm(`Remove the list ${quoted(label)}?`, "It goes for everyone. Its items stay.", "Remove"))) return;
  await site.run((desk) => administer(desk, removeList(id)));
}
