import type { Disposable } from "vscode";
import type { Shell } from "../shell/shell";
import { addAliasCommands } from "./commands";

export function register({ registry }: Shell): Disposable[] {
  return [addAliasCommands(registry)];
}
