import { cp } from "node:fs/promises";
import { CopydeskError, hasCode, type BuildProblem } from "../../base/errors";
import type { Item } from "../../catalog/item";
import type { Snapshot } from "../../catalog/snapshot";
import { composePublish } from "../core/compose-publish";
import type { Context } from "../core/context";
import type { Desk } from "../core/desk";
import { hostOf } from "../core/hosts";
import type { LiveChange } from "../core/publish-tree";
import { requireEmptyFolder } from "../core/write-tree";
import { boundTo } from "../items/bound";
import { filesToPublish } from "../items/merge-draft";
import { assumedChange } from "../releases/blockers";
import { buildTree, type BuildOptions } from "./build-tree";
import { requireAgreed, unagreedCode, type DraftCode } from "./code";
import { problemsOf, type Composed } from "./problems";
import { requireBuildSettings } from "./settings";
import { requireTrust } from "./trust";

export interface BuildRequest {
  /** The items to take as published. With none, the live site is built. */
  readonly paths?: readonly string[];
  /** A new or empty folder to copy the site to. Otherwise it stays in the cache, for a while. */
  readonly out?: string | undefined;
  readonly signal?: AbortSignal | undefined;
}

export interface BuildResult {
  readonly ok: boolean;
  readonly out: string | null;
  readonly problems: readonly BuildProblem[];
}

export const NO_OUTPUT = "The build command wrote no pages that Copydesk can find. Have it write them to {out}.";

/** Builds the live site with these items' drafts, approved or not, as publishing would compose it. */
export async function build(desk: Desk, { paths = [], out, signal }: BuildRequest = {}): Promise<BuildResult> {
  const context = await desk.begin();
  requireTrust(context.repository, requireBuildSettings(context.rules));
  let composed: Composed;
  try {
    composed = await composeItems(context, paths);
  } catch (error) {
    if (!hasCode(error, "invalid-content")) throw error;
    const { path = null, line = null } = error.details;
    return { ok: false, out: null, problems: [{ path, line, message: error.message }] };
  }
  if (out !== undefined) await requireEmptyFolder(out);
  const result = await buildComposed(context.snapshot, composed, { signal });
  if (out === undefined || !result.ok) return result;
  if (!result.out) throw new CopydeskError("not-found", NO_OUTPUT);
  await cp(result.out, out, { recursive: true, verbatimSymlinks: true });
  return { ...result, out };
}

export async function buildComposed(
  snapshot: Snapshot,
  composed: Composed,
  options: BuildOptions,
): Promise<BuildResult> {
  requireAgreed(await unagreedCode(snapshot, requireBuildSettings(snapshot.rules), composed.tree, composed.items));
  const built = await buildTree(snapshot, composed.tree, options);
  return { ok: built.ending === "ok", out: built.out, problems: await problemsOf(snapshot, composed, built) };
}

/** The code that the person has to agree to before these items are built. */
export async function codeToAgree(context: Context, paths: readonly string[]): Promise<DraftCode[]> {
  const { tree, items } = await composeItems(context, paths);
  return unagreedCode(context.snapshot, requireBuildSettings(context.rules), tree, items);
}

/** The live tree with these items published, and with those that could not go live without them. */
export async function composeItems(context: Context, paths: readonly string[]): Promise<Composed> {
  const { snapshot } = context;
  const items = new Map<string, Item>();
  for (const path of paths) {
    const item = await snapshot.item((await hostOf(snapshot, path)).path);
    for (const each of [item, ...(await boundTo(snapshot, item))]) items.set(each.path, each);
  }
  const changes: LiveChange[] = [];
  for (const item of items.values()) {
    if (item.draft) changes.push(assumedChange(item, await filesToPublish(snapshot, item.draft)));
    else if (!item.published) changes.push(assumedChange(item, (await snapshot.latestPlacement(item)).files));
  }
  try {
    const tree = changes.length > 0 ? await composePublish(context, changes, { force: true }) : snapshot.live.tree;
    return { tree, items: [...items.values()] };
  } catch (error) {
    const targets = hasCode(error, "unpublished-reference") ? (error.details.targets ?? []) : [];
    const more = targets.filter((path) => !items.has(path) && !paths.includes(path));
    if (more.length === 0) throw error;
    return composeItems(context, [...paths, ...more]);
  }
}
