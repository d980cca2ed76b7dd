import { spellingsOf, type Permission } from "./permission";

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
