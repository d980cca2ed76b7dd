import { commands, type Disposable, type Uri } from "vscode";
import { stale } from "../../desk/core/context";
import type { ShelfId } from "../../desk/workbench/workbench";
import type { PageState } from "../../protocol/page";
import { workbenchMessage, type RowAction, type WorkbenchMessage, type WorkbenchView } from "../../protocol/workbench";
import type { CommandRegistry } from "../shell/commands/registry";
import type { Site } from "../shell/sites/site";
import { Panel } from "../shell/webviews/panel";
import { sitePage } from "../shell/webviews/site-page";
import { workbenchView } from "./view";

const COMMANDS: Readonly<Record<RowAction, string>> = {
  open: "open",
  review: "review",
  submit: "submit",
  sendBack: "sendBack",
  publish: "publish",
  changeState: "changeState",
  history: "openTimeline",
};

const NOBODY: PageState<WorkbenchView> = {
  kind: "empty",
  heading: "Copydesk doesn't know who you are yet",
  detail: "Give your name and email address with “Set Name and Email…” in the Workflow view's menu.",
};

export function addWorkbench(registry: CommandRegistry, extension: Uri): Disposable {
  const { sites } = registry;
  const grown = new Map<ShelfId, number>();
  let shown: Site | undefined;

  const render = (): Promise<PageState<WorkbenchView>> =>
    sitePage(sites, shown, async (site, context) =>
      site.identity ? { kind: "view", view: await workbenchView(site, context, grown) } : NOBODY,
    );

  const receive = async (message: WorkbenchMessage): Promise<unknown> => {
    const site = shown;
    if (!site) return;
    if (message.kind === "more") return grown.set(message.shelf, (grown.get(message.shelf) ?? 0) + 1);
    if (message.kind === "go") return commands.executeCommand(`copydesk.${message.to}`);
    if (message.kind === "create") return commands.executeCommand("copydesk.newContentOfType", site, message.type);
    const item = await site.find(message.path);
    if (!item) throw stale(message.path, "was moved or removed");
    // A decision is about the revision that the row showed, even if the site has been read again since.
    const target = { site, item: { ...item, seen: message.seen } };
    return commands.executeCommand(`copydesk.${COMMANDS[message.action]}`, target);
  };

  const options = { name: "workbench", title: "My Workbench", messages: workbenchMessage, render, receive };
  const panel = new Panel(extension, options, sites.onDidChange);
  registry.add("openWorkbench", async () => {
    const site = await sites.choose();
    if (!site) return;
    shown = site;
    grown.clear();
    await panel.show();
  });
  return panel;
}
