import { commands, Disposable, window } from "vscode";
import { asCopydeskError, type CopydeskError } from "../../../base/errors";
import { logFailure } from "../../../base/log";
import { withoutLinks } from "./plain-text";
import { ViewOnlyError } from "./view-only-error";

/** Buttons by their titles. */
export type Buttons = Readonly<Record<string, () => unknown>>;

/** The buttons that lead out of an error, if it knows any. */
type Remedy = (error: CopydeskError) => Buttons | undefined;

const remedies = new Set<Remedy>();

export function addRemedy(remedy: Remedy): Disposable {
  remedies.add(remedy);
  return new Disposable(() => remedies.delete(remedy));
}

/** The engine's message without its hints for the command line, which buttons replace here. */
export function messageOf(error: unknown): string {
  return asCopydeskError(error).message.replace(
    / \((?:"copydesk [^"]*"|--[a-z]+)\)| Run:? "?(?:git|copydesk) .*$/g,
    "",
  );
}

export function showInfo(message: string, buttons: Buttons = {}): void {
  answer(window.showInformationMessage(withoutLinks(message), ...Object.keys(buttons)), buttons);
}

export function showWarning(message: string, buttons: Buttons = {}): void {
  answer(window.showWarningMessage(withoutLinks(message), ...Object.keys(buttons)), buttons);
}

/** Logs the error, and shows it with the features' remedies, the `extra` buttons and Show Log. */
export function showError(error: unknown, extra: Buttons = {}): void {
  logFailure(error);
  const buttons: Buttons = Object.assign(
    {},
    ...[...remedies].map((remedy) => remedy(asCopydeskError(error))),
    // Nothing else can help until the person is themselves again.
    error instanceof ViewOnlyError ? {} : extra,
    { "Show Log": () => commands.executeCommand("copydesk.showLog") },
  );
  answer(window.showErrorMessage(withoutLinks(messageOf(error)), ...Object.keys(buttons)), buttons);
}

export async function confirm(question: string, detail: string, button: string): Promise<boolean> {
  return (await window.showWarningMessage(question, { modal: true, detail }, button)) === button;
}

/**
 * Nothing waits for a notification, which may stay unanswered for ever. One that fails, as all do once the window has
 * closed, must not be reported with another.
 */
function answer(choice: Thenable<string | undefined>, buttons: Buttons): void {
  Promise.resolve(choice)
    .catch(() => undefined)
    .then((title) => (title === undefined ? undefined : buttons[title]?.()))
    .catch(showError);
}
