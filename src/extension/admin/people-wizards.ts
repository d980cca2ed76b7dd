import { addRole, removePerson, removeRole, setPerson, setRole, type Amendment } from "../../desk/admin/people";
import { EVERYONE, everyoneListed, type Person } from "../../rules/model/people";
import { PLAIN_PERMISSIONS, TYPE_VERBS } from "../../rules/model/permission";
import type { Rules } from "../../rules/model/rules";
import { askEmail, askText, choicesOf, confirmRemoval, pick, pickAny, type Wizard } from "./prompts";

export const PEOPLE_WIZARDS: readonly Wizard[] = [
  {
    name: "addPerson",
    async ask({ rules }) {
      const [email, name] = [await askEmail(), await askText("Their name")];
      return setPerson(email, { name, add: (await askRoles(rules, [])).add });
    },
  },
  {
    name: "changePerson",
    async ask({ rules }) {
      const { email, roles } = await pickPerson(rules, "Whose roles?");
      return setPerson(
        email,
        await askRoles(
          rules,
          roles.map(({ id }) => id).filter((id) => id !== EVERYONE),
        ),
      );
    },
  },
  {
    name: "removePerson",
    async ask({ rules }) {
      const { name, email } = await pickPerson(rules, "Remove whom?");
      await confirmRemoval(name, "They lose their roles and sections. Their revisions stay.");
      return removePerson(email);
    },
  },
  {
    name: "addRole",
    async ask({ rules }) {
      const name = await askText("The new role's name");
      return addRole(name, { can: [...((await askPermissions(rules, [])).add ?? [])] });
    },
  },
  {
    name: "changeRole",
    async ask({ rules }) {
      const { id, can } = await pick("Change which role?", choicesOf(rules.people.roles.values()));
      return setRole(id, await askPermissions(rules, rules.people.restricted ? [...can] : []));
    },
  },
  {
    name: "removeRole",
    async ask({ rules }) {
      const { id, label } = await pick("Remove which role?", choicesOf(rules.people.roles.values()));
      await confirmRemoval(label, "Its members lose what it gives. Sections granted to them by name stay.");
      return removeRole(id);
    },
  },
];

function pickPerson({ people }: Rules, title: string): Promise<Person> {
  return pick(
    title,
    everyoneListed(people).map((value) => ({ label: value.name, description: value.email, value })),
  );
}

async function askRoles({ people }: Rules, held: readonly string[]): Promise<Amendment> {
  const roles = [...people.roles.values()].filter(({ id }) => id !== EVERYONE);
  if (roles.length === 0) return {};
  const choices = roles.map(({ id, label }) => ({ label, picked: held.includes(id), value: id }));
  return amendment(held, await pickAny("Which roles do they have?", choices));
}

async function askPermissions({ types, workflows }: Rules, held: readonly string[]): Promise<Amendment> {
  const offered = new Set([
    ...held,
    ...TYPE_VERBS.flatMap((verb) => ["*", ...types.keys()].map((type) => `${verb} ${type}`)),
    ...[...workflows.values()].flatMap(({ id, transitions }) =>
      ["*", ...transitions.map((each) => each.id)].map((each) => `transition ${id}.${each}`),
    ),
    ...PLAIN_PERMISSIONS,
    "*",
  ]);
  const choices = [...offered].map((value) => ({
    label: value,
    description: value === "*" ? "everything" : value.includes("*") ? "all of them" : undefined,
    picked: held.includes(value),
    value,
  }));
  return amendment(held, await pickAny("What may the role do?", choices));
}

function amendment(held: readonly string[], wanted: readonly string[]): Amendment {
  return { add: wanted, remove: held.filter((each) => !wanted.includes(each)) };
}
