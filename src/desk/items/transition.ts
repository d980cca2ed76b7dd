import { CopydeskError } from "../../base/errors";
import { listed } from "../../base/phrases";
import type { Item } from "../../catalog/item";
import type { RefMove } from "../../git/repository";
import { findState, takeDownState, type State } from "../../rules/model/workflow";
import { decide } from "../../rules/workflow/decide";
import type { Step } from "../../rules/workflow/steps";
import type { Context, ItemRequest } from "../core/context";
import type { Desk } from "../core/desk";
import { itemsAfter, type Outcome } from "../core/outcome";
import type { LiveChange } from "../core/publish-tree";
import { writeRevision } from "../core/write-draft";
import { apply, writePublish, type Plan } from "../core/write-publish";
import { boundTo, followingState } from "./bound";
import { latestChange } from "./latest-change";

export interface TransitionRequest {
  /** They move together or not at all. */
  readonly items: readonly Omit<ItemRequest, "message">[];
  /** A state's id or label. */
  readonly to: string;
  /** Acts on the published revision, and leaves any draft as it is. */
  readonly live?: boolean;
  readonly message?: string;
  /** Confirms taking down what live items use. */
  readonly force?: boolean;
}

export async function transition(desk: Desk, request: TransitionRequest): Promise<Outcome[]> {
  const { items } = await apply(desk, "transition", (context) => plan(context, request));
  return itemsAfter(desk, items);
}

/** Takes a page off the site, whether or not it has a draft. */
export async function unpublish(
  desk: Desk,
  { message, force, ...request }: ItemRequest & { force?: boolean },
): Promise<Outcome[]> {
  const { type } = await (await desk.catalog.snapshot()).item(request.path);
  return transition(desk, { items: [request], to: takeDownState(type.workflow).id, live: true, message, force });
}

export function requireState({ type: { workflow }, path }: Item, name: string): State {
  const state = findState(workflow, name);
  if (state) return state;
  const known = listed([...workflow.states.keys()], "or", 30);
  throw new CopydeskError("no-transition", `The workflow of ${path} has no state "${name}". Use ${known}.`, { path });
}

async function plan(context: Context, request: TransitionRequest): Promise<Plan> {
  const targets = await targetsOf(context, request);
  const moves: RefMove[] = [];
  const liveChanges: LiveChange[] = [];
  for (const { item, to, leader } of targets) {
    if (request.live) liveChanges.push(await liveStateChange(context, item, to));
    else {
      const step = await permitStep(context, item, to, leader);
      if (to.default) liveChanges.push(await latestChange(context, item, step));
      else moves.push(await writeRevision(context, item, { step, message: request.message }));
    }
  }
  if (liveChanges.length > 0) moves.push(...(await writePublish(context, liveChanges, request)));
  return { items: targets.map(({ item }) => item), moves };
}

/** The named items, and then those that are bound to them. */
async function targetsOf(
  context: Context,
  request: TransitionRequest,
): Promise<{ item: Item; to: State; leader?: Item }[]> {
  const named = await context.loadAll(request.items, request.live ? "live" : "latest");
  const targets = new Map<string, { item: Item; to: State; leader?: Item }>();
  for (const leader of named) {
    if (targets.has(leader.path)) continue;
    const to = requireState(leader, request.to);
    targets.set(leader.path, { item: leader, to });
    for (const item of request.live ? [] : await boundTo(context.snapshot, leader)) {
      const following = targets.has(item.path) ? undefined : await followingState(context, item, leader, to);
      if (following?.published) requireSeenToo(request, leader, item);
      if (following) targets.set(item.path, { item, to: following, leader });
    }
  }
  return [...targets.values()];
}

/** Whoever says which revision they saw has to say it of all that would go live. */
function requireSeenToo({ items }: TransitionRequest, leader: Item, bound: Item): void {
  const isPinned = (item: Item): boolean =>
    items.some(({ path, expect }) => path === item.path && expect !== undefined);
  if (!isPinned(leader) || isPinned(bound)) return;
  const message = `${leader.path} goes live together with ${bound.path}. Look at that too, and name both with the revisions that you saw.`;
  throw new CopydeskError("stale", message, { path: leader.path });
}

async function permitStep(context: Context, item: Item, to: State, leader: Item | undefined): Promise<Step> {
  const subject = await context.subject(item);
  const action = { kind: "transition", to } as const;
  const { refusal } = decide(context.rules, context.person, subject, action);
  if (refusal && leader) {
    const message = `${leader.path} goes live only together with ${item.path}. ${refusal.message}`;
    throw new CopydeskError(refusal.code, message, { path: item.path });
  }
  if (refusal?.code === "no-transition" && item.pending && to.default && !to.published) {
    const hint = "To take the live page down and keep its draft, unpublish it (--live).";
    throw new CopydeskError(refusal.code, `${refusal.message} ${hint}`, { path: item.path });
  }
  return context.permitOn(subject, action);
}

async function liveStateChange(context: Context, item: Item, to: State): Promise<LiveChange> {
  const { snapshot } = context;
  const subject = await context.subject(item);
  const step =
    to.published && item.live
      ? context.permitOn({ ...subject, state: item.live.state }, { kind: "transition", to })
      : context.permitOn(subject, { kind: "take-down", to });
  return { item, step, files: (await snapshot.placement(snapshot.live, item.path)).files };
}
