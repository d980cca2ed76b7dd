import { CopydeskError } from "../../base/errors";
import { listed } from "../../base/phrases";
import type { Item } from "../../catalog/item";
import { unknownRole } from "../../rules/config/read-people";
import { EVERYONE, personFor, type Person } from "../../rules/model/people";
import { takeDownState } from "../../rules/model/workflow";
import type { Check } from "../../rules/permissions/checks";
import { decide, type Action } from "../../rules/workflow/decide";
import { checksForTask, TASKS, type Task } from "../../rules/workflow/tasks";
import { Context } from "../core/context";
import type { Desk } from "../core/desk";
import { requireIdentity } from "../core/identity";
import { requireType } from "../items/create";

/** Whom a question is about. By default, the acting person. */
export interface Who {
  readonly as?: string;
  /** Someone who has this role and nothing of their own. */
  readonly role?: string;
}

/** Every rule that was asked, passed or failed. */
export interface Answer {
  readonly allowed: boolean;
  readonly person: Person;
  readonly checks: readonly Check[];
}

export const ITEM_ACTIONS = ["edit", "delete", "revert", "discard", "unpublish", "hot-fix"] as const;

export function viewedAs(context: Context, { as, role }: Who): Context {
  const { people } = context.rules;
  if (role === undefined) {
    if (as === undefined) requireIdentity(context.identity);
    return as === undefined ? context : context.viewedBy({ ...personFor(people, as), absent: true });
  }
  const named = people.roles.get(role);
  if (!named) throw new CopydeskError("usage", unknownRole(people.roles, role));
  const roles = [...new Set([named, people.roles.get(EVERYONE) ?? named])];
  return context.viewedBy({
    name: `anyone who is ${named.label}`,
    email: "",
    addresses: [],
    roles,
    absent: true,
  });
}

/** `action` is one of `ITEM_ACTIONS`, or the id of a transition. */
export async function can(desk: Desk, request: Who & { action: string; path: string }): Promise<Answer> {
  const context = viewedAs(await desk.begin(), request);
  const { rules, person } = context;
  const item = await context.load(request);
  const subject = await context.subject(item);
  const { workflow } = item.type;
  const action = actionFor(item, request.action);
  if (action) return answer(person, decide(rules, person, subject, action).checks);

  const transition = workflow.transitions.find(({ id }) => [id, `${workflow.id}.${id}`].includes(request.action));
  const [start, to] = [workflow.states.get(transition?.from[0] ?? ""), workflow.states.get(transition?.to ?? "")];
  if (!transition || !start || !to) {
    const known = listed([...ITEM_ACTIONS, ...workflow.transitions.map(({ id }) => id)], "or", 40);
    throw new CopydeskError("usage", `"${request.action}" is not something to do with an item. Use ${known}.`);
  }
  const passed = transition.from.includes(item.state.id);
  const starts = transition.from.map((id) => workflow.states.get(id)?.label ?? id);
  const finding = `"${transition.label}" starts from ${listed(starts, "or")}, and the item is in ${item.state.label}`;
  const { checks } = decide(rules, person, passed ? subject : { ...subject, state: start }, { kind: "transition", to });
  return answer(person, [
    { passed, code: "no-transition", finding, advice: `Move it to ${start.label} first.` },
    ...checks,
  ]);
}

/** For a task on the given types; by default on all. */
export async function canDoTask(desk: Desk, request: Who & { task: Task; types?: readonly string[] }): Promise<Answer> {
  const { rules, person } = viewedAs(await desk.begin(), request);
  const types =
    request.types?.map((name) => requireType(rules, name)) ??
    [...rules.types.values()].filter((type) => !type.isComponent);
  const checks = types.flatMap((type) => checksForTask(rules, person, type, request.task));
  return answer(person, [...new Map(checks.map((check) => [check.finding, check])).values()]);
}

export function isTask(name: string): name is Task {
  return Object.hasOwn(TASKS, name);
}

function actionFor({ published, type }: Item, name: string): Action | undefined {
  const actions: Record<(typeof ITEM_ACTIONS)[number], Action> = {
    edit: { kind: "save" },
    delete: { kind: published ? "delete" : "erase" },
    revert: { kind: "revert" },
    discard: { kind: "discard" },
    unpublish: { kind: "take-down", to: takeDownState(type.workflow) },
    "hot-fix": { kind: "hot-fix" },
  };
  const known = ITEM_ACTIONS.find((each) => each === name);
  return known && actions[known];
}

function answer(person: Person, checks: readonly Check[]): Answer {
  return { allowed: checks.every(({ passed }) => passed), person, checks };
}
