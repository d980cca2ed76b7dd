import { labelFor, listed } from "../../base/phrases";
import type { ContentType } from "../config/read-types";
import type { ConfigFile } from "../schema/config-file";
import { peopleSchema } from "../schema/files";
import { permissionFault, spellingsOf, type Permission } from "./permission";
import type { Workflow } from "./workflow";

export const EVERYONE = "everyone";

export interface Role {
  readonly id: string;
  readonly label: string;
  readonly can: ReadonlySet<string>;
}

export interface Person {
  readonly name: string;
  /** The address under which people.yml lists them, in lower case like all of `addresses`. */
  readonly email: string;
  readonly addresses: readonly string[];
  readonly roles: readonly Role[];
  /** Their names on the git server, in lower case. */
  readonly logins?: readonly string[] | undefined;
  /** The SSH public keys that they sign with. */
  readonly keys?: readonly string[] | undefined;
  /** Set when someone else is asking about them, so that findings do not call them "you". */
  readonly absent?: boolean;
}

export interface People {
  /** False without people.yml, when everyone may do everything. */
  readonly restricted: boolean;
  readonly roles: ReadonlyMap<string, Role>;
  readonly byAddress: ReadonlyMap<string, Person>;
}

export const UNRESTRICTED: People = {
  restricted: false,
  roles: new Map([[EVERYONE, { id: EVERYONE, label: "Everyone", can: new Set(["*"]) }]]),
  byAddress: new Map(),
};

/** Whoever has this address, with all their roles. Someone who is not listed has only the role "everyone". */
export function personFor(people: People, email: string, name = email): Person {
  const address = email.trim().toLowerCase();
  const person = people.byAddress.get(address) ?? { name, email: address, addresses: [address], roles: [] };
  const everyone = people.roles.get(EVERYONE);
  return everyone && !person.roles.includes(everyone) ? { ...person, roles: [...person.roles, everyone] } : person;
}

export function everyoneListed(people: People): Person[] {
  return [...new Set(people.byAddress.values())].map(({ email }) => personFor(people, email));
}

export function hasAddress(person: Person, email: string | undefined): boolean {
  return email !== undefined && person.addresses.includes(email.toLowerCase());
}

export function rolesWith(roles: Iterable<Role>, permission: Permission): Role[] {
  const spellings = spellingsOf(permission);
  return [...roles].filter((role) => spellings.some((spelling) => role.can.has(spelling)));
}

export function holds(person: Person, permission: Permission): boolean {
  return rolesWith(person.roles, permission).length > 0;
}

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
