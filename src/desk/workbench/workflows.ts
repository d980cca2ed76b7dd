import type { Item } from "../../catalog/item";
import { holds, rolesWith } from "../../rules/model/people";
import type { State, Workflow } from "../../rules/model/workflow";
import type { Context } from "../core/context";

/** What a state does, since its name can be anything. */
export type StateKind = "draft" | "review" | "published" | "offline";

export interface WorkflowChart {
  readonly id: string;
  readonly label: string;
  /** The labels of the content types that use it. */
  readonly types: readonly string[];
  /** In the order of an item's life. `count` goes by latest revisions. */
  readonly states: readonly { id: string; label: string; kind: StateKind; count: number }[];
  readonly arrows: readonly Arrow[];
}

/** One transition out of one state. */
export interface Arrow {
  readonly from: string;
  readonly to: string;
  readonly label: string;
  readonly roles: readonly string[];
  /** Whether one of them is the person's. Access to the item is needed as well. */
  readonly mine: boolean;
}

const ORDER: readonly StateKind[] = ["draft", "review", "published", "offline"];

export function kindOf(workflow: Workflow, state: State): StateKind {
  if (state.default) return state.published ? "published" : "offline";
  return state.id === workflow.initial.id ? "draft" : "review";
}

export function workflowCharts({ rules, person }: Context, items: Iterable<Item>): WorkflowChart[] {
  const counts = new Map<State, number>();
  for (const { state } of items) counts.set(state, (counts.get(state) ?? 0) + 1);
  return [...rules.workflows.values()].map((workflow) => ({
    id: workflow.id,
    label: workflow.label,
    types: [...rules.types.values()]
      .filter((type) => type.workflow === workflow && !type.isComponent)
      .map(({ label }) => label),
    states: [...workflow.states.values()]
      .map((state) => ({
        id: state.id,
        label: state.label,
        kind: kindOf(workflow, state),
        count: counts.get(state) ?? 0,
      }))
      .sort((one, other) => ORDER.indexOf(one.kind) - ORDER.indexOf(other.kind)),
    arrows: workflow.transitions.flatMap(({ id, label, from, to }) => {
      const permission = `transition ${workflow.id}.${id}` as const;
      const roles = rolesWith(rules.people.roles.values(), permission).map((role) => role.label);
      return from.map((state) => ({ from: state, to, label, roles, mine: holds(person, permission) }));
    }),
  }));
}
