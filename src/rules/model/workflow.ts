export interface State {
  readonly id: string;
  readonly label: string;
  readonly published: boolean;
  readonly default: boolean;
}

export interface Transition {
  readonly id: string;
  readonly label: string;
  readonly from: readonly string[];
  readonly to: string;
  /** Nobody who changed the draft may take it. */
  readonly fourEyes?: boolean | undefined;
}

export interface Workflow {
  readonly id: string;
  readonly label: string;
  readonly initial: State;
  /** The state of a file that reached the live branch without Copydesk. */
  readonly firstPublished: State;
  readonly states: ReadonlyMap<string, State>;
  readonly transitions: readonly Transition[];
}

export function transitionBetween(workflow: Workflow, from: string, to: string): Transition | undefined {
  return workflow.transitions.find((transition) => transition.to === to && transition.from.includes(from));
}

/** Where a page goes when it is taken down: the first archive-like state, or the initial one if there is none. */
export function takeDownState(workflow: Workflow): State {
  return [...workflow.states.values()].find((state) => state.default && !state.published) ?? workflow.initial;
}

/** By id, or by label in any letter case. */
export function findState(workflow: Workflow, name: string): State | undefined {
  const wanted = name.toLowerCase();
  return (
    workflow.states.get(name) ??
    [...workflow.states.values()].find((state) => [state.id, state.label].some((own) => own.toLowerCase() === wanted))
  );
}
