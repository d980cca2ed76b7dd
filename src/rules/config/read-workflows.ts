import type { z } from "zod";
import { labelFor, listed } from "../../base/phrases";
import type { State, Transition, Workflow } from "../model/workflow";
import type { ConfigFile } from "../schema/config-file";
import { workflowsSchema } from "../schema/files";

type WorkflowSource = z.output<typeof workflowsSchema>[string];

export function readWorkflows(file: ConfigFile): Map<string, Workflow> {
  const workflows = new Map<string, Workflow>();
  for (const [id, source] of Object.entries(file.read(workflowsSchema) ?? {})) {
    const states = readStates(file, id, source);
    const transitions = readTransitions(file, id, source);
    const initial = states.get(source.initial);
    const firstPublished = [...states.values()].find((state) => state.published);
    if (!initial) file.report([id, "initial"], unknownState(source, source.initial));
    else if (initial.default) {
      file.report([id, "initial"], `"${initial.id}" would let a plain save change the site. Name a draft state.`);
    }
    if (!firstPublished) file.report([id, "states"], `No state of "${id}" is published. Give one "published: true".`);
    if (initial && firstPublished) {
      workflows.set(id, { id, label: source.label ?? labelFor(id), initial, firstPublished, states, transitions });
    }
  }
  return workflows;
}

function readStates(file: ConfigFile, workflow: string, source: WorkflowSource): Map<string, State> {
  const states = new Map<string, State>();
  for (const [id, state] of Object.entries(source.states)) {
    const published = state?.published ?? false;
    if (published && state?.default === false) {
      file.report([workflow, "states", id, "default"], `A published state is always default. Remove "default: false".`);
    }
    states.set(id, { id, label: state?.label ?? labelFor(id), published, default: published || !!state?.default });
  }
  return states;
}

function readTransitions(file: ConfigFile, workflow: string, source: WorkflowSource): Transition[] {
  const transitions: Transition[] = [];
  for (const [id, { label, from, to, fourEyes }] of Object.entries(source.transitions)) {
    const keys = [workflow, "transitions", id];
    if (!Object.hasOwn(source.states, to)) file.report([...keys, "to"], unknownState(source, to));
    if (from.length === 0) file.report([...keys, "from"], `"${id}" starts nowhere. List a state under "from".`);
    from.forEach((state, index) => {
      const first = transitions.find((other) => other.to === to && other.from.includes(state));
      if (!Object.hasOwn(source.states, state)) file.report([...keys, "from", index], unknownState(source, state));
      else if (first) {
        const message = `"${first.id}" already leads from ${state} to ${to}. Remove ${state} from one of the two.`;
        file.report([...keys, "from", index], message);
      }
    });
    transitions.push({ id, label: label ?? labelFor(id), from, to, fourEyes });
  }
  return transitions;
}

function unknownState(source: WorkflowSource, state: string): string {
  return `There is no state "${state}". Add it under "states", or use ${listed(Object.keys(source.states), "or")}.`;
}
