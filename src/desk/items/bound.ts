import { partsOf, type Item } from "../../catalog/item";
import type { Snapshot } from "../../catalog/snapshot";
import { referencesIn } from "../../rules/fields/references";
import type { State } from "../../rules/model/workflow";
import { decide } from "../../rules/workflow/decide";
import type { Context } from "../core/context";

/**
 * The other items whose drafts go live with this one's. A bond holds while both drafts name each other, and one of the
 * two items still refers to the other.
 */
export async function boundTo(snapshot: Snapshot, item: Item): Promise<Item[]> {
  const group = new Map([[item.path, item]]);
  for (const one of group.values()) {
    for (const path of one.draft?.bonds ?? []) {
      const other = group.has(path) ? undefined : await snapshot.find(path);
      if (other?.draft?.bonds.includes(one.path) && (refersTo(one, other) || refersTo(other, one)))
        group.set(path, other);
    }
  }
  return [...group.values()].slice(1);
}

function refersTo(host: Item, { path, draft }: Item): boolean {
  const parts = host.latest ? partsOf(host, host.latest) : [];
  return parts.some(({ type, summary }) =>
    referencesIn(type.fields, summary.fields).some(({ target }) => target === path || target === draft?.moveTo),
  );
}

/**
 * Where a bound item goes when `leader` goes to `to`, in its own workflow. It must go live with it, even if that is
 * then refused. Into review and back it follows when it is in the same state and the person may move it.
 */
export async function followingState(
  context: Context,
  item: Item,
  leader: Item,
  to: State,
): Promise<State | undefined> {
  const subject = await context.subject(item);
  const may = (state: State): boolean =>
    decide(context.rules, context.person, subject, { kind: "transition", to: state }).allowed;
  const { states, firstPublished } = item.type.workflow;
  const same = states.get(to.id);
  if (to.published)
    return (
      [...(same ? [same] : []), ...states.values()].find((state) => state.published && may(state)) ?? firstPublished
    );
  return !to.default && same && !same.default && item.state.id === leader.state.id && may(same) ? same : undefined;
}
