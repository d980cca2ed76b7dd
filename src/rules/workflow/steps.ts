import { listed } from "../../base/phrases";
import { holds, type People, type Person } from "../model/people";
import { transitionBetween, type State, type Workflow } from "../model/workflow";
import { checkPermission, type Check } from "../permissions/checks";

/** A change of state that the rules allow. */
export interface Step {
  readonly from: State;
  readonly to: State;
  /** The id that the revision records. */
  readonly transition: string;
  readonly label: string;
}

export interface StepCheck {
  readonly check: Check;
  readonly step?: Step;
}

/** Recorded for a step that the workflow lacks, taken with the permission "bypass workflow". */
const BYPASS = "bypass";

export function checkStep(people: People, person: Person, workflow: Workflow, from: State, to: State): StepCheck {
  const transition = transitionBetween(workflow, from.id, to.id);
  if (transition) {
    const permission = `transition ${workflow.id}.${transition.id}` as const;
    const check = checkPermission(people, person, permission, `use "${transition.label}"`);
    return { check, step: check.passed ? { from, to, transition: transition.id, label: transition.label } : undefined };
  }
  if (holds(person, "bypass workflow")) {
    const check = checkPermission(people, person, "bypass workflow", "bypass the workflow");
    return { check, step: { from, to, transition: BYPASS, label: `Move to ${to.label}` } };
  }
  const exits = [...workflow.states.values()]
    .filter((state) => state !== from && transitionBetween(workflow, from.id, state.id))
    .map((state) => state.label);
  return {
    check: {
      passed: false,
      code: "no-transition",
      finding: `the workflow has no transition from ${from.label} to ${to.label}`,
      advice: exits.length > 0 ? `From ${from.label} it can go to ${listed(exits, "or")}.` : "Ask an administrator.",
      fix: `In workflows.yml, add a transition with "from: [${from.id}], to: ${to.id}" to ${workflow.id}`,
    },
  };
}

/** The first of the targets that the person may step to; otherwise the refusal that is nearest to being allowed. */
export function checkAnyStep(
  people: People,
  person: Person,
  workflow: Workflow,
  from: State,
  [first, ...others]: readonly [State, ...State[]],
): StepCheck {
  const preferred = checkStep(people, person, workflow, from, first);
  const tried = [preferred, ...others.map((to) => checkStep(people, person, workflow, from, to))];
  return tried.find(({ step }) => step) ?? tried.find(({ check }) => check.code === "not-permitted") ?? preferred;
}

/** A save keeps a non-default state if the person holds its transition to itself, and otherwise starts over. */
export function checkSaveStep(people: People, person: Person, workflow: Workflow, from: State): StepCheck {
  const mayStay = !from.default && transitionBetween(workflow, from.id, from.id) !== undefined;
  return checkAnyStep(people, person, workflow, from, mayStay ? [from, workflow.initial] : [workflow.initial]);
}
