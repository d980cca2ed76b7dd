import type { Disposable, Uri } from "vscode";
import { workflowCharts } from "../../desk/workbench/workflows";
import { diagramMessage, type DiagramView } from "../../protocol/diagram";
import type { PageState } from "../../protocol/page";
import type { CommandRegistry } from "../shell/commands/registry";
import type { Site } from "../shell/sites/site";
import { Panel } from "../shell/webviews/panel";
import { sitePage } from "../shell/webviews/site-page";

export function addDiagram(registry: CommandRegistry, extension: Uri): Disposable {
  const { sites } = registry;
  let shown: Site | undefined;
  const render = (): Promise<PageState<DiagramView>> =>
    sitePage(sites, shown, (site, context) => ({ kind: "view", view: workflowCharts(context, site.items.values()) }));
  const options = { name: "diagram", title: "Workflow Diagram", messages: diagramMessage, render };
  const panel = new Panel(extension, { ...options, receive: () => undefined }, sites.onDidChange);
  registry.add("openDiagram", async () => {
    const site = await sites.choose();
    if (!site) return;
    shown = site;
    await panel.show();
  });
  return panel;
}
