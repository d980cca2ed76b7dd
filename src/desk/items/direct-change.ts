import { CopydeskError } from "../../base/errors";
import { draftFlags, type Item } from "../../catalog/item";
import { MAIN, sameFiles, type ItemFiles } from "../../catalog/item-files";
import { typeOf } from "../../catalog/item-type";
import { isReadable } from "../../catalog/summaries";
import { takeDownState, type State } from "../../rules/model/workflow";
import { decide, type Action, type Subject } from "../../rules/workflow/decide";
import type { Step } from "../../rules/workflow/steps";
import type { Context } from "../core/context";
import type { LiveChange } from "../core/publish-tree";

/** What the live branch is to hold of an item, without a draft having led there. */
export interface DirectRequest {
  readonly path: string;
  /** Empty to remove it. */
  readonly files: ItemFiles;
  /** The id of its state. By default it is published. */
  readonly state?: string | undefined;
  /** As publishing does. Otherwise a file that the site's own flag hides is a draft. */
  readonly clearsFlags?: boolean;
}

/** Permits a change straight to the live branch, by asking for every step that a draft would have taken. */
export async function directChange(
  context: Context,
  { path, files, state, clearsFlags }: DirectRequest,
): Promise<LiveChange> {
  const { snapshot, person } = context;
  const type = typeOf(context.rules, path);
  if (!type) throw new CopydeskError("invalid-path", `No content type covers ${path}.`, { path });
  const { initial, firstPublished, states } = type.workflow;
  const found = await snapshot.find(path);
  const live = found?.live;
  const item: Item = found ?? { ...NOTHING, path, type, title: path, state: initial, seen: snapshot.live.oid };
  const main = files.get(MAIN);
  const summary = main && (await snapshot.summaryOf(path, main.oid));
  const placing = summary && isReadable(summary) ? { path, fields: summary.fields } : undefined;
  const named =
    state === undefined
      ? live?.state.published
        ? live.state
        : firstPublished
      : (states.get(state) ?? takeDownState(type.workflow));
  const to =
    named.published && !clearsFlags && summary && draftFlags(await snapshot.site(), path, summary.fields).length > 0
      ? initial
      : named;

  const whole = await context.subject(item);
  const subject: Subject = live
    ? { ...whole, state: live.state, authors: [], standing: { live: whole.standing?.live, drafts: [] } }
    : { path, type, state: initial, owner: person.email };
  const written = { ...subject, state: initial, authors: [person.email] };
  const onwards = (target: State): void =>
    void (target === initial || context.permitOn(written, { kind: "transition", to: target }));
  const step: Step = { from: subject.state, to, transition: "direct", label: to.label };

  if (!live) {
    if (!main)
      throw new CopydeskError("invalid-path", `${path} is not a plain file, so it can't be an item.`, { path });
    context.permitOn(subject, { kind: "create", placing });
    onwards(to);
  } else if (!main) {
    context.permitOn(subject, { kind: live.state.published ? "delete" : "erase" });
    if (live.state.published) onwards(firstPublished);
    return { item, files, step: { ...step, to: live.state } };
  } else if (sameFiles((await snapshot.placement(snapshot.live, path)).files, files)) {
    const [move, takeDown] = [
      { kind: "transition", to },
      { kind: "take-down", to },
    ] as const;
    // A transition from a live page to a draft state starts a draft. Taking the page down is another right.
    const ways: [Action, ...Action[]] =
      to.published || !live.state.published ? [move] : to.default ? [move, takeDown] : [takeDown];
    return { item, files, step: permitAny(context, subject, ways) };
  } else if (live.state.published && to.published) {
    const fix = context.permitOn(subject, { kind: "hot-fix", placing });
    if (to !== live.state && to !== fix.to) context.permitOn(subject, { kind: "transition", to });
    return { item, files, step: { ...fix, to }, change: "hot-fix" };
  } else {
    context.permitOn(subject, { kind: "save", placing });
    if (live.state.published) context.permitOn(subject, { kind: "take-down", to: takeDownState(type.workflow) });
    onwards(to);
  }
  return { item, files, step };
}

/** The step of the first action that is allowed. If none is, the first one's refusal. */
export function permitAny(
  context: Context,
  subject: Subject,
  [first, ...others]: readonly [Action, ...Action[]],
): Step {
  return context.permitOn(
    subject,
    [first, ...others].find((action) => decide(context.rules, context.person, subject, action).allowed) ?? first,
  );
}

const NOTHING = {
  published: false,
  pending: false,
  unsent: false,
  live: undefined,
  latest: undefined,
  draft: undefined,
  problems: [],
};
