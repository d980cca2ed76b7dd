import type { ErrorCode } from "../../base/errors";
import { listed } from "../../base/phrases";
import { EVERYONE, rolesWith, type People, type Person } from "../model/people";
import type { Permission } from "../model/permission";

/** One rule, asked of one person. */
export interface Check {
  readonly passed: boolean;
  /** The code of the refusal if this check fails. */
  readonly code: ErrorCode;
  /** What was found, as a clause that can follow "You can't publish this: ". */
  readonly finding: string;
  /** Whom to ask or what to do instead, as a sentence. */
  readonly advice?: string;
  /** The change to the configuration that would make it pass. */
  readonly fix?: string;
}

/** Passes if the person holds the permission. `ability` completes "may …". */
export function checkPermission(people: People, person: Person, permission: Permission, ability: string): Check {
  const code = "not-permitted";
  const [granting] = rolesWith(person.roles, permission);
  if (granting) {
    const who = people.restricted ? `the role ${granting.label}` : "without people.yml, everyone";
    return { passed: true, code, finding: `${who} may ${ability}` };
  }
  const own = person.roles.filter((role) => role.id !== EVERYONE);
  const able = rolesWith(people.roles.values(), permission);
  const labels = (roles: typeof able, joiner: "and" | "or"): string =>
    listed(
      roles.map((role) => role.label),
      joiner,
    );
  const [mine] = own;
  return {
    passed: false,
    code,
    finding: mine
      ? `the ${own.length > 1 ? "roles" : "role"} ${labels(own, "and")} may not ${ability}`
      : `${person.email} has no role that may ${ability}`,
    advice: able.length > 0 ? `Ask someone with the role ${labels(able, "or")}.` : "Ask an administrator.",
    fix:
      mine || !able[0]
        ? `In people.yml, add "${permission}" to roles.${mine?.id ?? EVERYONE}.can`
        : `In people.yml, under people, add "${person.email}: { roles: [${able[0].id}] }"`,
  };
}
