import type { Oid } from "../../git/repository";
import type { Desk } from "../core/desk";
import type { Refusal } from "../verify/push-verifier";
import type { BuildResult } from "./build";
import { buildTree } from "./build-tree";
import { describeBuildProblem, problemsOf } from "./problems";

/** Builds a commit for `ref`, whoever wrote it, with the command that this clone trusts. It is meant for CI. */
export async function buildCommit(
  desk: Desk,
  ref: string,
  commit: Oid,
  signal?: AbortSignal,
): Promise<Omit<BuildResult, "ok"> & { refusals: Refusal[] }> {
  const snapshot = await desk.catalog.snapshot();
  const { tree, message } = await desk.repository.readCommit(commit);
  const built = await buildTree(snapshot, tree, { signal });
  const problems = await problemsOf(snapshot, { tree, items: [] }, built);
  const refusals = problems.map((problem): Refusal => ({
    ref,
    commit,
    subject: message.split("\n", 1).join(),
    item: problem.path ?? undefined,
    code: "build-failed",
    message: describeBuildProblem(problem),
  }));
  return { out: built.out, problems, refusals };
}
