import { hasCode } from "../base/errors";
import { refNameFor } from "../git/ref-names";
import { isFile, type Commit, type Oid, type Repository } from "../git/repository";
import type { Rules } from "../rules/model/rules";
import { unfoldPath } from "../rules/paths/item-path";
import { typeOf } from "./item-type";
import { isAnnotation, recordFor, recordsOf, type ItemRecord } from "./records";

/** An item's forward revisions. */
export interface Draft {
  readonly ref: string;
  readonly path: string;
  readonly tip: Commit;
  /** Newest first. */
  readonly line: readonly Commit[];
  /** The line without its notes and other annotations. The first is the latest revision. */
  readonly revisions: readonly [Commit, ...Commit[]];
  /** The live commit that the draft was last based on. */
  readonly base: Commit;
  /** What the latest revision says its state is. Missing after an edit with plain git, which no approval survives. */
  readonly claimedState: string | undefined;
  readonly moveTo: string | undefined;
  readonly bonds: readonly string[];
  /** The main file at the tip. Missing when the draft deletes the item. */
  readonly blob: Oid | undefined;
}

/** A branch under the draft prefix that Copydesk leaves alone. */
export interface StrayBranch {
  readonly ref: string;
  readonly reason: string;
  /** It can't be read, so it may well be a draft. */
  readonly damaged?: boolean;
}

export interface Drafts {
  readonly byPath: ReadonlyMap<string, Draft>;
  readonly strays: readonly StrayBranch[];
  /** Branches with nothing that the live branch lacks, as after a merge with plain git. A new draft may reuse one. */
  readonly spent: ReadonlyMap<string, Oid>;
}

type Branch = { readonly tip: Oid; readonly line: readonly Commit[]; readonly found?: Draft | StrayBranch };

/** Branches that are read together share their round trips to git. */
const TOGETHER = 64;

export function draftRefFor(rules: Rules, path: string): string {
  return `refs/heads/${rules.draftPrefix}${refNameFor(path)}`;
}

/** Reads draft branches, and again only those that moved or that the live branch has since taken commits from. */
export class DraftReader {
  private last: { rules: Rules; live: Oid; branches: Map<string, Branch> } | undefined;

  constructor(private readonly repository: Repository) {}

  async read(
    rules: Rules,
    live: Oid,
    refs: ReadonlyMap<string, Oid>,
    unlisted: readonly StrayBranch[] = [],
  ): Promise<Drafts> {
    const kept = await this.stillTrue(rules, live);
    const moved = [...refs].filter(([ref, tip]) => kept.get(ref)?.tip !== tip);
    const damaged = [...unlisted];
    const fresh = await readBranches(this.repository, rules, live, moved).catch(() =>
      this.oneByOne(rules, live, moved, damaged),
    );
    const branches = new Map<string, Branch>();
    for (const [ref, tip] of refs) {
      const branch = fresh.get(ref) ?? kept.get(ref);
      if (branch?.tip === tip) branches.set(ref, branch);
    }
    this.last = { rules, live, branches };
    return sortOut(rules, branches, damaged);
  }

  /** So that a missing or damaged object stops work on its own draft only. */
  private async oneByOne(
    rules: Rules,
    live: Oid,
    refs: readonly (readonly [string, Oid])[],
    damaged: StrayBranch[],
  ): Promise<Map<string, Branch>> {
    const branches = new Map<string, Branch>();
    for (const [ref, tip] of refs) {
      try {
        for (const entry of await readBranches(this.repository, rules, live, [[ref, tip]])) branches.set(...entry);
      } catch (error) {
        if (!hasCode(error, "not-found") && !(hasCode(error, "git-failed") && error.details.path)) throw error;
        const advice = `Copy the object from another clone, or give up the draft with "git update-ref -d ${ref}".`;
        damaged.push({ ref, reason: `${error.message} ${advice}`, damaged: true });
      }
    }
    return branches;
  }

  private async stillTrue(rules: Rules, live: Oid): Promise<ReadonlyMap<string, Branch>> {
    const last = this.last;
    if (last?.rules !== rules || last.branches.size === 0) return new Map();
    if (last.live === live) return last.branches;
    const arrived = await this.repository.commitsBetween([live], [last.live]);
    if (!arrived.some((commit) => commit.parents.includes(last.live))) return new Map();
    const oids = new Set(arrived.map((commit) => commit.oid));
    return new Map([...last.branches].filter(([, { line }]) => !line.some((commit) => oids.has(commit.oid))));
  }
}

