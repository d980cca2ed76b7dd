import * as workflows from "../../desk/admin/workflows";
import type { Rules } from "../../rules/model/rules";
import type { Workflow } from "../../rules/model/workflow";
import { askText, choicesOf, confirmRemoval, pick, pickSome, pickUnlessOnly, type Wizard } from "./prompts";

type Named = { id: string; label: string };

export const WORKFLOW_WIZARDS: readonly Wizard[] = [
  {
    name: "addState",
    async ask({ rules }) {
      const { id, states } = await pickWorkflow(rules);
      const name = await askText("The new state's name");
      const kind = await pick<{ published?: true; default?: true }>("What happens to an item in it?", [
        { label: "It is still in the works", description: "the live page stays as it is", value: {} },
        { label: "It is on the site", value: { published: true } },
        { label: "It is taken off the site", description: "like Archived", value: { default: true } },
      ]);
      return workflows.addState(name, { ...kind, workflow: id, before: await pickPlace([...states.values()]) });
    },
  },
  reordering("state", ({ states }) => [...states.values()]),
  {
    name: "removeState",
    async ask({ rules }) {
      const { id, states } = await pickWorkflow(rules);
      const state = await pick("Remove which state?", choicesOf(states.values()));
      await confirmRemoval(state.label, "The transitions into it go too, and those that start only from it.");
      return workflows.removeStates([state.id], { workflow: id });
    },
  },
  {
    name: "addTransition",
    async ask({ rules }) {
      const { id, states } = await pickWorkflow(rules);
      const name = await askText("The new transition's name");
      const from = await pickSome("From which states?", choicesOf(states.values()));
      const to = await pick("To which state?", choicesOf(states.values()));
      return workflows.addTransition(name, { workflow: id, from: from.map((state) => state.id), to: to.id });
    },
  },
  reordering("transition", ({ transitions }) => transitions),
  {
    name: "removeTransition",
    async ask({ rules }) {
      const { id, transitions } = await pickWorkflow(rules);
      const transition = await pick("Remove which transition?", choicesOf(transitions));
      await confirmRemoval(transition.label, "Roles lose the permission for it.");
      return workflows.removeTransition(transition.id, { workflow: id });
    },
  },
  {
    name: "addWorkflow",
    ask: async () => workflows.addWorkflow(await askText("The new workflow's name")),
  },
  {
    name: "attachWorkflow",
    async ask({ rules }) {
      const type = await pick("Which content type?", choicesOf(rules.types.values()));
      const workflow = await pick(
        `Which workflow? It has ${type.workflow.label}.`,
        choicesOf(rules.workflows.values()),
      );
      return workflows.attachWorkflow(type.id, workflow.id);
    },
  },
];

function reordering(part: "state" | "transition", partsOf: (workflow: Workflow) => readonly Named[]): Wizard {
  return {
    name: part === "state" ? "reorderStates" : "reorderTransitions",
    async ask({ rules }) {
      const workflow = await pickWorkflow(rules);
      const moved = await pick(`Move which ${part}?`, choicesOf(partsOf(workflow)));
      const before = await pickPlace(partsOf(workflow).filter((other) => other !== moved));
      return workflows.reorder(part, moved.id, { workflow: workflow.id, before });
    },
  };
}

function pickWorkflow(rules: Rules): Promise<Workflow> {
  return pickUnlessOnly("In which workflow?", choicesOf(rules.workflows.values()));
}

function pickPlace(others: readonly Named[]): Promise<string | undefined> {
  const places = others.map(({ id, label }) => ({ label: `Before ${label}`, value: id }));
  return pick<string | undefined>("Where does it go?", [...places, { label: "Last", value: undefined }]);
}
