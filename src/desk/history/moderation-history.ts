import { counted } from "../../base/phrases";
import type { Item } from "../../catalog/item";
import { findStored } from "../../catalog/locate";
import type { Snapshot } from "../../catalog/snapshot";
import type { Commit, Oid, Signature } from "../../git/repository";
import { parseMessage } from "../../git/trailers";
import type { State } from "../../rules/model/workflow";
import type { Desk } from "../core/desk";
import { historyOf, type RevisionEntry } from "../items/revisions";

/** An item's entry into a state. */
export interface StateChange {
  readonly revision: Oid;
  readonly by: Signature;
  /** Missing for the item's first revision. */
  readonly from: State | undefined;
  readonly to: State;
  readonly message: string | undefined;
  /** How long it stayed there, or has so far. Missing for a change to the live version while a draft was open. */
  readonly seconds: number | undefined;
  readonly current: boolean;
}

export interface ModerationHistory {
  readonly item: Item;
  /** Newest first. */
  readonly changes: readonly StateChange[];
  /** All the time spent in each state, in the order in which they were first entered. */
  readonly totals: readonly { readonly state: State; readonly seconds: number }[];
}

export async function moderationHistory(desk: Desk, path: string): Promise<ModerationHistory> {
  const snapshot = await desk.catalog.snapshot();
  const item = await snapshot.item(path);
  const steps = stepsIn(item, (await historyOf(snapshot, item)).reverse());
  const now = desk.acting.time ?? Math.floor(Date.now() / 1000);
  const changes: StateChange[] = [];
  const totals = new Map<string, { state: State; seconds: number }>();
  for (const [at, { entry, from, aside }] of steps.entries()) {
    const { commit, state } = entry;
    const next = steps.find((step, later) => later > at && !step.aside);
    // Clocks differ between desks, so a later revision can bear an earlier time.
    const seconds = aside ? undefined : Math.max(0, (next?.entry.commit.author.time ?? now) - commit.author.time);
    const message = await typedMessage(snapshot, commit, entry.path, state);
    const current = !aside && !next;
    changes.unshift({ revision: commit.oid, by: commit.author, from, to: state, message, seconds, current });
    if (seconds !== undefined) totals.set(state.id, { state, seconds: seconds + (totals.get(state.id)?.seconds ?? 0) });
  }
  return { item, changes, totals: [...totals.values()] };
}

interface Step {
  readonly entry: RevisionEntry;
  readonly from: State | undefined;
  /** Done to the live version, which leaves the open draft in its state. */
  readonly aside: boolean;
}

function stepsIn(item: Item, oldestFirst: readonly RevisionEntry[]): Step[] {
  const steps: Step[] = [];
  let latest: State | undefined;
  let live: State | undefined;
  for (const [at, entry] of oldestFirst.entries()) {
    const { state, record } = entry;
    const next = oldestFirst.find((later, index) => index > at && later.record);
    const draftGoesOn = record ? record.fromState !== latest?.id : next?.record?.fromState === latest?.id;
    const aside = state.default && latest?.default === false && draftGoesOn;
    if (aside) steps.push({ entry, from: item.type.workflow.states.get(record?.fromState ?? "") ?? live, aside });
    else if (state.id !== latest?.id) steps.push({ entry, from: latest, aside });
    if (!aside) latest = state;
    if (state.default) live = state;
  }
  return steps;
}

/** A revision's log message, unless it is the one that Copydesk makes of the state and the title. */
export async function typedMessage(
  snapshot: Snapshot,
  commit: Commit,
  path: string,
  state: State,
): Promise<string | undefined> {
  const { text } = parseMessage(commit.message);
  const lead = [`${state.label}: `, "New: "].find((start) => text.startsWith(start));
  if (!lead) return text;
  const stored = await findStored(snapshot.repository, commit.tree, path);
  const title = stored && (await snapshot.summaryOf(path, stored.entry.oid)).title?.replace(/\s+/g, " ");
  const rest = text.slice(lead.length);
  return title === undefined || rest === title || (rest.endsWith("…") && title.startsWith(rest.slice(0, -1)))
    ? undefined
    : text;
}

/** "2 days 3 hours". */
export function durationOf(seconds: number): string {
  const parts = [
    [Math.floor(seconds / 86_400), "day"],
    [Math.floor(seconds / 3600) % 24, "hour"],
    [Math.floor(seconds / 60) % 60, "minute"],
  ] as const;
  const largest = parts.findIndex(([count]) => count > 0);
  if (largest < 0) return "under a minute";
  const shown = parts.slice(largest, largest + 2).filter(([count]) => count > 0);
  return shown.map(([count, unit]) => counted(count, unit)).join(" ");
}
