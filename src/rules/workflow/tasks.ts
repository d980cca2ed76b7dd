import type { Person } from "../model/people";
import type { ContentType, Rules } from "../model/rules";
import type { State } from "../model/workflow";
import type { Check } from "../permissions/checks";
import { checkHasSections } from "../sections/access";
import { decide, type Action } from "./decide";

export const TASKS = {
  author: "create content, edit their own, and hand it on",
  editor: "edit anyone's drafts, and start drafts of live pages",
  moderator: "move anyone's content between the states of review",
  publisher: "put anyone's content live",
} as const;

export type Task = keyof typeof TASKS;

/** The rules that a person meets in doing a task on one type, whichever item it is. */
export function checksForTask(rules: Rules, person: Person, type: ContentType, task: Task): Check[] {
  const { workflow } = type;
  const { initial, firstPublished } = workflow;
  const owner = task === "author" ? person.email : undefined;
  // Someone who stands for a role has no address, yet an author owns what they write.
  const asker = owner === undefined ? person : { ...person, addresses: [...person.addresses, owner] };
  const ask = (state: State, action: Action): readonly Check[] =>
    decide(rules, asker, { path: type.label, type, state, owner }, action).checks;
  const steps = (wanted: (from: State, to: State) => boolean): (readonly Check[])[] =>
    workflow.transitions.flatMap((transition) =>
      transition.from.flatMap((id) => {
        const [from, to] = [workflow.states.get(id), workflow.states.get(transition.to)];
        return from && to && from !== to && wanted(from, to) ? [ask(from, { kind: "transition", to })] : [];
      }),
    );
  const anyOf = (ways: (readonly Check[])[]): readonly Check[] =>
    ways.find((way) => way.every(({ passed }) => passed)) ?? ways[0] ?? [];
  const inReview = (): (readonly Check[])[] => steps((from, to) => !from.default && !to.default);
  const toLive = (): (readonly Check[])[] => steps((from, to) => !from.default && to.published);
  const needs: Record<Task, () => readonly Check[]> = {
    author: () => [
      ...ask(initial, { kind: "create" }),
      ...ask(initial, { kind: "save" }),
      ...anyOf(steps((from, to) => from === initial && !to.default)),
    ],
    editor: () => [...ask(initial, { kind: "save" }), ...ask(firstPublished, { kind: "save" })],
    moderator: () => (inReview().length > 0 ? inReview().flat() : ask(initial, { kind: "save" })),
    publisher: () => (toLive().length > 0 ? anyOf(toLive()) : ask(initial, { kind: "transition", to: firstPublished })),
  };
  const checks = [...needs[task](), ...checkHasSections(rules, person, type)];
  return [...new Map(checks.map((check) => [check.finding, check])).values()];
}
