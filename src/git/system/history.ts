import { CommitWalk } from "../commit-walk";
import type { ObjectStore } from "../object-store";
import type { Commit, CommitWithPaths, Oid } from "../repository";
import type { Git } from "./process";

/** Up to this many commits or branches, working in process is quicker than starting git. */
const FEW = 16;

const lines = (texts: readonly string[]): string => texts.map((text) => `${text}\n`).join("");

/** Leaves long walks to git. It uses only plumbing, which ignores people's display settings. */
export class SystemHistory extends CommitWalk {
  constructor(
    private readonly git: Git,
    objects: ObjectStore,
  ) {
    super(objects);
  }

  override async commitsBetween(tips: readonly Oid[], excluded: readonly Oid[]): Promise<Commit[]> {
    if (tips.length <= (excluded.length > 0 ? FEW : 0)) return super.commitsBetween(tips, excluded);
    await this.objects.manyCommits([...tips, ...excluded]);
    const input = lines([...tips, ...excluded.map((oid) => `^${oid}`)]);
    const found = await this.git.run(["rev-list", "--stdin", "--date-order"], { input });
    return this.objects.manyCommits(found.split("\n").filter(Boolean));
  }

  protected override async *withPaths(commits: readonly Commit[]): AsyncIterable<CommitWithPaths> {
    if (commits.length <= FEW) return yield* super.withPaths(commits);
    let index = 0;
    for await (const { paths } of this.diffs(commits.map(({ oid }) => oid))) {
      const commit = commits[index++];
      if (commit) yield { commit, paths };
    }
  }

  /** One result for each commit, in order. */
  private async *diffs(oids: readonly Oid[]): AsyncIterable<{ oid: Oid; paths: string[] }> {
    const format = ["-r", "-z", "--raw", "--root", "--always", "--no-renames", "--ignore-submodules=none"];
    const options = { input: lines(oids), env: { GIT_FLUSH: "0" } };
    let current: { oid: Oid; paths: string[] } | undefined;
    let pathIsNext = false;
    for await (const fields of this.git.fields(["diff-tree", "--stdin", ...format], options)) {
      for (const field of fields) {
        if (pathIsNext) current?.paths.push(field);
        else if (!field.startsWith(":")) {
          if (current) yield current;
          current = { oid: field, paths: [] };
        }
        pathIsNext = !pathIsNext && field.startsWith(":");
      }
    }
    if (current) yield current;
  }
}
