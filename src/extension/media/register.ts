import type { Disposable } from "vscode";
import type { Shell } from "../shell/shell";
import { showFilesTree } from "./files-tree";
import { addInsertCommands } from "./insert";

export function register({ sites, registry }: Shell): Disposable[] {
  return [addInsertCommands(registry), showFilesTree(sites)];
}
