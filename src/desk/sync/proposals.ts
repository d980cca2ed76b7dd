import { createHash } from "node:crypto";
import { listed } from "../../base/phrases";
import { draftRefFor, readBranches } from "../../catalog/drafts";
import { PROPOSED } from "../../catalog/proposed";
import { recordsOf } from "../../catalog/records";
import type { Snapshot } from "../../catalog/snapshot";
import type { Commit, Oid, RefMove, Remote, Repository, TransportOptions } from "../../git/repository";
import { hasAddress } from "../../rules/model/people";
import { PROPOSAL_PREFIX } from "../../rules/model/rules";
import { lastReadable } from "../admin/apply";
import type { Desk } from "../core/desk";
import { movesBetween, type Tips } from "./branches";
import type { Notice } from "./notice";
import { chainBeyond, isMerged, mergedDrafts } from "./proposals-merged";
import { pullRequestUrl } from "./proposals-url";
import type { Replay } from "./replay";
import { replayCommits, type Unsent } from "./replay-draft";
import { isPublication } from "./replay-live";

/** Marks the proposals that the server has yet to get, which tells them from those that were closed there. */
const PROPOSING = "refs/copydesk/proposing/";
const BRANCHES = `refs/heads/${PROPOSAL_PREFIX}`;

type Held = Record<"known" | "unsent" | "onServer", Tips>;

/** One round of a sync with a protected live branch, whose changes go to the server as branches for pull requests. */
export class Proposals {
  /** The server's drafts that are published, by branch, each with its later edits. */
  retired: ReadonlyMap<string, Unsent | undefined> = new Map();
  private readonly open: Map<string, Oid>;
  private readonly unsent: Map<string, Oid>;
  private readonly closed: Commit[] = [];

  private constructor(
    private readonly snapshot: Snapshot,
    private readonly remote: Remote,
    private readonly live: Oid,
    private readonly held: Held,
  ) {
    this.open = new Map([...held.known, ...held.onServer, ...held.unsent]);
    this.unsent = new Map(held.unsent);
  }

  /** Missing where the live branch is pushed. Either side's rules can protect it. */
  static async read(desk: Desk, remote: Remote, snapshot: Snapshot, server: Tips): Promise<Proposals | undefined> {
    const { repository } = desk;
    const live = server.get(snapshot.liveRef);
    if (!live) return undefined;
    if (snapshot.rules.publishing !== "pull-request") {
      const theirs =
        live === snapshot.live.oid ? undefined : await lastReadable(desk, await repository.readCommit(live));
      if (theirs?.rules.publishing !== "pull-request") return undefined;
    }
    const proposals = new Proposals(snapshot, remote, live, {
      known: await branchesUnder(repository, PROPOSED),
      unsent: await branchesUnder(repository, PROPOSING),
      onServer: await branchesUnder(repository, remote.trackingRef(BRANCHES)),
    });
    await proposals.settle(server);
    return proposals;
  }

  private async settle(server: Tips): Promise<void> {
    const { repository } = this.snapshot;
    const published = new Set<Oid>();
    const waiting = new Map<string, Commit[]>();
    for (const [ref, tip] of this.open) {
      const chain = await chainBeyond(repository, tip, this.live);
      if (await isMerged(repository, chain, this.live)) {
        for (const oid of chain.flatMap(({ parents }) => parents.slice(1))) published.add(oid);
        this.end(ref);
      } else waiting.set(ref, chain);
    }
    this.retired = await mergedDrafts(this.snapshot, server, published);
    const isRetired = (commit: Commit): boolean =>
      commit.parents.length > 1 &&
      isPublication(commit) &&
      recordsOf(commit).every(({ item, movedFrom }) =>
        this.retired.has(draftRefFor(this.snapshot.rules, movedFrom ?? item)),
      );
    for (const [ref, chain] of waiting) {
      if (chain.every(isRetired)) this.end(ref);
      else if (!this.held.onServer.has(ref) && !this.unsent.has(ref)) {
        this.closed.push(...chain);
        this.end(ref);
      }
    }
  }

  private end(ref: string): void {
    this.open.delete(ref);
    this.unsent.delete(ref);
  }

  /** Makes new drafts of the edits that came after a publish, but not of those that were discarded here. */
  async restart(replay: Replay, discarded: ReadonlySet<string>): Promise<void> {
    for (const [ref, later] of this.retired) {
      if (!later || discarded.has(ref)) continue;
      await replayCommits(replay, later);
      replay.tell("restarted", later.path, `${later.path} was published. The edits made since are a new draft.`);
    }
    const { person } = await replay.desk.begin();
    for (const commit of this.closed.filter(({ author }) => hasAddress(person, author.email))) {
      replay.keep(commit);
      const kept = `A copy is kept as ${commit.oid.slice(0, 10)}.`;
      replay.tell("returned", undefined, `The pull request for ${subjectOf(commit)} ended without a merge. ${kept}`);
    }
  }

