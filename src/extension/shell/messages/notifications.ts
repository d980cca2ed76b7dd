import { commands, window } from "vscode";
import { asCopydeskError, type ErrorCode } from "../../../base/errors";
import { withoutLinks } from "./plain-text";
import { ViewOnlyError } from "./view-only-error";

/** Buttons by their titles. */
export type Offers = Readonly<Record<string, () => unknown>>;

const CHECK: Offers = { "Check Permissions": () => commands.executeCommand("copydesk.checkPermissions") };
const STOP: Offers = { "Stop Viewing As": () => commands.executeCommand("copydesk.stopViewingAs") };

const WAYS_OUT: Partial<Record<ErrorCode, Offers>> = {
  "not-permitted": CHECK,
  "outside-section": CHECK,
  "no-identity": { "Set Name and Email": () => commands.executeCommand("copydesk.setIdentity") },
  "not-set-up": { "Set Up Copydesk": () => commands.executeCommand("copydesk.setUp") },
  "invalid-config": { "Open Configuration": () => commands.executeCommand("copydesk.openConfiguration") },
};

/** The engine's message without its hints for the command line, which buttons replace here. */
export function messageOf(error: unknown): string {
  return asCopydeskError(error).message.replace(
    / \((?:"copydesk [^"]*"|--[a-z]+)\)| Run:? "?(?:git|copydesk) .*$/g,
    "",
  );
}

export function tell(message: string, offers: Offers = {}): void {
  answer(window.showInformationMessage(withoutLinks(message), ...Object.keys(offers)), offers);
}

export function warn(message: string, offers: Offers = {}): void {
  answer(window.showWarningMessage(withoutLinks(message), ...Object.keys(offers)), offers);
}

export function showError(error: unknown, extra: Offers = {}): void {
  const ways = error instanceof ViewOnlyError ? STOP : { ...WAYS_OUT[asCopydeskError(error).code], ...extra };
  // Without a button, VS Code cuts the message off after its first line.
  const offers = Object.keys(ways).length > 0 ? ways : { OK: () => undefined };
  answer(window.showErrorMessage(withoutLinks(messageOf(error)), ...Object.keys(offers)), offers);
}

export async function confirm(question: string, detail: string, button: string): Promise<boolean> {
  return (await window.showWarningMessage(question, { modal: true, detail }, button)) === button;
}

/**
 * Nothing waits for a notification, which may stay unanswered for ever. One that fails, as all do once the window has
 * closed, must not be reported with another.
 */
function answer(choice: Thenable<string | undefined>, offers: Offers): void {
  Promise.resolve(choice)
    .catch(() => undefined)
    .then((title) => (title === undefined ? undefined : offers[title]?.()))
    .catch(showError);
}
