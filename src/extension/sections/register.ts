import type { Disposable } from "vscode";
import type { Shell } from "../shell/shell";
import { addSectionCommands } from "./commands";
import { showSectionsTree } from "./sections-tree";

export function register({ sites, registry }: Shell): Disposable[] {
  addSectionCommands(registry);
  return [showSectionsTree(sites)];
}
