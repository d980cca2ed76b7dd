import { CopydeskError } from "../../base/errors";
import { hasAddress, holds, type Person } from "../model/people";
import type { ContentType, Rules } from "../model/rules";
import type { Placed } from "../model/section";
import { takeDownState, transitionBetween, type State } from "../model/workflow";
import { checkPermission, type Check } from "../permissions/checks";
import { checkHasSections, checkPlacement, checkSections } from "../sections/access";
import type { SectionRevisions } from "../sections/section-revisions";
import { checkAnyStep, checkSaveStep, checkStep, type Step, type StepCheck } from "./steps";

/** What the rules need to know of an item. */
export interface Subject {
  readonly path: string;
  readonly type: ContentType;
  /** The state of the latest revision. */
  readonly state: State;
  /** The state of what the live branch holds. */
  readonly liveState?: State;
  /** The address of the first revision's author. Needed only where `dependsOnOwner`. */
  readonly owner?: string;
  /** The addresses of those who changed the draft's files. */
  readonly authors?: readonly string[];
  /** Missing for an item that does not exist yet. */
  readonly standing?: SectionRevisions;
}

export type Action = Kind & {
  /** The item as the action would leave it, where that may change its sections. */
  readonly placing?: Placed;
};

type Kind =
  | { readonly kind: "create" | "save" | "revert" | "discard" | "delete" | "erase" | "hot-fix" }
  | { readonly kind: "transition" | "take-down"; readonly to: State }
  | { readonly kind: "move"; readonly toType: ContentType };

export interface Decision {
  readonly allowed: boolean;
  readonly checks: readonly Check[];
  readonly step?: Step;
  /** Why not, and the way out. */
  readonly refusal?: { readonly code: Check["code"]; readonly message: string };
}

type Finding = Check | StepCheck;

export function decide(rules: Rules, person: Person, item: Subject, action: Action): Decision {
  const findings = [...findingsFor(rules, person, item, action), ...sectionChecks(rules, person, item, action)];
  const step = findings.find((finding) => "check" in finding)?.step;
  if (step) findings.push(...checkFourEyes(person, item, action, step));
  const checks = findings.map((finding) => ("check" in finding ? finding.check : finding));
  const failed = checks.find((check) => !check.passed);
  if (!failed) return { allowed: true, checks, step };
  const message = `You can't ${phraseFor(item, action)}: ${failed.finding}. ${failed.advice ?? ""}`.trim();
  return { allowed: false, checks, refusal: { code: failed.code, message } };
}

/** The step that the action takes; throws the refusal if it is not allowed. */
export function permit(rules: Rules, person: Person, item: Subject, action: Action): Step {
  const { step, refusal } = decide(rules, person, item, action);
  if (refusal) throw new CopydeskError(refusal.code, refusal.message, { path: item.path });
  return step ?? { from: item.state, to: item.state, transition: action.kind, label: action.kind };
}

/** The transitions out of the latest state that this person may make, in the order of the states. */
export function allowedSteps(rules: Rules, person: Person, item: Subject): Step[] {
  return [...item.type.workflow.states.values()].flatMap(
    (to) => decide(rules, person, item, { kind: "transition", to }).step ?? [],
  );
}

/** Finding an owner means reading history, which only people with "own" rights need. */
export function dependsOnOwner(person: Person, type: ContentType): boolean {
  return (["edit", "delete"] as const).some(
    (verb) => holds(person, `${verb} own ${type.id}`) && !holds(person, `${verb} any ${type.id}`),
  );
}

function findingsFor(rules: Rules, person: Person, item: Subject, action: Action): Finding[] {
  const { people } = rules;
  const { workflow } = item.type;
  const access = (verb: "edit" | "delete"): Check => checkAccess(rules, person, item, verb);
  const create = (type: ContentType): Check =>
    checkPermission(people, person, `create ${type.id}`, `create content of the type ${type.label}`);
  const save = (): StepCheck => checkSaveStep(people, person, workflow, item.state);
  // A removal never keeps the approval that was given to a change of text.
  const restart = (): StepCheck => checkStep(people, person, workflow, item.state, workflow.initial);

  switch (action.kind) {
    case "create":
      return [create(item.type), save()];
    case "save":
      return [access("edit"), save()];
    case "revert":
      return [checkPermission(people, person, "revert", "revert"), access("edit"), save()];
    case "discard": {
      const anywhere = [workflow.initial, ...workflow.states.values()] as const;
      return [access("edit"), checkAnyStep(people, person, workflow, item.state, anywhere).check];
    }
    case "delete":
      return [access("delete"), restart()];
    case "erase":
      return [access("delete")];
    case "move":
      return [
        access("edit"),
        ...(action.toType === item.type ? [] : [access("delete"), create(action.toType)]),
        save(),
      ];
    case "transition":
      return [checkStep(people, person, workflow, item.state, action.to), access("edit")];
    case "hot-fix": {
      const from = item.liveState;
      if (!from?.published) return [NOT_LIVE];
      const others = [...workflow.states.values()].filter((state) => state.published);
      return [checkAnyStep(people, person, workflow, from, [from, ...others]), access("edit")];
    }
    case "take-down":
      return [
        checkTakeDown(item, action.to),
        checkPermission(people, person, "unpublish", "unpublish"),
        access("edit"),
      ];
  }
}

