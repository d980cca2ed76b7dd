import type { Item } from "../../catalog/item";
import { takeDownState } from "../../rules/model/workflow";
import { allowedSteps, decide, type Action, type Decision } from "../../rules/workflow/decide";
import { INTENTS, targetsOf, type Intent } from "../../rules/workflow/intents";
import type { Step } from "../../rules/workflow/steps";
import type { Context } from "../core/context";

export type Ability = Intent | "edit" | "changeState" | "unpublish" | "discard" | "delete" | "revert" | "hotFix";

/** What a screen may offer this person for one item. */
export interface Abilities {
  readonly can: ReadonlySet<Ability>;
  /** The permitted transitions to other states. */
  readonly steps: readonly Step[];
  /** Why the text is read-only, if it is. */
  readonly whyReadOnly: string | undefined;
}

export async function abilitiesOf(context: Context, item: Item): Promise<Abilities> {
  const subject = await context.subject(item);
  const { workflow } = item.type;
  const ask = (action: Action): Decision => decide(context.rules, context.person, subject, action);
  const steps = allowedSteps(context.rules, context.person, subject).filter(({ from, to }) => from !== to);
  const save = ask({ kind: "save" });
  const reaches = (intent: Intent): boolean =>
    targetsOf(intent, workflow, item.state).some((target) => steps.some(({ to }) => to === target));
  const answers: [Ability, boolean][] = [
    ...INTENTS.map((intent): [Ability, boolean] => [intent, reaches(intent)]),
    ["edit", save.allowed],
    ["changeState", steps.length > 0],
    ["unpublish", ask({ kind: "take-down", to: takeDownState(workflow) }).allowed],
    ["discard", item.draft !== undefined && ask({ kind: "discard" }).allowed],
    ["delete", item.latest !== undefined && ask({ kind: item.published ? "delete" : "erase" }).allowed],
    ["revert", ask({ kind: "revert" }).allowed],
    ["hotFix", item.pending && ask({ kind: "hot-fix" }).allowed],
  ];
  const can = new Set(answers.flatMap(([ability, allowed]) => (allowed ? [ability] : [])));
  return { can, steps, whyReadOnly: save.refusal?.message };
}
