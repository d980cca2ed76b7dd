import { restIfDue } from "../../base/pace";
import type { Draft } from "../../catalog/drafts";
import type { Item } from "../../catalog/item";
import { recordsOf } from "../../catalog/records";
import type { Commit } from "../../git/repository";
import { hasAddress } from "../../rules/model/people";
import { allowedSteps, decide } from "../../rules/workflow/decide";
import { targetsOf } from "../../rules/workflow/intents";
import type { Context } from "../core/context";
import { typedMessage } from "../history/moderation-history";

/** An item, and the deed for which it is listed. */
export interface Work {
  readonly item: Item;
  /** The name of whoever did it. */
  readonly by: string;
  /** Seconds since the epoch. */
  readonly time: number;
  /** What they wrote when they handed it on or sent it back. */
  readonly message?: string;
}

/** Each list has the longest wait first, and no item is in both. */
export interface Waiting {
  readonly review: readonly Work[];
  readonly sentBack: readonly Work[];
}

/** What waits for the context's person. It reads drafts only. `known` saves reading again those that an index holds. */
export async function waitingFor(context: Context, known?: ReadonlyMap<string, Item>): Promise<Waiting> {
  const review: Work[] = [];
  const sentBack: Work[] = [];
  for (const draft of context.snapshot.drafts.byPath.values()) {
    await restIfDue();
    const indexed = known?.get(draft.path);
    const item = indexed?.draft === draft ? indexed : await context.snapshot.find(draft.path);
    if (!item) continue;
    const [liveChange, ...earlier] = fromLiveChange(item, draft);
    if (!liveChange) continue;
    const returned = await isSentBack(context, item, liveChange, earlier);
    if (!returned && !(await isMineToReview(context, item, liveChange))) continue;
    const { name, time } = liveChange.author;
    const message = await typedMessage(context.snapshot, liveChange, item.path, item.state);
    (returned ? sentBack : review).push({ item, by: name, time, message });
  }
  for (const list of [review, sentBack]) list.sort((one, other) => one.time - other.time);
  return { review, sentBack };
}

/** Whether the person wrote some of the draft, as opposed to reviewing it. */
export function isWriterOf({ person }: Context, item: Item): boolean {
  const { initial } = item.type.workflow;
  const revisions = item.draft?.revisions ?? [];
  return revisions.some((commit, at) => {
    const before = revisions[at + 1];
    const wrote = !before || (stateOf(item, commit) === initial.id && commit.tree !== before.tree);
    return wrote && hasAddress(person, commit.author.email);
  });
}

function stateOf(item: Item, commit: Commit): string {
  return recordsOf(commit)[0]?.state ?? item.type.workflow.initial.id;
}

/** The revision by which the item entered its state, then the older ones. Edits since do not restart the wait. */
function fromLiveChange(item: Item, { revisions }: Draft): readonly Commit[] {
  const other = revisions.findIndex((commit, at) => at > 0 && stateOf(item, commit) !== item.state.id);
  return revisions.slice(other < 0 ? -1 : other - 1);
}

async function isSentBack(
  context: Context,
  item: Item,
  liveChange: Commit,
  earlier: readonly Commit[],
): Promise<boolean> {
  const { workflow } = item.type;
  const [record] = recordsOf(liveChange);
  const from = workflow.states.get(record?.fromState ?? "");
  if (!from || record?.state !== item.state.id || hasAddress(context.person, liveChange.author.email)) return false;
  if (!targetsOf("sendBack", workflow, from).includes(item.state)) return false;
  const handedOn = earlier.find((commit) => recordsOf(commit)[0]?.fromState === item.state.id);
  const mine =
    hasAddress(context.person, handedOn?.author.email) ||
    (item.state === workflow.initial && isWriterOf(context, item));
  return mine && decide(context.rules, context.person, await context.subject(item), { kind: "save" }).allowed;
}

/** Being able to take back one's own submission is not being its reviewer. */
async function isMineToReview(context: Context, item: Item, liveChange: Commit): Promise<boolean> {
  const { workflow } = item.type;
  if (item.state === workflow.initial) return false;
  const back = hasAddress(context.person, liveChange.author.email) ? targetsOf("sendBack", workflow, item.state) : [];
  const steps = allowedSteps(context.rules, context.person, await context.subject(item));
  return steps.some(({ from, to }) => from !== to && !back.includes(to));
}
