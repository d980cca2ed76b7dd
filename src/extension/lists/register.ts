import type { Disposable } from "vscode";
import type { Shell } from "../shell/shell";
import { addBoard } from "./board-panel";
import { addList } from "./list-panel";
import { showListsTree } from "./lists-tree";

export function register({ sites, registry, extensionUri }: Shell): Disposable[] {
  return [addList(registry, extensionUri), addBoard(registry, extensionUri), showListsTree(sites)];
}
