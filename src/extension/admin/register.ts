import type { Disposable } from "vscode";
import type { Shell } from "../shell/shell";
import { addAdminCommands } from "./commands";
import { showConfigurationProblems } from "./configuration-problems";

export function register({ sites, registry }: Shell): Disposable[] {
  addAdminCommands(registry);
  return [showConfigurationProblems(sites)];
}
