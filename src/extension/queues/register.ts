import type { Disposable } from "vscode";
import type { Shell } from "../shell/shell";
import { showQueues } from "./queues-tree";

export function register({ registry }: Shell): Disposable[] {
  return [showQueues(registry)];
}
