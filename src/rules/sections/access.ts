import { listed } from "../../base/phrases";
import { holds, personFor, type Person } from "../model/people";
import type { ContentType, Rules } from "../model/rules";
import {
  breadcrumbOf,
  covers,
  effective,
  grantFor,
  lineage,
  topSectionsOf,
  type Assignment,
  type Placed,
  type Scheme,
  type Section,
} from "../model/section";
import type { Check } from "../permissions/checks";
import { currentIn, settledIn, type SectionRevisions } from "./section-revisions";

const code = "outside-section";

export function schemesFor(rules: Rules, type: ContentType): Scheme[] {
  return rules.schemes.filter((scheme) => covers(scheme, type.id));
}

/** Sections only ever deny: these checks are asked beside the permissions, never in their place. */
function inEachScheme(rules: Rules, person: Person, type: ContentType, ask: (scheme: Scheme) => Check[]): Check[] {
  const schemes = schemesFor(rules, type);
  if (schemes.length > 0 && holds(person, "bypass sections")) {
    return [{ passed: true, code, finding: `${person.name} may bypass sections` }];
  }
  return schemes.flatMap(ask);
}

/** Access to an item. While a draft changes its sections, it takes one of the old and one of the new. */
export function checkSections(rules: Rules, person: Person, type: ContentType, standing: SectionRevisions): Check[] {
  return inEachScheme(rules, person, type, (scheme) => {
    const settled = assignmentOf(scheme, settledIn(scheme, standing));
    const { sections } = assignmentOf(scheme, currentIn(scheme, standing));
    const first = settled.fault
      ? checkFault(scheme, person, settled.fault)
      : settled.sections.length === 0
        ? checkUnassigned(scheme, "it has no")
        : checkAny(rules, scheme, person, settled.sections, "it is in");
    if (sameSections(sections, settled.sections)) return [first];
    return [first, checkAny(rules, scheme, person, sections, "its draft moves it to")];
  });
}

/** Someone who holds no section of a scheme can't create what it covers. */
export function checkHasSections(rules: Rules, person: Person, type: ContentType): Check[] {
  return inEachScheme(rules, person, type, (scheme) => {
    const passed = scheme.grantedTo(person).length > 0;
    const finding = `${type.label} content is governed by ${scheme.label}, and ${yours(scheme, person)}`;
    return [{ passed, code, finding, advice: "Ask an administrator for a section.", fix: fixFor(scheme, person) }];
  });
}

/** Putting an item somewhere. The person must hold each section that it enters and each that it leaves. */
export function checkPlacement(
  rules: Rules,
  person: Person,
  type: ContentType,
  from: SectionRevisions | undefined,
  to: Placed,
): Check[] {
  const invalid = schemesFor(rules, type).flatMap((scheme): Check[] => {
    const { fault } = scheme.assignmentOf(to);
    if (!fault || scheme.field === undefined || wasAlready(scheme, from, fault)) return [];
    return [{ passed: false, code: "invalid-content", finding: fault, advice: `Change "${scheme.field}".` }];
  });
  const placement = inEachScheme(rules, person, type, (scheme) => {
    const before = assignmentOf(scheme, from && currentIn(scheme, from)).sections;
    const { sections: after, fault } = scheme.assignmentOf(to);
    if (fault) return from ? [] : [checkFault(scheme, person, fault)];
    const each = (sections: readonly Section[], others: readonly Section[], phrase: string): Check[] =>
      sections.filter((one) => !others.includes(one)).map((one) => checkAny(rules, scheme, person, [one], phrase));
    const emptied = after.length === 0 && (!from || before.length > 0);
    return [
      ...each(after, before, "that would put it in"),
      ...each(before, after, "that would take it out of"),
      ...(emptied ? [checkUnassigned(scheme, "it would have no")] : []),
    ];
  });
  return [...invalid, ...placement];
}

function assignmentOf(scheme: Scheme, placed: Placed | undefined): Assignment {
  return placed ? scheme.assignmentOf(placed) : { sections: [] };
}

/** A wrong section that a text came with stops it from going live, but not from being edited. */
function wasAlready(scheme: Scheme, standing: SectionRevisions | undefined, fault: string): boolean {
  return assignmentOf(scheme, standing?.drafts[0] ?? standing?.live).fault === fault;
}

function checkAny(rules: Rules, scheme: Scheme, person: Person, sections: readonly Section[], phrase: string): Check {
  for (const section of sections) {
    const grant = grantFor(person, section);
    if (!grant) continue;
    const role = grant.role === undefined ? "" : ` as ${rules.people.roles.get(grant.role)?.label}`;
    const held = grant.section === section ? "that section" : breadcrumbOf(grant.section);
    return {
      passed: true,
      code,
      finding: `${phrase} ${breadcrumbOf(section)}, and ${person.name} holds ${held}${role}`,
    };
  }
  const governing = [...new Set(sections.map(effective))];
  return {
    passed: false,
    code,
    finding: `${phrase} ${listed(governing.map(breadcrumbOf))}, and ${yours(scheme, person)}`,
    advice: governing[0] && whomToAsk(rules, governing[0]),
    fix: fixFor(scheme, person, governing[0]),
  };
}

function checkUnassigned(scheme: Scheme, phrase: string): Check {
  return {
    passed: !scheme.denyUnassigned,
    code,
    finding: `${phrase} section in ${scheme.label}, and such content is ${scheme.denyUnassigned ? "closed" : "open"}`,
    advice: "It needs a section. If you can't give it one, ask an administrator.",
    fix: `In sections.yml, set ${scheme.id}.denyUnassigned to false`,
  };
}

/** It could be in any section, so only someone who holds them all has access. */
function checkFault(scheme: Scheme, person: Person, fault: string): Check {
  return {
    passed: grantFor(person, scheme.root) !== undefined,
    code,
    finding: `its section in ${scheme.label} can't be told (${fault})`,
    advice: `Ask someone who holds all of ${scheme.label} to mend it.`,
    fix: fixFor(scheme, person, scheme.root),
  };
}

function yours(scheme: Scheme, person: Person): string {
  const held = topSectionsOf(scheme, person).map(breadcrumbOf);
  if (person.absent) return `${person.name} holds ${held.length > 0 ? `only ${listed(held)}` : "no section there"}`;
  return held.length === 0
    ? "you have no section there"
    : `your ${held.length > 1 ? "sections are" : "section is"} ${listed(held)}`;
}

function whomToAsk({ people }: Rules, section: Section): string {
  const granted = lineage(section).filter(({ enabled }) => enabled);
  const nearest = granted.find(({ editors, roles }) => editors.size + roles.size > 0);
  if (!nearest) return "Ask an administrator.";
  const named = [...nearest.editors].slice(0, 3).map((email) => {
    const { name } = personFor(people, email);
    return name === email ? email : `${name} (${email})`;
  });
  const roles = [...nearest.roles].map((role) => `someone with the role ${people.roles.get(role)?.label}`);
  return `Ask ${listed(named.length > 0 ? named : roles, "or")}.`;
}

function fixFor(scheme: Scheme, person: Person, section?: Section): string {
  const keys =
    section &&
    lineage(section)
      .reverse()
      .map(({ key }) => key);
  const list = person.email ? "editors" : "roles";
  const place = keys ? `${keys.join(".children.")}.${list}` : `the ${list} of a section of ${scheme.id}`;
  return `In sections.yml, add ${person.email || person.roles[0]?.id} to ${place}`;
}

function sameSections(one: readonly Section[], other: readonly Section[]): boolean {
  return one.length === other.length && one.every((section) => other.includes(section));
}
