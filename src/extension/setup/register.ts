import { commands, type Disposable } from "vscode";
import type { ErrorCode } from "../../base/errors";
import { addRemedy, type Buttons } from "../shell/messages/notifications";
import type { Shell } from "../shell/shell";
import { addSetupCommands } from "./commands";

const REMEDIES: Partial<Record<ErrorCode, Buttons>> = {
  "no-identity": { "Set Name and Email": () => commands.executeCommand("copydesk.setIdentity") },
  "not-set-up": { "Set Up Copydesk": () => commands.executeCommand("copydesk.setUp") },
  "invalid-config": { "Open Configuration": () => commands.executeCommand("copydesk.openConfiguration") },
};

export function register({ registry }: Shell): Disposable[] {
  addSetupCommands(registry);
  return [addRemedy(({ code }) => REMEDIES[code])];
}