  /** Turns the live commits in the sandbox into a proposal, and puts their drafts back in their queues. */
  async takeFrom(replay: Replay): Promise<void> {
    const { repository, sandbox } = replay;
    const chain = await chainBeyond(repository, replay.live, this.live);
    const tip = chain.at(-1);
    if (!tip) return;
    const ref = BRANCHES + (await nameFor(repository, chain));
    const earlier = this.open.get(ref);
    if (!earlier || !isSame(await chainBeyond(repository, earlier, this.live), chain)) {
      for (const tips of [this.open, this.unsent]) tips.set(ref, tip.oid);
    }
    replay.keep(tip);
    sandbox.refs.set(sandbox.liveRef, this.live);
    const { rules } = this.snapshot;
    for (const { parents } of chain.filter(isPublication)) {
      const tips = parents.slice(1).map((oid) => [oid, oid] as const);
      for (const { found } of (await readBranches(repository, rules, parents[0] ?? "", tips)).values()) {
        if (!found || "reason" in found) continue;
        const { path, base, line } = found;
        // A draft that began on top of an earlier commit of this proposal can't bring that commit along.
        if (chain.some(({ oid }) => oid === base.oid))
          await replayCommits(replay, { path, start: base, startsAt: path, commits: line.toReversed() });
        else sandbox.refs.set(draftRefFor(rules, path), found.tip.oid);
      }
    }
  }

  /** They belong in the one step in which the live branch here goes back to the server's. */
  localMoves(): RefMove[] {
    return [
      ...movesUnder(PROPOSED, this.held.known, this.open),
      ...movesUnder(PROPOSING, this.held.unsent, this.unsent),
    ];
  }

  /** Pushes new proposals and deletes merged ones. Gives the branches sent, and a notice for each of the person's own. */
  async send(desk: Desk, options: TransportOptions): Promise<{ sent: string[]; notices: Notice[] }> {
    const { repository, rules } = this.snapshot;
    const moves = movesBetween(this.held.onServer, this.open);
    if (moves.length > 0) await this.remote.push(moves, options);
    if (this.unsent.size > 0)
      await repository.moveRefs(movesUnder(PROPOSING, this.unsent, new Map()), "copydesk: sync");
    const { person } = await desk.begin();
    const notices: Notice[] = [];
    for (const [ref, tip] of this.open) {
      const chain = await chainBeyond(repository, tip, this.live);
      if (!this.unsent.has(ref) && !chain.some(({ author }) => hasAddress(person, author.email))) continue;
      const branch = ref.slice("refs/heads/".length);
      const url = pullRequestUrl(this.remote.url, rules.liveBranch, branch, rules.host);
      const how = url ? "" : ` Open one from ${branch} into ${rules.liveBranch}. For a link, set "host" in config.yml.`;
      const message = `${listed(chain.map(subjectOf), "and", 3)} will reach the site once its pull request is merged.${how}`;
      notices.push({ kind: "proposed", message, branch: ref, url });
    }
    return { sent: moves.map(({ ref }) => ref), notices };
  }
}

/** The same request gets the same name. For a draft that is the item, so a newer revision updates the pull request. */
async function nameFor(repository: Repository, chain: readonly Commit[]): Promise<string> {
  const hash = createHash("sha256");
  for (const commit of chain) {
    const records = recordsOf(commit);
    const [parent = "", ...drafts] = commit.parents;
    const drafted = records.length > 0 && drafts.length === records.length;
    const changes = drafted ? [] : await repository.diffTrees((await repository.readCommit(parent)).tree, commit.tree);
    hash.update(JSON.stringify([drafted ? records.map(({ item }) => item) : records, changes]));
  }
  return hash.digest("hex").slice(0, 12);
}

function isSame(one: readonly Commit[], other: readonly Commit[]): boolean {
  const print = (chain: readonly Commit[]): string =>
    JSON.stringify(chain.map(({ tree, parents, message, author }) => [tree, parents.slice(1), message, author.email]));
  return one[0]?.parents[0] === other[0]?.parents[0] && print(one) === print(other);
}

function subjectOf({ message }: Commit): string {
  return `"${message.split("\n")[0]}"`;
}

async function branchesUnder(repository: Repository, prefix: string): Promise<Tips> {
  return new Map(
    [...(await repository.listRefs(prefix))].map(([ref, oid]) => [BRANCHES + ref.slice(prefix.length), oid]),
  );
}

function movesUnder(prefix: string, from: Tips, to: Tips): RefMove[] {
  return movesBetween(from, to).map((move) => ({ ...move, ref: prefix + move.ref.slice(BRANCHES.length) }));
}
