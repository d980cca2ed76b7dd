import { labelFor } from "../../base/phrases";
import { describeDay } from "../../base/time";
import type { Item, Version } from "../../catalog/item";
import type { Oid } from "../../git/repository";
import type { Rules } from "../../rules/model/rules";
import { allowedSteps } from "../../rules/workflow/decide";
import type { Step } from "../../rules/workflow/steps";
import type { Context } from "../core/context";
import type { Desk } from "../core/desk";
import { boundTo } from "./bound";
import { mergeDraft } from "./merge-draft";
import { historyOf } from "./revisions";

export interface Status {
  readonly item: Item;
  readonly latest: Oid;
  /** The published revision if there is one, else the latest. */
  readonly default: Oid;
  /** The transitions that the person may make. */
  readonly steps: readonly Step[];
  readonly rules: Rules;
  /** The draft can't be published until it is merged with the live version. */
  readonly inConflict: boolean;
  /** The paths of the items whose drafts go live with this one. */
  readonly bound: readonly string[];
}

export async function status(desk: Desk, path: string): Promise<Status> {
  return statusAt(await desk.begin(), path);
}

export async function statusAt(context: Context, path: string): Promise<Status> {
  const item = await context.load({ path });
  const revisions = item.draft && !item.published ? [] : await historyOf(context.snapshot, item);
  const newest = revisions.find(({ onLive }) => onLive)?.commit;
  // After a plain merge, or a change to an owned file alone, no commit of the history holds what is live.
  const live = (newest && (await context.isLiveRevision(item, newest)) ? newest : context.snapshot.live).oid;
  const latest = item.draft?.revisions[0].oid ?? live;
  const steps = allowedSteps(context.rules, context.person, await context.subject(item));
  const problems = await context.snapshot.problemsOf(item);
  const inConflict = item.draft !== undefined && (await mergeDraft(context.snapshot, item.draft)).clashes.length > 0;
  const bound = (await boundTo(context.snapshot, item)).map((other) => other.path);
  return {
    item: { ...item, problems },
    inConflict,
    bound,
    rules: context.rules,
    latest,
    default: item.published ? live : latest,
    steps,
  };
}

/** What stands between the item's last change and the site, if anything. */
export function describeWait({ unsent, proposed }: Item): string | undefined {
  return unsent ? "waiting for the server" : proposed ? "waiting for its pull request" : undefined;
}

/** For a published page that the site leaves out: "appears on 1 March", or "not on the site". */
export function describeHidden({ hiddenBecause, live }: Item): string | undefined {
  const { hidden, from = 0 } = live?.page ?? {};
  if (hiddenBecause === undefined) return undefined;
  return hidden === undefined && from > Date.now() / 1000 ? `appears on ${describeDay(from)}` : "not on the site";
}

/** What readers have of the item, such as "An older version is live". */
export function describeLive(item: Item): string {
  const [wait, hidden] = [describeWait(item), describeHidden(item)];
  if (wait) return labelFor(wait);
  if (hidden) return `Published, ${hidden}`;
  return !item.published ? "Not live" : item.draft ? "An older version is live" : "Live";
}

/** The state with what matters about the site, such as "Needs review · live version is older". */
export function describeState(item: Item): string {
  const { state, published, pending, latest, live, draft } = item;
  const wait = describeWait(item) ?? describeHidden(item);
  if (wait) return `${state.label} · ${wait}`;
  if (!latest) return `${state.label} · to be deleted${published ? ", still live" : ""}`;
  if (draft?.moveTo !== undefined) return `${state.label} · to be moved${published ? ", still live" : ""}`;
  if (!pending) return published ? state.label : `${state.label} · not live`;
  const texts = (version: Version | undefined): string =>
    [version?.blob, ...(version?.components.found ?? []).map(({ entry }) => entry.oid)].join();
  if (draft?.tip.tree === draft?.base.tree || texts(latest) === texts(live)) return `${state.label} · still live`;
  return `${state.label} · live version is older`;
}
