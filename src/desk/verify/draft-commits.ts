import { CopydeskError } from "../../base/errors";
import type { Draft } from "../../catalog/drafts";
import type { Item } from "../../catalog/item";
import { sameFiles } from "../../catalog/item-files";
import { typeOf } from "../../catalog/item-type";
import { findStored } from "../../catalog/locate";
import { recordsOf } from "../../catalog/records";
import { isReadable } from "../../catalog/summaries";
import type { Commit, Identity, Oid } from "../../git/repository";
import type { Person } from "../../rules/model/people";
import type { Rules } from "../../rules/model/rules";
import type { State } from "../../rules/model/workflow";
import { decide, type Action, type Subject } from "../../rules/workflow/decide";
import type { Context } from "../core/context";
import { permitAnnotation } from "./annotations";
import type { PushVerifier } from "./push-verifier";

export interface DraftCommits {
  readonly rules: Rules;
  /** The live commit whose rules and items it is judged by. */
  readonly live: Oid;
  readonly draft: Draft;
  /** Tips whose commits need no judging. */
  readonly known: readonly Oid[];
  /** Whoever publishes it in this push, and so answers for any revision whose author is not proven. */
  readonly carrier?: Person | undefined;
}

/** Judges the new commits of a draft, oldest first. It tells whether the carrier had to answer for an edit. */
export async function verifyDraft(
  verifier: PushVerifier,
  { rules, live, draft, known, carrier }: DraftCommits,
): Promise<boolean> {
  const fresh = new Set(
    (await verifier.repository.commitsBetween([draft.tip.oid], [live, ...known])).map(({ oid }) => oid),
  );
  let carriedEdit = false;
  let before: Draft | undefined;
  for (const [index, commit] of [...draft.line.entries()].reverse()) {
    if (!fresh.has(commit.oid)) continue;
    await verifier.about(commit, draft.path, async () => {
      const previous = draft.line[index + 1];
      if (previous && before?.tip.oid !== previous.oid) before = await verifier.draftAt(rules, live, previous.oid);
      const after = await verifier.draftAt(rules, live, commit.oid);
      if (!after) return;
      const doubt = await verifier.authorship.doubt(rules.people, commit);
      if (doubt && !carrier) throw doubt;
      for (const who of doubt && carrier ? [commit.author, carrier] : [commit.author])
        await verifyStep(verifier, { rules, live, before, after }, who);
      carriedEdit ||= doubt !== undefined && commit.tree !== (previous ?? after.base).tree;
      before = after;
    });
  }
  return carriedEdit;
}

interface Change {
  readonly rules: Rules;
  readonly live: Oid;
  readonly before: Draft | undefined;
  readonly after: Draft;
}

/** What was done is read from the files and the states on either side, never from what the commit calls itself. */
async function verifyStep(
  verifier: PushVerifier,
  { rules, live, before, after }: Change,
  who: Identity,
): Promise<void> {
  const next = (await verifier.itemAt(rules, live, after.path, after.tip.oid, who)).item;
  const { context, item } = await verifier.itemAt(rules, live, (before ?? after).path, before?.tip.oid, who);
  if (!next) throw new CopydeskError("not-found", `It holds no draft of ${after.path}.`);
  if (item && after.revisions[0].oid !== after.tip.oid) return permitAnnotation(context, item, after.tip);
  if (before && before.path !== after.path && (item?.live ?? next.live)) {
    throw new CopydeskError(
      "foreign-changes",
      `It turns the draft of ${before.path} into one of ${after.path}. Use a branch for each.`,
    );
  }

  const at = after.moveTo ?? after.path;
  const placing = next.latest && isReadable(next.latest.summary) ? { path: at, fields: next.latest.fields } : undefined;
  if (!item) {
    const subject = { path: at, type: next.type, state: next.type.workflow.initial };
    return requireLeadsTo(context, [subject], [{ kind: "create", placing }], next.state);
  }
  const { snapshot } = context;
  const was = before ? await snapshot.latestPlacement(item) : await snapshot.placement(after.base, item.path);
  const same =
    sameFiles(was.files, (await snapshot.latestPlacement(next)).files) &&
    after.bonds.join() === (before?.bonds.join() ?? "");
  const actions: [Action, ...Action[]] =
    at !== (before?.moveTo ?? item.path)
      ? [{ kind: "move", toType: typeOf(context.rules, at) ?? item.type, placing }]
      : same
        ? [{ kind: "transition", to: next.state }, { kind: "save" }]
        : [next.latest ? { kind: "save", placing } : { kind: "delete" }];
  const subject = await context.subject(item);
  const begun = before ? undefined : await stateAt(context, item, after.base);
  requireLeadsTo(context, begun ? [subject, { ...subject, state: begun }] : [subject], actions, next.state);
  if (recordsOf(after.tip)[0]?.change === "revert")
    context.permitOn({ ...subject, state: begun ?? subject.state }, { kind: "revert" });
}

/** A draft begins from the state that the item had then, though it may have been taken down or restored since. */
async function stateAt(
  { repository }: Context,
  { path, type: { workflow } }: Item,
  base: Commit,
): Promise<State | undefined> {
  const stored = await findStored(repository, base.tree, path);
  return (
    stored && (stored.offlineState === undefined ? workflow.firstPublished : workflow.states.get(stored.offlineState))
  );
}

/** Any edit may fall back to the initial state. Any other state has to be where a permitted step leads. */
function requireLeadsTo(
  context: Context,
  subjects: readonly [Subject, ...Subject[]],
  actions: readonly [Action, ...Action[]],
  state: State,
): void {
  const [subject] = subjects;
  const leads = (from: Subject, action: Action): boolean => {
    const { allowed, step } = decide(context.rules, context.person, from, action);
    return allowed && (step?.to.id === state.id || state.id === from.type.workflow.initial.id);
  };
  if (subjects.some((from) => actions.some((action) => leads(from, action)))) return;
  const step = context.permitOn(subject, actions[0]);
  const message = `It claims the state ${state.label}, but this change leads to ${step.to.label}. Save first, and change the state afterwards.`;
  throw new CopydeskError("not-permitted", message);
}
