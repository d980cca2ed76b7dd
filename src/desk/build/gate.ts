import { asCopydeskError, type BuildProblem } from "../../base/errors";
import { logFailure } from "../../base/log";
import type { Item } from "../../catalog/item";
import type { Snapshot } from "../../catalog/snapshot";
import type { Commit, Repository } from "../../git/repository";
import { CONFIG_FOLDER } from "../../rules/paths/item-path";
import type { Context } from "../core/context";
import { requireAgreed, unagreedCode } from "./code";
import { judgeTree, type Judgement } from "./judge";
import { buildFailed, type Composed } from "./problems";
import { buildSettingsOf, NO_COMMAND } from "./settings";
import { requireTrust } from "./trust";

/** What the gate did about a publish that it let through. */
export interface GateResult {
  readonly items: readonly Item[];
  readonly built: boolean;
  readonly notBuiltBecause?: string;
  /** The person could have it built, by agreeing to the command or the code. */
  readonly needsTrust?: boolean;
}

/** A front end's part in the builds of every publish. */
export interface GateListener {
  /** Shows that `work` is going on, and lets the person cancel it. */
  whileBuilding<T>(work: (signal: AbortSignal | undefined) => Promise<T>): Promise<T>;
  onResult(result: GateResult): void;
  onRefusal?(items: readonly Item[], problems: readonly BuildProblem[]): void;
}

const listeners = new WeakMap<Repository, GateListener>();

export function setGateListener(repository: Repository, listener: GateListener): void {
  listeners.set(repository, listener);
}

/** Refuses a publish that would break a site that built before. Whatever keeps it from knowing stops no publish. */
export async function requireBuild({ snapshot }: Context, commit: Commit, planned: readonly Item[]): Promise<void> {
  const { repository, rules, live } = snapshot;
  if (!rules.site) return;
  const differences = await repository.diffTrees(live.tree, commit.tree);
  if (differences.every(({ path }) => path.startsWith(`${CONFIG_FOLDER}/`))) return;
  // A hot-fix or a take-down leaves the draft behind.
  const items = planned.map((item) =>
    item.draft && !commit.parents.includes(item.draft.tip.oid)
      ? { ...item, draft: undefined, latest: item.live }
      : item,
  );
  const listener = listeners.get(repository);
  let judgement: Judgement;
  try {
    judgement = await judgePublish(snapshot, { tree: commit.tree, items }, listener);
  } catch (error) {
    const { code, message } = asCopydeskError(error);
    if (code === "cancelled") throw error;
    logFailure(error);
    return listener?.onResult({ items, built: false, notBuiltBecause: message, needsTrust: code === "not-trusted" });
  }
  if (judgement.kind === "breaks") {
    listener?.onRefusal?.(items, judgement.problems);
    throw buildFailed(items, judgement.problems);
  }
  const notBuiltBecause = judgement.kind === "unknown" ? judgement.reason : undefined;
  listener?.onResult({ items, built: notBuiltBecause === undefined, notBuiltBecause });
}

/** What the gate makes of a tree. Asking ahead of the publish fills the cache that the gate will read. */
export async function judgePublish(
  snapshot: Snapshot,
  composed: Composed,
  listener: Pick<GateListener, "whileBuilding"> | undefined,
): Promise<Judgement> {
  const settings = buildSettingsOf(snapshot.rules);
  if (!settings) return { kind: "unknown", reason: NO_COMMAND };
  requireTrust(snapshot.repository, settings);
  requireAgreed(await unagreedCode(snapshot, settings, composed.tree, composed.items));
  const judge = (signal?: AbortSignal): Promise<Judgement> => judgeTree(snapshot, composed, snapshot.live.tree, signal);
  return listener ? listener.whileBuilding(judge) : judge();
}
