import type { Disposable } from "vscode";
import type { Shell } from "../shell/shell";
import { addNoteCommands } from "./commands";

export function register({ registry }: Shell): Disposable[] {
  return [addNoteCommands(registry)];
}
