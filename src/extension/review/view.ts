import { ageOf } from "../../base/phrases";
import type { Item } from "../../catalog/item";
import { recordFor } from "../../catalog/records";
import type { Context } from "../../desk/core/context";
import { describeLive } from "../../desk/items/status";
import { describeEntry, placeOf, type Note } from "../../desk/notes/read-notes";
import { checkNotePermission } from "../../desk/notes/write-notes";
import { abilitiesOf } from "../../desk/permissions/abilities";
import { reviewOf } from "../../desk/review/review";
import { sideEffectsOf } from "../../desk/review/side-effects";
import { parseMessage } from "../../git/trailers";
import type { NoteCard, ReviewView } from "../../protocol/review";
import { nameOf } from "../../rules/paths/item-path";
import { targetsOf } from "../../rules/workflow/intents";
import { messageOf } from "../shell/messages/notifications";

export async function reviewView(context: Context, item: Item): Promise<ReviewView> {
  const { path, seen, title, draft, type, state } = item;
  const { changes, obstacle, bound, notes } = await reviewOf(context.snapshot, item);
  const { files: sideEffects, refusal } = await sideEffectsOf(context, item);
  const errors = item.problems.filter(({ severity }) => severity === "error").map(({ message }) => message);
  const hindrance = obstacle ?? (errors.length > 0 ? undefined : refusal);
  const { steps } = await abilitiesOf(context, item);
  const onward = [...targetsOf("submit", type.workflow, state), ...targetsOf("publish", type.workflow, state)];
  const primary = (state === type.workflow.initial ? onward : onward.filter((to) => to.published)).find((each) =>
    steps.some(({ to }) => to.id === each.id),
  );
  const author = draft?.revisions[0].author;
  const open = notes.filter(({ resolved }) => !resolved);
  return {
    path,
    seen,
    title,
    state: state.label,
    facts: [type.label, describeLive(item), ...(author ? [`${author.name}, ${ageOf(author.time)}`] : [])],
    remark: remarkOf(item),
    warnings: [
      ...(item.latest ? [] : ["Publishing this draft deletes the page."]),
      ...(draft?.moveTo === undefined ? [] : [`Publishing this draft moves the page to ${draft.moveTo}.`]),
      ...(hindrance ? [messageOf(hindrance)] : []),
      ...errors,
    ],
    hasDraft: draft !== undefined,
    isNew: !item.live,
    steps: steps.map(({ to, label }) => ({ to: to.id, label, primary: to.id === primary?.id })),
    sideEffects,
    changes,
    bound: bound.map((each) => ({ path: each.path, title: each.title, state: each.state.label })),
    notes: open.map((note) => cardOf(note, item)),
    resolvedNotes: notes.length - open.length,
    mayAddNote: (await checkNotePermission(context, item, "add")).passed,
    mayAnswer: (await checkNotePermission(context, item, "reply")).passed,
  };
}

/** A message that was made up for want of one only repeats the state and the title. */
function remarkOf({ draft, path, state }: Item): string | undefined {
  const latest = draft?.revisions[0];
  const text = latest && !recordFor(latest, path)?.change ? parseMessage(latest.message).text : undefined;
  return text?.startsWith(`${state.label}: `) ? undefined : text;
}

function cardOf(note: Note, item: Item): NoteCard {
  return {
    id: note.id,
    place: note.file === item.path ? placeOf(note) : `${placeOf(note)} · ${nameOf(note.file)}`,
    quote: note.quote,
    entries: note.entries.map((entry) => ({
      who: entry.author.name,
      when: ageOf(entry.author.time),
      text: describeEntry(entry),
    })),
  };
}
