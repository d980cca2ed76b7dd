import { counted, listed } from "../../base/phrases";
import type { UpdateProposal } from "./update";

/** What a person should know before accepting an update, in sentences. */
export function consequencesOf({ format, stateChanges, newItems, notes }: UpdateProposal): string[] {
  const steps = new Map<string, string[]>();
  for (const { path, from, to } of stateChanges) {
    const step = `from ${from} to ${to}`;
    if (!steps.get(step)?.push(path)) steps.set(step, [path]);
  }
  return [
    ...[...steps].map(
      ([step, paths]) =>
        `${counted(paths.length, "item")} would go ${step}, which is what the generator makes of the draft flags there: ` +
        `${listed(paths, "and", 20)}. The site itself does not change.`,
    ),
    ...(newItems.length > 0 ? [`${counted(newItems.length, "file")} would be listed too: ${listed(newItems)}.`] : []),
    ...notes,
    ...(format ? [`With format ${format}, an older Copydesk asks to be upgraded, on the server too.`] : []),
  ];
}
