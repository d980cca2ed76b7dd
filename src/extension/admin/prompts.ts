import { CancellationError, window } from "vscode";
import { CopydeskError } from "../../base/errors";
import type { Change } from "../../desk/admin/administer";
import type { Person } from "../../rules/model/people";
import type { Rules } from "../../rules/model/rules";
import type { Scheme, Section } from "../../rules/model/section";
import { email } from "../../rules/schema/parts";
import { confirm } from "../shell/messages/notifications";
import { withoutIcons } from "../shell/messages/plain-text";
import type { manifest } from "./manifest";

/** What a row of the Sections tree tells a command. */
export interface ClickedRow {
  readonly scheme?: Scheme;
  readonly section?: Section;
  readonly editor?: string;
  readonly role?: string;
}

export interface WizardContext {
  readonly rules: Rules;
  readonly person: Person;
  readonly clicked: ClickedRow;
}

/** Asks what a change needs. Escape at any question throws a `CancellationError`. */
export interface Wizard {
  /** The command's id after "copydesk.". */
  readonly name: keyof typeof manifest.commands;
  /** Open to those who may only assign sections. */
  readonly delegated?: boolean;
  ask(context: WizardContext): Promise<Change>;
}

export interface Choice<T> {
  readonly label: string;
  readonly description?: string;
  readonly picked?: boolean;
  readonly value: T;
}

export function choicesOf<T extends { id: string; label: string }>(things: Iterable<T>): Choice<T>[] {
  return [...things].map((value) => ({ label: value.label, description: value.id, value }));
}

export async function pick<T>(title: string, choices: readonly Choice<T>[]): Promise<T> {
  return answered(await window.showQuickPick(rows(title, choices), optionsFor(title))).value;
}

/** Asks only if there is more than one. */
export function pickUnlessOnly<T>(title: string, choices: readonly Choice<T>[]): Promise<T> {
  return choices.length === 1 && choices[0] ? Promise.resolve(choices[0].value) : pick(title, choices);
}

export async function pickAny<T>(title: string, choices: readonly Choice<T>[]): Promise<T[]> {
  const chosen = await window.showQuickPick(rows(title, choices), { ...optionsFor(title), canPickMany: true });
  return answered(chosen).map(({ value }) => value);
}

export async function pickSome<T>(title: string, choices: readonly Choice<T>[]): Promise<T[]> {
  const chosen = await pickAny(title, choices);
  return answered(chosen.length > 0 ? chosen : undefined);
}

export async function askText(
  title: string,
  value?: string,
  fault?: (text: string) => string | undefined,
): Promise<string> {
  const validateInput = (text: string): string | undefined =>
    text.trim() ? fault?.(text.trim()) : "This can't be blank.";
  return answered(await window.showInputBox({ ...optionsFor(title), value, validateInput })).trim();
}

export function askEmail(): Promise<string> {
  return askText(
    "The email address that git has for them",
    "",
    (text) => email.safeParse(text).error?.issues[0]?.message,
  );
}

export async function confirmRemoval(what: string, detail: string): Promise<void> {
  if (!(await confirm(`Remove ${what}?`, detail, "Remove"))) throw new CancellationError();
}

function optionsFor(title: string): { title: string; ignoreFocusOut: true; matchOnDescription: true } {
  return { title: withoutIcons(title), ignoreFocusOut: true, matchOnDescription: true };
}

function rows<T>(title: string, choices: readonly Choice<T>[]): Choice<T>[] {
  if (choices.length === 0) throw new CopydeskError("not-found", `${title} There is none to choose from.`);
  return choices.map((each) => ({
    ...each,
    label: withoutIcons(each.label),
    description: withoutIcons(each.description ?? ""),
  }));
}

function answered<T>(answer: T | undefined): T {
  if (answer === undefined) throw new CancellationError();
  return answer;
}
