import { randomBytes } from "node:crypto";
import { CopydeskError } from "../../base/errors";
import { listed } from "../../base/phrases";
import { describeMoment, type Moment } from "../../base/time";
import type { Item } from "../../catalog/item";
import {
  latestPin,
  pinAt,
  trailersOf,
  type Cancellation,
  type Schedule,
  type ScheduleAction,
} from "../../catalog/schedule-record";
import type { RefMove } from "../../git/repository";
import { takeDownState } from "../../rules/model/workflow";
import type { Subject } from "../../rules/workflow/decide";
import type { Step } from "../../rules/workflow/steps";
import { composePublish } from "../core/compose-publish";
import type { Context, ItemRequest } from "../core/context";
import type { Desk } from "../core/desk";
import { requireIdentity } from "../core/identity";
import { writeAnnotation } from "../core/write-annotation";
import { apply } from "../core/write-publish";
import { boundTo } from "../items/bound";
import { sameName } from "../releases/membership";
import { publishingChanges, publishingStep } from "../releases/publishing";
import { requireRelease } from "../releases/read-releases";
import { openSchedules, type OpenSchedule } from "./read-schedules";

export type Scheduled =
  | ItemRequest
  | { readonly release: string; readonly message?: string | undefined; readonly seen?: readonly ItemRequest[] };

/** Replaces any schedule that the items have for the same action. */
export async function schedule(
  desk: Desk,
  request: Scheduled & { readonly action: ScheduleAction; readonly at: Moment },
): Promise<OpenSchedule[]> {
  const { action, at } = request;
  const id = randomBytes(8).toString("hex");
  await apply(desk, "schedule", async (context) => {
    const { snapshot } = context;
    if (at.time <= (context.time ?? Date.now() / 1000))
      throw new CopydeskError("usage", `${describeMoment(at)} has passed. Choose a later time.`);
    const { items, release } = await itemsOf(context, request, action);
    if (action === "publish") await composePublish(context, await publishingChanges(context, items), { force: true });
    const entries: Entry[] = [];
    for (const item of items) {
      const { path, published, state } = item;
      const { to } = await (action === "publish" ? publishingStep(context, item) : takeDownStep(context, item));
      const pins = {
        pin: await latestPin(snapshot, path),
        pinnedState: state.id,
        livePin: published ? await pinAt(snapshot, snapshot.live, path) : undefined,
      };
      const by = requireIdentity(context.identity);
      const record = { id, path, action, at, by, to: to.id, ...pins, size: items.length, release };
      // The take-down of a live page must outlast a draft that is discarded.
      entries.push({ item, record, onDraft: item.draft !== undefined && (action === "publish" || !published) });
    }
    const what = `Scheduled to ${action === "publish" ? "publish" : "take down"} at ${describeMoment(at)}`;
    return { items, moves: await write(context, entries, request.message, what) };
  });
  return (await openSchedules(await desk.catalog.snapshot())).filter((each) => each.id === id);
}

/** Cancels for all the items that were scheduled together. Without `action`, it cancels both kinds. */
export async function cancelSchedule(
  desk: Desk,
  request: Scheduled & { readonly action?: ScheduleAction | undefined },
): Promise<OpenSchedule[]> {
  const cancelled: OpenSchedule[] = [];
  const find = async (context: Context): Promise<OpenSchedule[]> => {
    const path = "path" in request ? (await context.load(request)).path : undefined;
    const open = await openSchedules(context.snapshot);
    const named = open.filter(
      (each) =>
        ("path" in request ? each.path === path : sameName(each.release, request.release)) &&
        each.action === (request.action ?? each.action),
    );
    const all = open.filter(({ id }) => named.some((each) => each.id === id));
    for (const { item, action } of all) await permitCancelling(context, item, action);
    return all;
  };
  // A commit holds one record for an item, so each kind takes its own.
  for (const action of new Set((await find(await desk.begin())).map((each) => each.action))) {
    const { found } = await apply(desk, "cancel schedule", async (context) => {
      const found = (await find(context)).filter((each) => each.action === action);
      const entries = found.map(({ item, onDraft, id, path }): Entry => ({
        item,
        onDraft,
        record: { id, path, action, cancels: true },
      }));
      const moves = await write(context, entries, request.message, "Schedule cancelled");
      return { found, items: found.map(({ item }) => item), moves };
    });
    cancelled.push(...found);
  }
  if (cancelled.length > 0) return cancelled;
  const name = "path" in request ? request.path : `"${request.release}"`;
  throw new CopydeskError("not-found", `Nothing is scheduled for ${name}, so there is nothing to cancel.`);
}

/** For an item that is not live yet, it asks what taking it down will take once it is. */
export async function takeDownStep(context: Context, item: Item): Promise<Step> {
  const { workflow } = item.type;
  const subject = await context.subject(item);
  const action = { kind: "take-down", to: takeDownState(workflow) } as const;
  if (item.published) return context.permitOn(subject, action);
  context.permitOn(subject, { kind: "discard" });
  return context.permitOn(
    { ...subject, liveState: workflow.firstPublished, standing: standingOnceLive(subject) },
    action,
  );
}

function standingOnceLive({ standing }: Subject): Subject["standing"] {
  return standing && { live: standing.live ?? standing.drafts[0], drafts: [] };
}

/** Whoever may work on a draft could suspend its publishing by an edit, and so may cancel it. */
export async function permitCancelling(context: Context, item: Item, action: ScheduleAction): Promise<void> {
  await (action === "publish" ? context.permit(item, { kind: "discard" }) : takeDownStep(context, item));
}

async function itemsOf(
  context: Context,
  request: Scheduled,
  action: ScheduleAction,
): Promise<{ items: Item[]; release?: string }> {
  if (!("path" in request)) {
    const { name, items } = await requireRelease(
      context,
      request.release,
      action === "publish" ? "open" : "any",
      request.seen,
    );
    const staying = items.filter(
      ({ latest, draft, published }) => action === "publish" || (latest && (published || draft)),
    );
    if (staying.length > 0) return { items: staying, release: name };
    throw new CopydeskError("not-found", `"${name}" has no pages to take down.`);
  }
  const item = await context.load(request);
  if (!item.draft && item.published === (action === "publish")) {
    const why = item.published
      ? "is live, and has no draft to publish. Edit it first"
      : "is not live, and has no draft. Publish it first";
    throw new CopydeskError("no-transition", `${item.path} ${why}.`, { path: item.path });
  }
  return { items: [item, ...(action === "publish" ? await boundTo(context.snapshot, item) : [])] };
}

interface Entry {
  readonly item: Item;
  readonly record: Schedule | Cancellation;
  readonly onDraft: boolean;
}

async function write(
  context: Context,
  entries: readonly Entry[],
  message: string | undefined,
  what: string,
): Promise<RefMove[]> {
  const { live, liveRef } = context.snapshot;
  const moves: RefMove[] = [];
  for (const { item, record } of entries.filter(({ onDraft }) => onDraft)) {
    const fallback = `${what}: ${item.title}`;
    moves.push(
      await writeAnnotation(context, item, { change: "schedule", trailers: trailersOf(record), message, fallback }),
    );
  }
  const records = entries.flatMap(({ item, record, onDraft }) =>
    onDraft ? [] : { item: item.path, change: "schedule", more: trailersOf(record) },
  );
  if (records.length === 0) return moves;
  const fallback = `${what}: ${listed(records.map(({ item }) => item))}`;
  const to = await context.commit({ tree: live.tree, parents: [live.oid], message, fallback, records });
  return [...moves, { ref: liveRef, from: live.oid, to }];
}
