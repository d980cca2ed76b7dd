import { transitionBetween, type State, type Workflow } from "../model/workflow";

/** What the direct commands mean, in a workflow whose states can have any names. */
export const INTENTS = ["submit", "sendBack", "publish", "archive", "restore"] as const;

export type Intent = (typeof INTENTS)[number];

/** The states that an intent can mean from here, those that a transition reaches first. Later means further on. */
export function targetsOf(intent: Intent, workflow: Workflow, from: State): State[] {
  const states = [...workflow.states.values()];
  const rank = (state: State): number => (state === workflow.initial ? -1 : states.indexOf(state));
  const offline = (state: State): boolean => state.default && !state.published;
  const fits: Record<Intent, (to: State) => boolean> = {
    submit: (to) => !from.default && !to.default && rank(to) > rank(from),
    sendBack: (to) => !from.default && !to.default && rank(to) < rank(from),
    publish: (to) => to.published && !from.published,
    archive: (to) => offline(to) && !offline(from),
    restore: (to) => offline(from) && !offline(to),
  };
  const meant = states.filter(fits[intent]);
  const reached = meant.filter((to) => transitionBetween(workflow, from.id, to.id));
  return [...reached, ...meant.filter((to) => !reached.includes(to))];
}
