import { diffArrays } from "diff";
import { CopydeskError, type BuildProblem } from "../../base/errors";
import { counted, listed } from "../../base/phrases";
import { latestBlobOf, type Item } from "../../catalog/item";
import { siteTreeOf } from "../../catalog/site-tree";
import type { Snapshot } from "../../catalog/snapshot";
import { decodeText } from "../../content/text";
import type { Oid } from "../../git/repository";
import { GENERATORS } from "../../site/generators";
import type { Build } from "./cache";
import { readErrors } from "./read-errors";
import { requireBuildSettings } from "./settings";

/** A tree to build, and the items that make it differ from the live one. */
export interface Composed {
  readonly tree: Oid;
  readonly items: readonly Item[];
}

/** Why a build failed, with the paths and lines that the items' editors show. The items' own come first. */
export async function problemsOf(snapshot: Snapshot, { tree, items }: Composed, build: Build): Promise<BuildProblem[]> {
  const { repository, summaries, live } = snapshot;
  const { generator, root, timeout } = requireBuildSettings(snapshot.rules);
  const general = (message: string): BuildProblem[] => [{ path: null, line: null, message }];
  if (build.ending === "ok") return [];
  if (build.ending === "timeout")
    return general(`The build was stopped after ${counted(timeout, "second")}, which is its limit (site.timeout).`);
  if (build.ending === "missing") {
    const said = build.log.split("\n").findLast((line) => /not (found|recognized)/.test(line)) ?? "";
    return general(
      `The site's generator is not installed on this computer. ${said.replace(/^\S*sh: (\d+: )?/, "")}`.trim(),
    );
  }
  const changed = (await repository.diffTrees(live.tree, tree)).flatMap(({ path, after }) => (after ? path : []));
  const built = siteTreeOf(repository, summaries, tree);
  const paths = [...changed, ...(await repository.listFiles(tree)).keys()];
  const { errors, noise } = await GENERATORS[generator].build();
  const log = noise ? build.log.replace(noise, "") : build.log;
  const own: BuildProblem[] = [];
  const others: BuildProblem[] = [];
  for (const problem of await readErrors(log, errors, { paths, root, text: (path) => built.text(path) })) {
    const path = items.find(({ draft }) => draft?.moveTo === problem.path)?.path ?? problem.path ?? "";
    const blob = items.map((item) => latestBlobOf(item, path)).find((each) => each !== undefined);
    if (!blob) others.push(problem);
    else {
      const [from, to] = [await built.text(problem.path ?? ""), decodeText(await repository.readBlob(blob)).text];
      own.push({ ...problem, path, line: problem.line && sameLine(from ?? "", to, problem.line) });
    }
  }
  return [...own, ...others];
}

/** Publishing adds lines, such as redirects, and merges in what has gone live since. */
function sameLine(from: string, to: string, line: number): number {
  let [before, after] = [0, 0];
  for (const { added, removed, count } of diffArrays(from.split("\n"), to.split("\n"), { maxEditLength: 500 }) ?? []) {
    if (!added && line <= before + count) return after + (removed ? 1 : line - before);
    before += added ? 0 : count;
    after += removed ? 0 : count;
  }
  return line;
}

export function describeBuildProblem({ path, line, message }: BuildProblem): string {
  return path === null ? message : `${path}${line ? `, line ${line}` : ""}: ${message}`;
}

export function buildFailed(items: readonly Item[], problems: readonly BuildProblem[]): CopydeskError {
  const [first = { path: null, line: null, message: "" }] = problems;
  const item = items.find((each) => first.path !== null && latestBlobOf(each, first.path));
  const names = listed((item ? [item] : items).map(({ path }) => path));
  const cause =
    item?.path === first.path
      ? `${first.line ? `Line ${first.line}: ` : ""}${first.message}`
      : describeBuildProblem(first);
  const more = problems.length > 1 ? ` (and ${counted(problems.length - 1, "more problem")})` : "";
  const message = `The site would no longer build with this change to ${names}, so the live site stays as it is. ${cause}${more}`;
  const place = {
    path: (item ?? items[0])?.path,
    ...(item?.path === first.path && first.line && { line: first.line }),
  };
  return new CopydeskError("build-failed", message, { ...place, problems });
}
