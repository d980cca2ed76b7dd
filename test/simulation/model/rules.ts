export type State = "draft" | "needs_review" | "published" | "archived";

/** The workflow that a new site gets. */
const TRANSITIONS: Record<string, { from: State[]; to: State }> = {
  save_draft: { from: ["draft", "published"], to: "draft" },
  submit: { from: ["draft"], to: "needs_review" },
  revise: { from: ["needs_review"], to: "needs_review" },
  send_back: { from: ["needs_review"], to: "draft" },
  publish: { from: ["needs_review"], to: "published" },
  publish_now: { from: ["draft", "published"], to: "published" },
  archive: { from: ["published"], to: "archived" },
  restore_draft: { from: ["archived"], to: "draft" },
  restore: { from: ["archived"], to: "published" },
};

const transitions = (...names: string[]) => names.map((name) => `transition editorial.${name}`);
const WRITING = ["create article", "edit any article", ...transitions("save_draft", "submit")];

/** A writer can't publish, and a reviewer publishes only what was submitted. */
export const ROLES = {
  editor: [...WRITING, "note", "unpublish", ...transitions(...Object.keys(TRANSITIONS))],
  writer: WRITING,
  reviewer: [...WRITING, "note", ...transitions("revise", "send_back", "restore_draft", "publish")],
};

export interface Person {
  readonly name: string;
  readonly role: keyof typeof ROLES;
}

/** The model's prediction that an action fails with this error code. */
export class Refusal {
  constructor(readonly code: string) {}
}

export function refuse(code: string): never {
  throw new Refusal(code);
}

export function attempt<T>(action: () => T): T | Refusal {
  try {
    return action();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

const holds = ({ role }: Person, permission: string) => ROLES[role].includes(permission);
const exitsOf = (state: State) => Object.keys(TRANSITIONS).filter((name) => TRANSITIONS[name].from.includes(state));

export function need(person: Person, permission: string): void {
  if (!holds(person, permission)) refuse("not-permitted");
}

export function needStep(person: Person, from: State, to: State): void {
  const name = exitsOf(from).find((each) => TRANSITIONS[each].to === to) ?? refuse("no-transition");
  need(person, `transition editorial.${name}`);
}

export function needAnyStep(person: Person, from: State): void {
  if (!transitions(...exitsOf(from)).some((permission) => holds(person, permission))) refuse("not-permitted");
}

/** A save is a transition to Draft, but stays in review for those who may edit during review. */
export function stateAfterSave(person: Person, from: State): State {
  if (from === "needs_review" && holds(person, "transition editorial.revise")) return from;
  needStep(person, from, "draft");
  return "draft";
}
