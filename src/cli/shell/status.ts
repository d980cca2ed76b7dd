import { counted } from "../../base/phrases";
import { isoTime } from "../../base/time";
import type { Item } from "../../catalog/item";
import { sectionsOf } from "../../catalog/item-sections";
import { describeProblem } from "../../catalog/problems";
import type { Context } from "../../desk/core/context";
import type { Outcome } from "../../desk/core/outcome";
import { describeState, statusAt, type Status } from "../../desk/items/status";
import { releaseOf } from "../../desk/releases/membership";
import { describeSchedule, schedulesOf, type OpenSchedule } from "../../desk/schedules/read-schedules";
import type { Rules } from "../../rules/model/rules";
import { breadcrumbOf } from "../../rules/model/section";
import type { Invocation } from "./invocation";
import { keyValueList, table } from "./table";

/** More items than this get a line each. */
const MOST_IN_FULL = 5;

export function itemJson(rules: Rules, item: Item): object {
  const { path, type, title, state, published, pending, problems, draft, latest } = item;
  return {
    path,
    type: type.id,
    title,
    state: state.id,
    published,
    pending,
    url: item.url ?? null,
    onSite: item.onSite,
    hiddenBecause: item.hiddenBecause,
    sections: sectionsOf(rules, item).map(({ id }) => id),
    ...(problems.length > 0 && { problems }),
    ...(draft?.moveTo !== undefined && { moveTo: draft.moveTo }),
    ...(!latest && { deleting: true }),
    ...(item.unsent && { unsent: true }),
    ...(item.proposed && { proposed: true }),
  };
}

export function scheduleJson({ id, path, action, at, by, release, suspended }: OpenSchedule): object {
  return { id, path, action, at: isoTime(at), zone: at.zone, by: by.email, release, suspended: suspended ?? false };
}

function statusJson(
  { item, rules, inConflict, bound, latest, default: standing, steps }: Status,
  schedules: readonly OpenSchedule[],
): object {
  const transitions = steps.map(({ transition, label, to }) => ({ id: transition, label, to: to.id }));
  return {
    ...itemJson(rules, item),
    latest,
    default: standing,
    transitions,
    ...(inConflict && { conflict: true }),
    ...(bound.length > 0 && { bound }),
    release: releaseOf(item.draft),
    ...(schedules.length > 0 && { schedules: schedules.map(scheduleJson) }),
  };
}

function statusText(
  { item, rules, inConflict, bound, latest, default: standing, steps }: Status,
  schedules: readonly OpenSchedule[],
): string {
  const exits = steps.filter(({ from, to }) => from !== to).map(({ label, to }) => `${label} (--to ${to.id})`);
  const lines = keyValueList([
    ["Path", item.path],
    ["Moves to", item.draft?.moveTo],
    ["Type", item.type.label],
    ["Section", sectionsOf(rules, item).map(breadcrumbOf).join(", ")],
    ["State", describeState(item)],
    ["Address", item.url ?? undefined],
    ["Hidden", item.hiddenBecause],
    ["Latest", latest.slice(0, 10)],
    ["Live", item.published && !item.unsent && standing.slice(0, 10)],
    ["Sync", item.unsent && 'The site changes once "copydesk sync" has sent this.'],
    ["With", bound.join(", ")],
    ["Release", releaseOf(item.draft)],
    ...schedules.map((schedule) => ["Schedule", describeSchedule(schedule)] as const),
    ["Conflict", inConflict && 'with the live version; see "copydesk merge --help"'],
    ["Next", exits.join(", ") || "nothing that you may do"],
    ...item.problems.map(
      (problem) => [problem.severity === "error" ? "Error" : "Warning", describeProblem(problem)] as const,
    ),
  ]);
  return `${item.title}\n${lines}`;
}

interface Described {
  readonly data: object;
  readonly text: string;
  readonly path: string;
  readonly state: string;
}

async function describe(context: Context, outcome: Outcome): Promise<Described> {
  if (!("gone" in outcome)) {
    const found = await statusAt(context, outcome.path);
    const schedules = await schedulesOf(context.snapshot, outcome.path);
    const [data, text] = [statusJson(found, schedules), statusText(found, schedules)];
    return { data, text, path: found.item.path, state: describeState(found.item) };
  }
  const { path, type, title } = outcome;
  const nothing = {
    state: null,
    published: false,
    pending: false,
    url: null,
    onSite: false,
    sections: [],
    latest: null,
    default: null,
  };
  const data = { path, type: type.id, title, ...nothing, transitions: [] };
  return { data, text: `${title}\n  ${path} is removed.`, path, state: "Removed" };
}

export async function printStatus(run: Invocation, outcome: Outcome, note?: string): Promise<void> {
  const { data, text } = await describe(await (await run.desk()).begin(), outcome);
  run.print(data, () => (note ? `${text}\n${note}` : text));
}

export async function printStatuses(run: Invocation, outcomes: readonly Outcome[]): Promise<void> {
  const context = await (await run.desk()).begin();
  const described: Described[] = [];
  for (const outcome of outcomes) described.push(await describe(context, outcome));
  const brief = (): string =>
    `${table(described, [
      { heading: "State", cell: ({ state }) => state },
      { heading: "Path", cell: ({ path }) => path },
    ])}\n${counted(described.length, "item")}.`;
  run.print(
    described.map(({ data }) => data),
    () => (described.length > MOST_IN_FULL ? brief() : described.map(({ text }) => text).join("\n\n")),
  );
}
