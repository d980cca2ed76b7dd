import type { Disposable } from "vscode";
import type { Shell } from "../shell/shell";
import { addReviewCommand } from "./panel";

export function register({ active, registry, extensionUri }: Shell): Disposable[] {
  return [addReviewCommand(registry, active, extensionUri)];
}
