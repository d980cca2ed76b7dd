import { labelFor, listed } from "../../base/phrases";
import type { People, Person, Role } from "../model/people";
import { PLAIN_PERMISSIONS, TYPE_VERBS } from "../model/permission";
import type { ContentType } from "../model/rules";
import type { Workflow } from "../model/workflow";
import type { ConfigFile } from "../schema/config-file";
import { peopleSchema } from "../schema/files";

export function unknownRole(roles: ReadonlyMap<string, Role>, role: string): string {
  const fix = roles.size > 0 ? `, or use ${listed([...roles.keys()], "or", 20)}` : "";
  return `There is no role "${role}". Add it under "roles" in people.yml${fix}.`;
}

export function readPeople(
  file: ConfigFile,
  types: ReadonlyMap<string, ContentType>,
  workflows: ReadonlyMap<string, Workflow>,
): People {
  const source = file.read(peopleSchema);
  const roles = new Map<string, Role>();
  for (const [id, role] of Object.entries(source?.roles ?? {})) {
    const can = (role?.can ?? []).map((entry) => entry.trim().replace(/\s+/g, " "));
    can.forEach((entry, index) => {
      const fault = permissionFault(entry, types, workflows);
      if (fault) file.report(["roles", id, "can", index], fault);
    });
    roles.set(id, { id, label: role?.label ?? labelFor(id), can: new Set(can) });
  }
  const byAddress = new Map<string, Person>();
  for (const [email, entry] of Object.entries(source?.people ?? {})) {
    const addresses = [...new Set([email, ...(entry?.emails ?? [])].map((address) => address.toLowerCase()))];
    const own = (entry?.roles ?? []).flatMap((role, index) => {
      if (!roles.has(role)) file.report(["people", email, "roles", index], unknownRole(roles, role));
      return roles.get(role) ?? [];
    });
    const person: Person = {
      name: entry?.name ?? email,
      email: email.toLowerCase(),
      addresses,
      roles: own,
      keys: entry?.keys,
      logins: entry?.logins?.map((login) => login.toLowerCase()),
    };
    for (const address of addresses) {
      if (byAddress.has(address)) file.report(["people", email], `${address} is listed twice. Keep one of the two.`);
      byAddress.set(address, person);
    }
  }
  return { restricted: true, roles, byAddress };
}

/** Why an entry of a role's `can` list is not a permission, with the fix. */
function permissionFault(
  entry: string,
  types: ReadonlyMap<string, ContentType>,
  workflows: ReadonlyMap<string, Workflow>,
): string | undefined {
  if (entry === "*" || entry === "transition *" || PLAIN_PERMISSIONS.some((plain) => plain === entry)) return undefined;
  const unknown = (kind: string, name: string, known: Iterable<string>): string | undefined => {
    const names = [...new Set(known), "*"];
    return names.includes(name) ? undefined : `There is no ${kind} "${name}". Use ${listed(names, "or", 20)}.`;
  };
  const verb = TYPE_VERBS.find((candidate) => entry.startsWith(`${candidate} `));
  if (verb) return unknown("type", entry.slice(verb.length + 1), types.keys());
  const [, workflow, transition] = /^transition (\S+)\.(\S+)$/.exec(entry) ?? [];
  if (workflow && transition) {
    const meant = [...workflows.values()].filter(({ id }) => workflow === "*" || workflow === id);
    const transitions = meant.flatMap((each) => each.transitions.map(({ id }) => id));
    return unknown("workflow", workflow, workflows.keys()) ?? unknown("transition", transition, transitions);
  }
  const forms = [...TYPE_VERBS.map((each) => `${each} <type>`), "transition <workflow>.<id>", ...PLAIN_PERMISSIONS];
  return `"${entry}" is not a permission. Use ${listed(forms, "or", 30)}.`;
}