/** Reads any refs as draft branches, in one walk for all. */
export async function readBranches(
  repository: Repository,
  rules: Rules,
  live: Oid,
  refs: readonly (readonly [string, Oid])[],
): Promise<Map<string, Branch>> {
  const branches = new Map<string, Branch>();
  if (refs.length === 0) return branches;
  const tips = refs.map(([, tip]) => tip);
  const forward = new Map((await repository.commitsBetween(tips, [live])).map((commit) => [commit.oid, commit]));
  const read = async ([ref, tip]: readonly [string, Oid]): Promise<[string, Branch]> => {
    const line: Commit[] = [];
    let base: Oid | undefined;
    for (let commit = forward.get(tip); commit; commit = commit.parents.map((oid) => forward.get(oid)).find(Boolean)) {
      line.push(commit);
      base ??= commit.parents.find((parent) => !forward.has(parent));
    }
    return [ref, { tip, line, found: await identify(repository, rules, ref, line, base) }];
  };
  for (let start = 0; start < refs.length; start += TOGETHER) {
    for (const [ref, branch] of await Promise.all(refs.slice(start, start + TOGETHER).map(read)))
      branches.set(ref, branch);
  }
  return branches;
}

async function identify(
  repository: Repository,
  rules: Rules,
  ref: string,
  line: readonly Commit[],
  baseOid: Oid | undefined,
): Promise<Draft | StrayBranch | undefined> {
  const [tip] = line;
  if (!tip) return undefined;
  if (!baseOid) return { ref, reason: "It shares no history with the live branch. Rename or delete the branch." };
  const base = await repository.readCommit(baseOid);
  const revisions = revisionsOf(line, tip, base);
  const record = newestRecord(revisions);
  const path = record?.item ?? (await onlyItemChanged(repository, rules, ref, base, tip));
  if (path === undefined) {
    return { ref, reason: "It does not change exactly one item. Keep one item to a branch, or rename the branch." };
  }
  if (!typeOf(rules, path)) {
    return { ref, reason: `It is a draft of ${path}, which no content type covers. Add the file to a type.` };
  }
  const moveTo = record?.moveTo !== undefined && typeOf(rules, record.moveTo) ? record.moveTo : undefined;
  const entry = await repository.entryAt(tip.tree, moveTo ?? path);
  if (entry && !isFile(entry))
    return { ref, reason: `${path} is not a plain file there. Rename or delete the branch.` };
  const claimedState = await claimOf(repository, revisions[0], path);
  return { ref, path, tip, line, revisions, base, claimedState, moveTo, bonds: record?.bonds ?? [], blob: entry?.oid };
}

/** An annotation leaves the tree alone. One that does not is an edit, whatever it calls itself. */
function revisionsOf(line: readonly Commit[], tip: Commit, base: Commit): Draft["revisions"] {
  const [latest = tip, ...older] = line.filter(
    (commit, index) => !isAnnotation(recordsOf(commit)[0]) || commit.tree !== (line[index + 1] ?? base).tree,
  );
  return [latest, ...older];
}

function newestRecord(line: readonly Commit[]): ItemRecord | undefined {
  for (const commit of line) {
    const [record] = recordsOf(commit);
    if (record) return record;
  }
  return undefined;
}

/** A transition leaves the tree alone. One that does not was amended with plain git, and counts as an edit. */
async function claimOf(repository: Repository, tip: Commit, path: string): Promise<string | undefined> {
  const record = recordFor(tip, path);
  const [parent] = tip.parents;
  if (isAnnotation(record)) return undefined;
  if (!record || record.fromState === record.state || parent === undefined) return record?.state;
  const changes = await repository.diffTrees((await repository.readCommit(parent)).tree, tip.tree);
  // Bringing an offline item back to its own path is no edit: each file leaves one place and arrives at another.
  const fingerprints = (side: "before" | "after"): string =>
    changes
      .flatMap((change) => (change[side] ? [`${unfoldPath(change.path).path} ${change[side].oid}`] : []))
      .sort()
      .join("\n");
  return fingerprints("before") === fingerprints("after") ? record.state : undefined;
}

async function onlyItemChanged(
  repository: Repository,
  rules: Rules,
  ref: string,
  base: Commit,
  tip: Commit,
): Promise<string | undefined> {
  const changed = (await repository.diffTrees(base.tree, tip.tree)).map(({ path }) => path);
  const items = changed.filter((path) => typeOf(rules, path));
  return items.length === 1 ? items[0] : items.find((path) => draftRefFor(rules, path) === ref);
}

function sortOut(rules: Rules, branches: ReadonlyMap<string, Branch>, damaged: readonly StrayBranch[]): Drafts {
  const byPath = new Map<string, Draft>();
  const strays = [...damaged];
  const spent = new Map<string, Oid>();
  for (const [ref, { tip, found }] of branches) {
    if (!found) spent.set(ref, tip);
    else if ("reason" in found) strays.push(found);
    else {
      const rival = byPath.get(found.path);
      const [winner, loser] = rival && ref !== draftRefFor(rules, found.path) ? [rival, found] : [found, rival];
      byPath.set(found.path, winner);
      if (loser) {
        const reason = `${found.path} already has the draft ${winner.ref}. Merge the two, or rename this branch.`;
        strays.push({ ref: loser.ref, reason });
      }
    }
  }
  return { byPath, strays, spent };
}
