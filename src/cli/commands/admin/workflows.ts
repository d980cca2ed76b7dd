import type { Command } from "commander";
import * as workflows from "../../../desk/admin/workflows";
import type { Invocation } from "../../shell/invocation";
import { keyValueList } from "../../shell/table";
import { commitChange } from "./commit-change";

export function addWorkflowCommands(program: Command, run: Invocation): void {
  const within = (parent: Command, usage: string, description: string): Command =>
    parent.command(usage).description(description).option("--workflow <workflow>", "needed if there are several");
  const labelled = (command: Command): Command => command.option("--label <label>", "the name that people see");
  const addMove = (parent: Command, part: "state" | "transition"): void =>
    commitChange(
      run,
      within(parent, `move <${part}>`, `put a ${part} before another, or last`).option(
        `--before <${part}>`,
        "the one that follows it",
      ),
      (name: string, place: { before?: string }) => workflows.reorder(part, name, place),
    );

  const state = program.command("state").description("add, reorder and remove states");
  commitChange(
    run,
    labelled(within(state, "add <name>", "add a state"))
      .option("--published", "the site shows items in it")
      .option("--default", "entering it replaces what the live branch holds")
      .option("--before <state>", "the state that follows it"),
    workflows.addState,
  );
  addMove(state, "state");
  commitChange(
    run,
    within(state, "remove <state...>", "remove unused states and their transitions"),
    workflows.removeStates,
  );

  const workflow = program.command("workflow").description("list and add workflows, and change their transitions");
  workflow
    .command("list")
    .description("show the states and transitions")
    .action(() => listWorkflows(run));
  commitChange(
    run,
    labelled(workflow.command("add <name>").description("add a copy of the default workflow")),
    workflows.addWorkflow,
  );
  const transition = workflow.command("transition").description("add, reorder and remove transitions");
  commitChange(
    run,
    labelled(within(transition, "add <name>", "add a transition"))
      .requiredOption("--from <state...>", "where it starts")
      .requiredOption("--to <state>", "where it leads"),
    workflows.addTransition,
  );
  addMove(transition, "transition");
  commitChange(
    run,
    within(transition, "remove <transition>", "remove a transition and its permission"),
    workflows.removeTransition,
  );

  const type = program.command("type").description("attach a workflow to a content type");
  commitChange(
    run,
    type.command("attach <type> <workflow>").description("give a type a workflow"),
    workflows.attachWorkflow,
  );
}

async function listWorkflows(run: Invocation): Promise<void> {
  const { rules } = await (await run.desk()).catalog.snapshot();
  const all = [...rules.workflows.values()].map(({ id, label, states, transitions }) => ({
    id,
    label,
    types: [...rules.types.values()].filter(({ workflow }) => workflow.id === id).map((type) => type.id),
    states: [...states.values()],
    transitions,
  }));
  const text = ({ id, types, states, transitions }: (typeof all)[number]): string =>
    `${id}\n${keyValueList([
      ["Types", types.join(", ")],
      ["States", states.map((state) => state.id).join(", ")],
      ...transitions.map((each) => [each.id, `${each.from.join(", ")} → ${each.to}`] as const),
    ])}`;
  run.print(all, () => all.map(text).join("\n\n"));
}