function checkFourEyes(
  person: Person,
  { type: { workflow }, authors = [] }: Subject,
  action: Action,
  step: Step,
): Check[] {
  if (!workflow.transitions.find(({ id }) => id === step.transition)?.fourEyes || holds(person, "bypass workflow"))
    return [];
  // Whatever is not a bare transition changes the text in the same act.
  const passed = action.kind === "transition" && !authors.some((author) => hasAddress(person, author));
  const finding = `"${step.label}" takes someone who has not changed the text, and ${person.name} has${passed ? " not" : ""}`;
  const fix = `In workflows.yml, remove fourEyes from ${workflow.id}.transitions.${step.transition}`;
  return [{ passed, code: "not-permitted", finding, advice: "Ask a colleague to review it.", fix }];
}

function sectionChecks(rules: Rules, person: Person, { type, standing }: Subject, action: Action): Check[] {
  // What is done to the published revision is no business of the sections that a draft proposes.
  const onLive = action.kind === "hot-fix" || action.kind === "take-down";
  if (onLive && !standing?.live) return [];
  const from = standing && onLive ? { live: standing.live, drafts: [] } : standing;
  const toType = action.kind === "move" ? action.toType : type;
  return [
    ...(from ? checkSections(rules, person, type, from) : []),
    ...(action.kind === "create" || toType !== type ? checkHasSections(rules, person, toType) : []),
    ...(action.placing
      ? checkPlacement(rules, person, toType, toType === type ? from : undefined, action.placing)
      : []),
  ];
}

const NOT_LIVE: Check = {
  passed: false,
  code: "no-transition",
  finding: "it has no published revision",
  advice: "Work on its latest revision instead.",
};

function checkAccess(rules: Rules, person: Person, item: Subject, verb: "edit" | "delete"): Check {
  const { id, label } = item.type;
  const any = checkPermission(rules.people, person, `${verb} any ${id}`, `${verb} content of the type ${label}`);
  if (any.passed) return any;
  const own = checkPermission(rules.people, person, `${verb} own ${id}`, `${verb} their own ${label} content`);
  if (!own.passed) return any;
  if (hasAddress(person, item.owner)) return own;
  return { ...any, finding: `${own.finding} only, and this belongs to ${item.owner ?? "someone else"}` };
}

function checkTakeDown(item: Subject, to: State): Finding {
  const { workflow } = item.type;
  const from = item.liveState;
  if (!from?.published) return NOT_LIVE;
  const usual = takeDownState(workflow);
  const transition = transitionBetween(workflow, from.id, to.id);
  const passed = to === usual || (to.default && !to.published && transition !== undefined);
  const check: Check = {
    passed,
    code: "no-transition",
    finding: `a live page ${passed ? "can" : "can't"} be taken down to ${to.label}`,
    advice: `Take it down to ${usual.label}.`,
  };
  return { check, step: { from, to, transition: "unpublish", label: "Unpublish" } };
}

function phraseFor(item: Subject, action: Action): string {
  switch (action.kind) {
    case "save":
      return `edit ${item.path}${item.state === item.type.workflow.initial ? "" : ` (${item.state.label})`}`;
    case "erase":
      return `delete ${item.path}`;
    case "discard":
      return `discard the draft of ${item.path}`;
    case "hot-fix":
      return `change the live text of ${item.path}`;
    case "take-down":
      return `unpublish ${item.path}`;
    case "transition":
      return action.to.published ? `publish ${item.path}` : `move ${item.path} to ${action.to.label}`;
    default:
      return `${action.kind} ${item.path}`;
  }
}
