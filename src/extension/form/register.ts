import type { Disposable } from "vscode";
import type { Shell } from "../shell/shell";
import { addSidebar } from "./sidebar";

export function register({ active, registry, extensionUri }: Shell): Disposable[] {
  return [addSidebar(registry, active, extensionUri)];
}
