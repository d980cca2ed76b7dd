import type { Disposable } from "vscode";
import type { Shell } from "../shell/shell";
import { addDiagram } from "./diagram-panel";
import { addWorkbench } from "./panel";
import { showWorkflowTree } from "./workflow-tree";

export function register({ sites, registry, extensionUri }: Shell): Disposable[] {
  return [showWorkflowTree(sites), addWorkbench(registry, extensionUri), addDiagram(registry, extensionUri)];
}
