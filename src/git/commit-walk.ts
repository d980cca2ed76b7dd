import { restIfDue } from "../base/pace";
import type { History } from "./engine";
import type { ObjectStore } from "./object-store";
import type { Commit, CommitWithPaths, Oid } from "./repository";
import { diffTrees } from "./trees";

/** How many commits in a row may be dated before their ancestors, by a wrong clock, without misleading a walk. */
const SLOP = 20;

/** Answers questions about history by reading one commit at a time. */
export class CommitWalk implements History {
  constructor(protected readonly objects: ObjectStore) {}

  async commitsBetween(tips: readonly Oid[], excluded: readonly Oid[]): Promise<Commit[]> {
    const seen = new Set<Oid>();
    const hidden = new Set(excluded);
    const found = new Map<Oid, Commit>();
    const queue: Commit[] = [];
    const wanted = new Set<Oid>();
    const visit = async (oid: Oid): Promise<void> => {
      if (seen.has(oid)) return;
      seen.add(oid);
      if (!hidden.has(oid)) wanted.add(oid);
      enqueue(queue, await this.objects.commit(oid));
    };
    const hide = (oids: Oid[]): void => {
      for (let oid = oids.pop(); oid; oid = oids.pop()) {
        hidden.add(oid);
        wanted.delete(oid);
        oids.push(...(found.get(oid)?.parents ?? []));
        found.delete(oid);
      }
    };
    for (const oid of [...excluded, ...tips]) await visit(oid);

    let oldest = Infinity;
    for (let slop = SLOP, commit = queue.pop(); commit; commit = queue.pop()) {
      // An excluded commit of the same second may still lead to one that was found, so only older ones end the walk.
      if (wanted.size > 0 || commit.committer.time >= oldest) slop = SLOP;
      else slop--;
      if (wanted.size === 0 && (found.size === 0 || slop < 0)) break;
      if (wanted.delete(commit.oid)) {
        found.set(commit.oid, commit);
        oldest = Math.min(oldest, commit.committer.time);
      } else hide([...commit.parents]);
      for (const parent of commit.parents) await visit(parent);
      await restIfDue();
    }
    return childrenFirst(found);
  }

  async *changesBetween(tips: readonly Oid[], excluded: readonly Oid[]): AsyncIterable<CommitWithPaths> {
    yield* this.withPaths(await this.commitsBetween(tips, excluded));
  }

  protected async *withPaths(commits: readonly Commit[]): AsyncIterable<CommitWithPaths> {
    for (const commit of commits) {
      const merge = commit.parents.length > 1;
      const differences = merge ? [] : await diffTrees(this.objects, await this.treeBefore(commit), commit.tree);
      yield { commit, paths: differences.map(({ path }) => path) };
    }
  }

  private async treeBefore({ parents: [parent] }: Commit): Promise<Oid | undefined> {
    return parent && (await this.objects.commit(parent)).tree;
  }
}

/** Keeps the newest commit last. Of those made in one second, the first to come is the first to go. */
function enqueue(queue: Commit[], commit: Commit): void {
  const index = queue.findLastIndex((other) => other.committer.time < commit.committer.time);
  queue.splice(index + 1, 0, commit);
}

function childrenFirst(commits: ReadonlyMap<Oid, Commit>): Commit[] {
  const children = new Map<Oid, number>();
  for (const { parents } of commits.values()) {
    for (const parent of parents) children.set(parent, (children.get(parent) ?? 0) + 1);
  }
  const ready: Commit[] = [];
  for (const commit of commits.values()) if (!children.has(commit.oid)) enqueue(ready, commit);
  const ordered = [];
  for (let commit = ready.pop(); commit; commit = ready.pop()) {
    ordered.push(commit);
    for (const oid of commit.parents) {
      const waiting = (children.get(oid) ?? 0) - 1;
      children.set(oid, waiting);
      const parent = commits.get(oid);
      if (parent && waiting === 0) enqueue(ready, parent);
    }
  }
  return ordered;
}
