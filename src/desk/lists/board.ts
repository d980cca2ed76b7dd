import type { Item } from "../../catalog/item";
import type { Rules } from "../../rules/model/rules";
import type { State, Workflow } from "../../rules/model/workflow";
import { decide } from "../../rules/workflow/decide";
import type { Context } from "../core/context";
import type { Row } from "./row";

export interface BoardColumn {
  readonly workflow: Workflow;
  readonly state: State;
  readonly rows: Row[];
}

/** The transition's label if the person may take it, and otherwise why not. */
export type MoveCheck = { readonly allowed: boolean; readonly words: string };

/** A column for each state, those that leave the site alone first. Workflows that share a state's id share its column. */
export function columnsOf(rules: Rules, rows: readonly Row[]): BoardColumn[] {
  const columns = new Map<string, BoardColumn>();
  for (const { workflow, isComponent } of rules.types.values()) {
    for (const state of isComponent ? [] : workflow.states.values()) {
      if (!columns.has(state.id)) columns.set(state.id, { workflow, state, rows: [] });
    }
  }
  for (const row of rows) columns.get(row.state.id)?.rows.push(row);
  return [...columns.values()].sort((one, other) => Number(one.state.default) - Number(other.state.default));
}

/** What moving the item to each of the other columns would meet with, by state. */
export async function checkMoves(
  context: Context,
  item: Item,
  columns: readonly BoardColumn[],
): Promise<Record<string, MoveCheck>> {
  const subject = await context.subject(item);
  const verdictOn = ({ id, label }: State): MoveCheck => {
    const to = item.type.workflow.states.get(id);
    if (!to) return { allowed: false, words: `${item.type.label} content has no state ${label}.` };
    const { step, checks } = decide(context.rules, context.person, subject, { kind: "transition", to });
    const { finding = "" } = checks.find(({ passed }) => !passed) ?? {};
    return { allowed: step !== undefined, words: step?.label ?? `Not here: ${finding}.` };
  };
  const others = columns.filter(({ state }) => state.id !== item.state.id);
  return Object.fromEntries(others.map(({ state }) => [state.id, verdictOn(state)]));
}
