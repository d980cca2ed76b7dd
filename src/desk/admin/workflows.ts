import { CopydeskError } from "../../base/errors";
import { labelFor, listed } from "../../base/phrases";
import { yamlKey } from "../../content/front-matter/yaml-write";
import { newlineOf } from "../../content/lines";
import type { Rules } from "../../rules/model/rules";
import type { Transition, Workflow } from "../../rules/model/workflow";
import { DEFAULT_WORKFLOWS } from "../../rules/workflow/default-workflow";
import type { Change, Editing } from "./administer";
import { idAndLabel, requireNamed } from "./config-edit";

/** The workflow may be left out where there is only one. */
export interface InWorkflow {
  readonly workflow?: string;
}

type Part = "state" | "transition";
type Addition = InWorkflow & { readonly label?: string };

/** It starts as a copy of the default workflow. */
export function addWorkflow(name: string, settings: { label?: string } = {}): Change {
  return ({ files }) => {
    const [id, label = labelFor(id)] = idAndLabel(name, settings);
    const file = files["workflows.yml"];
    const text = file.text ?? "";
    if (file.get([id]) !== undefined) {
      throw new CopydeskError("already-exists", `There is a workflow "${id}" already. Choose another name.`);
    }
    const body = DEFAULT_WORKFLOWS.slice(DEFAULT_WORKFLOWS.indexOf("\n  label:"));
    file.text =
      text + `${text.endsWith("\n") ? "" : "\n"}${yamlKey(id, false)}:${body}`.replaceAll("\n", newlineOf(text));
    file.set([id, "label"], label);
    return `Add the workflow ${label}`;
  };
}

export function attachWorkflow(typeName: string, workflowName: string): Change {
  return ({ files, rules }) => {
    const type = requireNamed("type", rules.types.values(), typeName);
    const workflow = requireWorkflow(rules, workflowName);
    files["config.yml"].set(["types", type.id, "workflow"], workflow.id);
    return `Give ${type.label} the workflow ${workflow.label}`;
  };
}

export function addState(
  name: string,
  settings: Addition & { published?: boolean; default?: boolean; before?: string } = {},
): Change {
  return ({ files, rules }) => {
    const workflow = requireWorkflow(rules, settings.workflow);
    const [id, label = labelFor(id)] = idAndLabel(name, settings);
    const [file, keys] = [files["workflows.yml"], [workflow.id, "states"]];
    file.add([...keys, id], { label, published: settings.published, default: settings.default });
    if (settings.before !== undefined) file.move([...keys, id], keys, idOf(workflow, "state", settings.before));
    return `Add the state ${label}`;
  };
}

export function addTransition(name: string, settings: Addition & { from: readonly string[]; to: string }): Change {
  return ({ files, rules }) => {
    const workflow = requireWorkflow(rules, settings.workflow);
    const [id, label = labelFor(id)] = idAndLabel(name, settings);
    const from = settings.from.map((state) => idOf(workflow, "state", state));
    files["workflows.yml"].add([workflow.id, "transitions", id], {
      label,
      from,
      to: idOf(workflow, "state", settings.to),
    });
    return `Add the transition ${label}`;
  };
}

/** Puts a state or a transition before another, or last. */
export function reorder(part: Part, name: string, place: InWorkflow & { before?: string }): Change {
  return ({ files, rules }) => {
    const workflow = requireWorkflow(rules, place.workflow);
    const [id, keys] = [idOf(workflow, part, name), [workflow.id, `${part}s`]];
    const before = place.before === undefined ? undefined : idOf(workflow, part, place.before);
    files["workflows.yml"].move([...keys, id], keys, before);
    return `Put the ${part} ${id} ${before ? `before ${before}` : "last"}`;
  };
}

/** Transitions into them go, and so do those that are left with no source. */
export function removeStates(names: readonly string[], where: InWorkflow = {}): Change {
  return (editing) => {
    const workflow = requireWorkflow(editing.rules, where.workflow);
    const ids = names.map((name) => idOf(workflow, "state", name));
    const gone = (state: string): boolean => ids.includes(state);
    if (
      gone(workflow.initial.id) ||
      [...workflow.states.values()].every(({ id, published }) => !published || gone(id))
    ) {
      const { label } = gone(workflow.initial.id) ? workflow.initial : workflow.firstPublished;
      const why = "a workflow needs its initial state and a published one";
      throw new CopydeskError("in-use", `The state ${label} is in use: ${why}. Change its label instead.`);
    }
    const file = editing.files["workflows.yml"];
    const orphans = workflow.transitions.filter(({ from, to }) => gone(to) || from.every(gone));
    dropTransitions(editing, workflow, orphans);
    for (const { id } of workflow.transitions) file.amend([workflow.id, "transitions", id, "from"], [], gone);
    for (const id of ids) file.set([workflow.id, "states", id], undefined);
    return `Remove the ${ids.length > 1 ? "states" : "state"} ${listed(ids)}`;
  };
}

export function removeTransition(name: string, where: InWorkflow = {}): Change {
  return (editing) => {
    const workflow = requireWorkflow(editing.rules, where.workflow);
    const transition = requireNamed("transition", workflow.transitions, name);
    dropTransitions(editing, workflow, [transition]);
    return `Remove the transition ${transition.label}`;
  };
}

/** The permissions that name them go too, or people.yml would no longer be valid. */
function dropTransitions({ files, rules }: Editing, workflow: Workflow, transitions: readonly Transition[]): void {
  const others = [...rules.workflows.values()].flatMap((other) => (other === workflow ? [] : other.transitions));
  const permissions = transitions.flatMap(({ id }) => [
    `transition ${workflow.id}.${id}`,
    ...(others.some((other) => other.id === id) ? [] : [`transition *.${id}`]),
  ]);
  for (const { id } of transitions) files["workflows.yml"].set([workflow.id, "transitions", id], undefined);
  for (const role of rules.people.roles.keys()) {
    files["people.yml"].amend(["roles", role, "can"], [], (entry) =>
      permissions.includes(entry.trim().replace(/\s+/g, " ")),
    );
  }
}

function idOf({ states, transitions }: Workflow, part: Part, name: string): string {
  return requireNamed<{ id: string; label: string }>(part, part === "state" ? states.values() : transitions, name).id;
}

function requireWorkflow({ workflows }: Rules, name: string | undefined): Workflow {
  if (name !== undefined) return requireNamed("workflow", workflows.values(), name);
  const [only, other] = workflows.values();
  if (only && !other) return only;
  throw new CopydeskError("usage", `Say which workflow (--workflow): ${listed([...workflows.keys()], "or")}.`);
}
