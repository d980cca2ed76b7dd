import { listed } from "../../base/phrases";
import { everyoneListed, holds, personFor, type People, type Person } from "../model/people";
import type { Rules } from "../model/rules";
import { breadcrumbOf, grantFor } from "../model/section";
import { checkPermission } from "../permissions/checks";
import { CONFIG_FILES, type ConfigTexts } from "../schema/files";
import { checkDependents, type ConfigRefusal, type Dependent } from "./dependents";
import { grantChanges } from "./grant-changes";

/** The files of .copydesk/, and the rules that they give. */
export interface Configuration {
  readonly texts: ConfigTexts;
  readonly rules: Rules;
}

/**
 * Why this author may not make this change to the configuration, if so. Rights are judged by the rules before it.
 * The dependents are the site's items as those rules see them.
 */
export function reviewChange(
  before: Configuration,
  after: Configuration,
  author: string,
  dependents: Iterable<Dependent>,
): ConfigRefusal | undefined {
  return (
    lackOfRight(before, after, personFor(before.rules.people, author)) ??
    lockOut(before.rules, after.rules) ??
    checkDependents(dependents, before.rules, after.rules)
  );
}

export function checkAdministrator({ people }: Rules, person: Person): ConfigRefusal | undefined {
  const { passed, code, finding, advice } = checkPermission(people, person, "administer", "administer the site");
  return passed ? undefined : { code, message: `You can't change the configuration: ${finding}. ${advice}` };
}

export function hasAdministrator(people: People): boolean {
  return [personFor(people, ""), ...everyoneListed(people)].some((person) => holds(person, "administer"));
}

function lackOfRight(before: Configuration, after: Configuration, person: Person): ConfigRefusal | undefined {
  const refusal = checkAdministrator(before.rules, person);
  if (!refusal) return undefined;
  const othersKept = CONFIG_FILES.every((name) => name === "sections.yml" || before.texts[name] === after.texts[name]);
  const changed = othersKept ? grantChanges(before.rules.schemes, after.rules.schemes) : undefined;
  if (!changed) return refusal;
  if (holds(person, "assign sections")) return undefined;
  const own = checkPermission(before.rules.people, person, "assign own sections", "assign sections");
  if (!own.passed) return { code: own.code, message: `You can't grant or revoke: ${own.finding}. ${own.advice}` };
  const outside = changed.filter(({ section }) => !section || !grantFor(person, section));
  if (outside.length === 0) return undefined;
  const names = listed(outside.map(({ id, section }) => (section ? breadcrumbOf(section) : id)));
  return {
    code: "outside-section",
    message: `You can't change who holds ${names}: you may assign only your own sections. Ask an administrator.`,
  };
}

function lockOut(before: Rules, after: Rules): ConfigRefusal | undefined {
  if (hasAdministrator(after.people) || !hasAdministrator(before.people)) return undefined;
  return {
    code: "no-administrator",
    message: 'That would leave the site without an administrator. First give someone a role that can "administer".',
  };
}
