import type { Disposable } from "vscode";
import type { Shell } from "../shell/shell";
import { addRevisionCommands } from "./commands";
import { showRevisionsTree } from "./revisions-tree";
import { addTimeline } from "./timeline-panel";

export function register({ active, registry, extensionUri }: Shell): Disposable[] {
  addRevisionCommands(registry);
  return [showRevisionsTree(active), addTimeline(registry, extensionUri)];
}
