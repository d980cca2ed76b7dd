import { counted, listed } from "../../base/phrases";
import type { Item } from "../../catalog/item";
import { hasAddress } from "../../rules/model/people";
import type { Context } from "../core/context";
import { isWriterOf, waitingFor } from "./waiting";

/** One message's worth: a single event, or a burst of one kind. */
export interface Notification {
  readonly kind: "sentBack" | "review" | "live";
  readonly items: readonly Item[];
  readonly message: string;
}

interface Event {
  readonly item: Item;
  readonly by?: string;
  readonly message?: string;
}

const WORDING: Readonly<Record<Notification["kind"], { one: (title: string, by?: string) => string; many: string }>> = {
  sentBack: { one: (title, by) => `${by} sent ${title} back to you.`, many: "were sent back to you" },
  review: { one: (title, by) => `${title} from ${by} needs your review.`, many: "need your review" },
  live: { one: (title) => `${title} went live.`, many: "went live" },
};

/** What others did for the person between two moments: at most one message of each kind. */
export async function notificationsBetween(before: Context, after: Context): Promise<Notification[]> {
  const [earlier, now] = [await waitingFor(before), await waitingFor(after)];
  const arrived = (list: keyof typeof now): Event[] => {
    const known = new Map(earlier[list].map(({ item, time }) => [item.path, time]));
    return now[list].filter(({ item, time, by }) => known.get(item.path) !== time && by !== after.person.name);
  };
  return [
    summary("sentBack", arrived("sentBack")),
    summary("review", arrived("review")),
    summary("live", await goneLive(before, after)),
  ].flat();
}

/** The name of whoever else wrote the latest revision of a draft that is still being written. */
export function otherDrafter({ person }: Context, { draft, state, type }: Item): string | undefined {
  if (!draft || state !== type.workflow.initial) return undefined;
  const { revisions } = draft;
  const written = revisions.find(({ tree }, at) => tree !== revisions[at + 1]?.tree);
  return written && !hasAddress(person, written.author.email) ? written.author.name : undefined;
}

async function goneLive(before: Context, { snapshot }: Context): Promise<Event[]> {
  const events: Event[] = [];
  if (before.snapshot.live.oid === snapshot.live.oid) return events;
  for (const { path, moveTo, line } of before.snapshot.drafts.byPath.values()) {
    const first = line.at(-1)?.oid;
    if (snapshot.drafts.byPath.get(path)?.line.some(({ oid }) => oid === first)) continue;
    const [was, item] = [await before.snapshot.find(path), await snapshot.find(moveTo ?? path)];
    if (!was || !item?.published || item.unsent || !(was.proposed || isWriterOf(before, was))) continue;
    if (!was.published || moveTo !== undefined || textsOf(was) !== textsOf(item)) events.push({ item });
  }
  return events;
}

function textsOf({ live }: Item): string {
  return [live?.blob, ...(live?.components.found ?? []).map(({ entry }) => entry.oid)].join();
}

function summary(kind: Notification["kind"], events: readonly Event[]): Notification[] {
  const [first] = events;
  if (!first) return [];
  const items = events.map(({ item }) => item);
  const titles = listed(
    items.map(({ title }) => `“${title}”`),
    "and",
    3,
  );
  const message =
    events.length > 1
      ? `${counted(events.length, "item")} ${WORDING[kind].many}: ${titles}.`
      : `${WORDING[kind].one(titles, first.by)} ${first.message ?? ""}`.trim();
  return [{ kind, items, message }];
}
