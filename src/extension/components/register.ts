import type { Disposable } from "vscode";
import type { Shell } from "../shell/shell";
import { addComponentCommands } from "./commands";

export function register({ registry }: Shell): Disposable[] {
  return [addComponentCommands(registry)];
}
