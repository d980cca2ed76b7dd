import type { Disposable } from "vscode";
import type { Shell } from "../shell/shell";
import { addPreviewCommand } from "./panel";

export function register({ registry }: Shell): Disposable[] {
  return [addPreviewCommand(registry)];
}
