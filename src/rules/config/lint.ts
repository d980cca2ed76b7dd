import { counted } from "../../base/phrases";
import { EVERYONE, everyoneListed, holds, personFor, type Person } from "../model/people";
import type { Rules } from "../model/rules";
import { breadcrumbOf, covers, grantFor, lineage, type Scheme, type Section } from "../model/section";
import type { Workflow } from "../model/workflow";
import { ConfigFile, type ConfigProblem, type KeyPath } from "../schema/config-file";
import type { ConfigName } from "../schema/files";
import { hasAdministrator, type Configuration } from "./review-change";

/** Something in valid rules that is unlikely to be meant. */
export interface ConfigWarning extends ConfigProblem {
  readonly kind: string;
}

type Remark = readonly [kind: string, file: ConfigName, keys: KeyPath, message: string];

const MOST_SECTIONS = 20;

export function lint({ texts, rules }: Configuration): ConfigWarning[] {
  const people = [personFor(rules.people, ""), ...everyoneListed(rules.people)];
  const remarks = [
    ...[...rules.workflows.values()].flatMap((workflow) => [...onWorkflow(workflow, people)]),
    ...rules.schemes.flatMap((scheme) => [...onScheme(rules, scheme, people)]),
    ...onSite(rules),
  ];
  const files = new Map<ConfigName, ConfigFile>();
  return remarks.map(([kind, name, keys, message]) => {
    const file = files.get(name) ?? new ConfigFile(name, texts[name] ?? "");
    files.set(name, file);
    return { kind, file: file.path, line: file.lineOf(keys), message };
  });
}

/** The keys that lead to a section in sections.yml. */
export function keysOfSection(section: Section): string[] {
  return lineage(section)
    .reverse()
    .flatMap(({ key, parent }) => (parent ? ["children", key] : [key]));
}

function* onWorkflow({ id, initial, states, transitions }: Workflow, people: readonly Person[]): Iterable<Remark> {
  const exits = (state: string): string[] =>
    transitions.filter(({ from, to }) => from.includes(state) && to !== state).map(({ to }) => to);
  const reached = new Set([initial.id]);
  for (const state of reached) for (const next of exits(state)) reached.add(next);
  for (const state of states.values()) {
    const keys = [id, "states", state.id];
    if (!reached.has(state.id)) {
      const message = `Nothing leads from ${initial.label} to ${state.label}. Add a transition, or remove the state.`;
      yield ["unreachable-state", "workflows.yml", keys, message];
    }
    if (exits(state.id).length === 0) {
      yield ["dead-end", "workflows.yml", keys, `Nothing leads out of ${state.label}. Add a transition from it.`];
    }
  }
  for (const transition of transitions) {
    const permission = `transition ${id}.${transition.id}` as const;
    if (people.some((person) => holds(person, permission))) continue;
    const message = `Nobody may use "${transition.label}". Give "${permission}" to a role that someone has.`;
    yield ["unheld-transition", "workflows.yml", [id, "transitions", transition.id], message];
  }
}

function* onScheme(rules: Rules, scheme: Scheme, people: readonly Person[]): Iterable<Remark> {
  for (const warning of scheme.warnings) yield ["scheme", "sections.yml", [scheme.id], warning];
  if (!rules.people.restricted) {
    const message = `${scheme.label} has no effect: without people.yml, everyone may bypass sections. Add a role.`;
    yield ["sections-without-people", "sections.yml", [scheme.id], message];
  }
  // With a role for everyone, a person needs no entry of their own.
  for (const section of rules.people.roles.has(EVERYONE) ? [] : scheme.sections) {
    for (const email of [...section.editors].filter((editor) => !rules.people.byAddress.has(editor))) {
      const message = `${email} holds ${breadcrumbOf(section)} but is not in people.yml, and so may do nothing. Check the address.`;
      yield ["unknown-editor", "sections.yml", keysOfSection(section), message];
    }
  }
  const filled = new Set(people.flatMap(({ roles }) => roles.map(({ id }) => id)));
  const staffed = ({ enabled, editors, roles }: Section): boolean =>
    enabled && (editors.size > 0 || [...roles].some((role) => filled.has(role)));
  const empty = scheme.sections.filter(
    (section) => section.parent && section.enabled && !lineage(section).some(staffed),
  );
  for (const section of empty.slice(0, MOST_SECTIONS)) {
    const message = `${breadcrumbOf(section)} has no editors, of its own or from above. Grant it to someone.`;
    yield ["no-editors", "sections.yml", keysOfSection(section), message];
  }
  if (empty.length > MOST_SECTIONS) {
    const rest = counted(empty.length - MOST_SECTIONS, "more section");
    yield ["no-editors", "sections.yml", [scheme.id], `Nobody holds ${rest} of ${scheme.label}. Grant those too.`];
  }
}

function* onSite({ types, schemes, people }: Rules): Iterable<Remark> {
  if (!hasAdministrator(people)) {
    const message = 'Nobody may administer the site. Give someone a role that can "administer", and commit with git.';
    yield ["no-administrator", "people.yml", ["roles"], message];
  }
  const limited = [personFor(people, ""), ...everyoneListed(people)].filter(
    (person) => !holds(person, "bypass sections") && !schemes.every(({ root }) => grantFor(person, root)),
  );
  for (const { id, label, isComponent } of schemes.length > 0 ? types.values() : []) {
    if (isComponent || schemes.some((scheme) => covers(scheme, id))) continue;
    // Covering it would change nothing if all who may edit it hold every section.
    if (!limited.some((person) => holds(person, `edit any ${id}`) || holds(person, `edit own ${id}`))) continue;
    const message = `No scheme covers ${label}, so sections do not limit who edits it. Add it to a scheme's "types".`;
    yield ["uncovered-type", "config.yml", ["types", id], message];
  }
}
