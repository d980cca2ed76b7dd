import type { BuildProblem } from "../../base/errors";
import type { Snapshot } from "../../catalog/snapshot";
import type { Oid } from "../../git/repository";
import { buildTree, keepFailure } from "./build-tree";
import { describeBuildProblem, problemsOf, type Composed } from "./problems";
import { requireBuildSettings } from "./settings";

export type Judgement =
  | { readonly kind: "builds" }
  | { readonly kind: "breaks"; readonly problems: readonly BuildProblem[] }
  | { readonly kind: "unknown"; readonly reason: string };

/** Whether a tree breaks a site that builds at `base`. The caller has seen to it that its code may run. */
export async function judgeTree(
  snapshot: Snapshot,
  composed: Composed,
  base: Oid,
  signal: AbortSignal | undefined,
): Promise<Judgement> {
  let blamed = false;
  const build = await buildTree(snapshot, composed.tree, { signal, reuse: () => (blamed = true) });
  if (build.ending === "ok") return { kind: "builds" };
  const problems = await problemsOf(snapshot, composed, build);
  if (blamed && composed.tree !== base) return { kind: "breaks", problems };
  const cause = problems.slice(0, 1).map(describeBuildProblem).join();
  if (build.ending === "missing") return { kind: "unknown", reason: cause };

  // Unless the generator names a changed file, the computer may be at fault, and an earlier success proves nothing.
  const changed = new Set((await snapshot.repository.diffTrees(base, composed.tree)).map(({ path }) => path));
  const certain = problems.some(({ path }) => changed.has(path ?? ""));
  const reuse = ({ ending }: typeof build): boolean => certain && ending === "ok";
  const before = composed.tree === base ? build : await buildTree(snapshot, base, { signal, reuse });
  if (build.ending === "timeout") {
    const quick = before.ending === "ok" && before.seconds < requireBuildSettings(snapshot.rules).timeout / 2;
    return quick ? { kind: "breaks", problems } : { kind: "unknown", reason: cause };
  }
  if (before.ending !== "ok")
    return { kind: "unknown", reason: `It does not build here without this change either. ${cause}` };
  if (certain) await keepFailure(snapshot, composed.tree, build);
  return { kind: "breaks", problems };
}
