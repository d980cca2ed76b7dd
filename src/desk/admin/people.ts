import { CopydeskError } from "../../base/errors";
import { labelFor } from "../../base/phrases";
import { keysOfSection } from "../../rules/config/lint";
import { EVERYONE, hasAddress, personFor } from "../../rules/model/people";
import type { SectionSource } from "../../rules/schema/sections";
import type { Change, Editing } from "./administer";
import { idAndLabel, requireNamed, type ConfigEdit } from "./config-edit";

/** What to put into a list and what to take out of it. */
export interface Amendment {
  readonly add?: readonly string[];
  readonly remove?: readonly string[];
}

const ADMIN = "admin";

export function addRole(name: string, settings: { label?: string; can?: string[] } = {}): Change {
  return (editing) => {
    const [id, label] = idAndLabel(name, settings);
    peopleFile(editing).add(["roles", id], { label, can: settings.can ?? [] });
    return `Add the role ${label ?? labelFor(id)}`;
  };
}

/** The amendment is of its permissions. */
export function setRole(name: string, { label, add = [], remove = [] }: Amendment & { label?: string }): Change {
  return (editing) => {
    const role = requireNamed("role", editing.rules.people.roles.values(), name);
    const unlisted = remove.find((permission) => !role.can.has(permission));
    if (unlisted !== undefined) {
      const message = `${role.label} does not list "${unlisted}". If a wider permission gives it, take that one away.`;
      throw new CopydeskError("not-found", message);
    }
    const file = peopleFile(editing);
    if (label !== undefined) file.set(["roles", role.id, "label"], label);
    file.amend(["roles", role.id, "can"], add, (entry) => remove.includes(entry.trim().replace(/\s+/g, " ")));
    return `Change the role ${role.label}`;
  };
}

/** Its members and its grants lose it. What people hold in their own name stays. */
export function removeRole(name: string): Change {
  return (editing) => {
    const { id, label } = requireNamed("role", editing.rules.people.roles.values(), name);
    const file = peopleFile(editing);
    for (const email of file.keysAt(["people"])) {
      const member = personFor(editing.rules.people, email).roles.some((role) => role.id === id);
      if (member) file.amend(["people", email, "roles"], [], (role) => role === id);
    }
    file.set(["roles", id], undefined);
    dropGrants(editing, "roles", (role) => role === id);
    return `Remove the role ${label}`;
  };
}

/** Lists the person if need be. The amendment is of their roles. */
export function setPerson(email: string, settings: Amendment & { name?: string; emails?: readonly string[] }): Change {
  return (editing) => {
    const { people } = editing.rules;
    const file = peopleFile(editing);
    const listedAs = keyOfPerson(editing, email);
    const keys = ["people", listedAs ?? email.trim().toLowerCase()];
    const roles = [...people.roles.values(), ...(people.restricted ? [] : [{ id: ADMIN, label: ADMIN }])];
    const ids = (names: readonly string[] = []): string[] => names.map((name) => requireNamed("role", roles, name).id);
    const [add, remove] = [ids(settings.add), ids(settings.remove)];
    if (listedAs === undefined) file.add(keys, { name: settings.name, roles: add });
    if (settings.name !== undefined) file.set([...keys, "name"], settings.name);
    file.amend([...keys, "roles"], add, (role) => remove.includes(role));
    file.amend([...keys, "emails"], settings.emails ?? []);
    return `${listedAs === undefined ? "Add" : "Change"} the person ${keys[1]}`;
  };
}

/** Their grants go too. */
export function removePerson(email: string): Change {
  return (editing) => {
    const person = personFor(editing.rules.people, email);
    const key = keyOfPerson(editing, email);
    if (key === undefined)
      throw new CopydeskError("not-found", `people.yml does not list ${email}. Check the address.`);
    editing.files["people.yml"].set(["people", key], undefined);
    dropGrants(editing, "editors", (address) => hasAddress(person, address));
    return `Remove the person ${person.email}`;
  };
}

/** The first people.yml ends everyone's right to do everything, so whoever makes it becomes the administrator. */
function peopleFile({ files, person }: Editing): ConfigEdit {
  const file = files["people.yml"];
  if (file.text !== undefined) return file;
  file.text = `# Who may do what. The role "${EVERYONE}" applies to all, listed or not.\nroles:\n  ${ADMIN}:\n    label: Administrator\n    can: ["*"]\n  ${EVERYONE}:\n    can: []\n`;
  file.add(["people", person.email], { name: person.name, roles: [ADMIN] });
  return file;
}

function keyOfPerson({ files, rules }: Editing, email: string): string | undefined {
  const person = personFor(rules.people, email);
  return files["people.yml"].keysAt(["people"]).find((key) => hasAddress(person, key));
}

function dropGrants({ files, rules }: Editing, list: "editors" | "roles", drop: (entry: string) => boolean): void {
  const visit = (source: SectionSource | null, keys: string[]): void => {
    if (source?.[list]?.some(drop)) files["sections.yml"].amend([...keys, list], [], drop);
    for (const [key, child] of Object.entries(source?.children ?? {})) visit(child, [...keys, "children", key]);
  };
  for (const { source, root } of rules.schemes) visit(source, keysOfSection(root));
}
