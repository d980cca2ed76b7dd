import { commands, type Disposable } from "vscode";
import type { CopydeskError } from "../../base/errors";
import { addRemedy, type Buttons } from "../shell/messages/notifications";
import { ViewOnlyError } from "../shell/messages/view-only-error";
import type { Shell } from "../shell/shell";
import { addPermissionCommands } from "./commands";
import { PermissionsPage } from "./permissions-page";
import { showViewAsStatus } from "./view-as-status";

function offerToCheck({ code }: CopydeskError, command: string, ...args: unknown[]): Buttons | undefined {
  if (code !== "not-permitted" && code !== "outside-section") return undefined;
  return { "Check Permissions": () => commands.executeCommand(command, ...args) };
}

export function register({ sites, registry }: Shell): Disposable[] {
  const page = new PermissionsPage();
  addPermissionCommands(registry, page);
  registry.addItemRemedy((error, place) => offerToCheck(error, "copydesk.explainPermissions", place));
  const remedy = addRemedy((error) =>
    error instanceof ViewOnlyError
      ? { "Stop Viewing As": () => commands.executeCommand("copydesk.stopViewingAs") }
      : offerToCheck(error, "copydesk.checkPermissions"),
  );
  return [page, remedy, showViewAsStatus(sites)];
}
