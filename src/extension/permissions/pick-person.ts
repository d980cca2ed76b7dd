import { QuickPickItemKind, window, type QuickPickItem } from "vscode";
import type { Who } from "../../desk/permissions/can";
import { everyoneListed, personFor } from "../../rules/model/people";
import type { Rules } from "../../rules/model/rules";
import { email as emailSchema } from "../../rules/schema/parts";
import { withoutIcons } from "../shell/messages/plain-text";

type Pick = QuickPickItem & { who?: Who };

/** A person whom the configuration names, a role, or any other address. */
export async function pickPerson(
  { people, schemes }: Rules,
  title: string,
  offerMe: boolean,
): Promise<Who | undefined> {
  const granted = schemes.flatMap(({ sections }) => sections.flatMap(({ editors }) => [...editors]));
  const known = [...everyoneListed(people), ...granted.map((email) => personFor(people, email))];
  const picks: Pick[] = [
    ...(offerMe ? [{ label: "Me", who: {} }] : []),
    { label: "People", kind: QuickPickItemKind.Separator },
    ...[...new Map(known.map((person) => [person.email, person])).values()].map(({ name, email }) => ({
      label: withoutIcons(name),
      description: withoutIcons(email),
      who: { as: email },
    })),
    { label: "Another address…" },
    { label: "Roles", kind: QuickPickItemKind.Separator },
    ...[...people.roles.values()].map(({ id, label }) => ({
      label: withoutIcons(`Role: ${label}`),
      who: { role: id },
    })),
  ];
  const pick = await window.showQuickPick(picks, { title, placeHolder: "Who?", matchOnDescription: true });
  if (!pick || pick.who) return pick?.who;
  const address = await window.showInputBox({
    title,
    placeHolder: "Their email address",
    validateInput: (value) => emailSchema.safeParse(value.trim()).error?.issues[0]?.message,
  });
  return address === undefined ? undefined : { as: address.trim() };
}
