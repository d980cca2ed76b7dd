import type { Item } from "../../catalog/item";
import { recordFor } from "../../catalog/records";
import { parseMessage } from "../../git/trailers";
import { targetsOf } from "../../rules/workflow/intents";

/** Who sent the draft back to its present state and why, for as long as it is being mended there. */
export function sentBackBy({
  path,
  draft,
  state,
  type: { workflow },
}: Item): { by: string; reason: string } | undefined {
  for (const commit of draft?.revisions ?? []) {
    const record = recordFor(commit, path);
    const from = workflow.states.get(record?.fromState ?? "");
    if (!from || from === state) continue;
    const backwards = record?.state === state.id && targetsOf("sendBack", workflow, from).includes(state);
    return backwards
      ? { by: commit.author.name, reason: parseMessage(commit.message).text.replace(/\s+/g, " ") }
      : undefined;
  }
  return undefined;
}
