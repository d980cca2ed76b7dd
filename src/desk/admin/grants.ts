import { CopydeskError } from "../../base/errors";
import { listed } from "../../base/phrases";
import { keysOfSection } from "../../rules/config/lint";
import { hasAddress, personFor } from "../../rules/model/people";
import { breadcrumbOf } from "../../rules/model/section";
import { requireSection } from "../items/section-choices";
import type { Change } from "./administer";
import { requireNamed } from "./config-edit";

/** Each of the sections, for each of the grantees: email addresses and roles. */
export function grant(sections: readonly string[], grantees: readonly string[]): Change {
  return changeGrants("grant", sections, grantees);
}

export function revoke(sections: readonly string[], grantees: readonly string[]): Change {
  return changeGrants("revoke", sections, grantees);
}

function changeGrants(verb: "grant" | "revoke", names: readonly string[], grantees: readonly string[]): Change {
  return ({ files, rules }) => {
    const file = files["sections.yml"];
    const sections = names.map((name) => requireSection(rules, name).section);
    const people = grantees.filter((name) => name.includes("@")).map((email) => personFor(rules.people, email));
    const roles = grantees
      .filter((name) => !name.includes("@"))
      .map((name) => requireNamed("role", rules.people.roles.values(), name).id);
    const original = file.text;
    for (const section of sections) {
      const keys = keysOfSection(section);
      if (verb === "grant") {
        const lacking = people.filter(({ addresses }) => !addresses.some((address) => section.editors.has(address)));
        file.amend(
          [...keys, "editors"],
          lacking.map(({ email }) => email),
        );
        file.amend([...keys, "roles"], roles);
      } else {
        file.amend([...keys, "editors"], [], (email) => people.some((person) => hasAddress(person, email)));
        file.amend([...keys, "roles"], [], (role) => roles.includes(role));
      }
    }
    const [what, who] = [listed(sections.map(breadcrumbOf)), listed([...people.map(({ email }) => email), ...roles])];
    if (verb === "grant") return `Grant ${what} to ${who}`;
    if (file.text !== original) return `Revoke ${what} from ${who}`;
    const advice = "If it comes through a role or from a section above, revoke it there.";
    throw new CopydeskError("not-found", `There is no direct grant of ${what} to ${who}. ${advice}`);
  };
}
