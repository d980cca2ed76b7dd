import type { Disposable } from "vscode";
import type { Shell } from "../shell/shell";
import { addScheduleCommand } from "./commands";
import { showSchedules } from "./status-bar";

export function register({ active, registry }: Shell): Disposable[] {
  addScheduleCommand(registry);
  return [showSchedules(active)];
}
