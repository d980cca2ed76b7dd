import { CopydeskError, type ErrorCode } from "../../base/errors";
import { draftRefFor, readBranches, type Draft } from "../../catalog/drafts";
import type { Item } from "../../catalog/item";
import type { Commit, Identity, Oid, RefMove, Repository } from "../../git/repository";
import type { Rules } from "../../rules/model/rules";
import type { Context } from "../core/context";
import type { Desk } from "../core/desk";
import { Sandbox } from "../core/sandbox";
import { Authorship, type Evidence } from "./authorship";

export interface Refusal {
  readonly ref: string;
  readonly commit: Oid;
  readonly subject: string;
  readonly item?: string | undefined;
  readonly code: ErrorCode;
  readonly message: string;
}

/** A refusal on its way up from the commit that it is about. */
export class RefusalError extends Error {
  constructor(
    readonly commit: Commit,
    readonly reason: CopydeskError,
    readonly item?: string,
  ) {
    super(reason.message);
  }

  on(ref: string): Refusal {
    const { commit, reason } = this;
    const [subject = ""] = commit.message.split("\n");
    return {
      ref,
      commit: commit.oid,
      subject,
      item: this.item ?? reason.details.path,
      code: reason.code,
      message: reason.message,
    };
  }
}

export interface Push {
  readonly before: ReadonlyMap<string, Oid>;
  /** Of draft branches. */
  readonly moves: readonly RefMove[];
}

/** What the judging of one push shares. */
export class PushVerifier {
  readonly repository: Repository;
  readonly sandbox: Sandbox;
  readonly authorship: Authorship;
  /** The branches before the push. A draft's commits were judged when they came. */
  readonly accepted: ReadonlyMap<string, Oid>;
  /** The tips that the pushed drafts had, and those that they get. */
  readonly replaced: readonly Oid[];
  readonly arriving: readonly Oid[];
  /** The draft branches that the push deletes. */
  readonly dropped: ReadonlySet<string>;
  /** The commits that have been judged. */
  readonly seen = new Set<Oid>();

  constructor(
    readonly desk: Desk,
    liveRef: string,
    { before, moves }: Push,
    evidence: Evidence,
  ) {
    this.repository = desk.repository;
    this.accepted = before;
    this.replaced = moves.flatMap(({ from }) => from ?? []);
    this.arriving = moves.flatMap(({ to }) => to ?? []);
    this.dropped = new Set(moves.flatMap(({ ref, to }) => (to ? [] : ref)));
    this.sandbox = new Sandbox(desk, liveRef);
    this.authorship = new Authorship(desk.repository, evidence);
  }

  /** Any refusal of the work is put down to this commit. */
  async about(commit: Commit, item: string | undefined, work: () => Promise<void>): Promise<void> {
    this.seen.add(commit.oid);
    try {
      await work();
    } catch (error) {
      throw error instanceof CopydeskError && error.code !== "git-failed"
        ? new RefusalError(commit, error, item)
        : error;
    }
  }

  /** The draft that ends at `tip`; missing if the live branch has it all. One that is not a draft is refused. */
  async draftAt(
    rules: Rules,
    live: Oid,
    tip: Oid,
    ref = `refs/heads/${rules.draftPrefix}${tip}`,
  ): Promise<Draft | undefined> {
    const found = (await readBranches(this.repository, rules, live, [[ref, tip]])).get(ref)?.found;
    if (found && "reason" in found) throw new CopydeskError("foreign-changes", `This is not a draft. ${found.reason}`);
    return found;
  }

  /** The item with `tip` as its draft, as this person meets it. */
  async itemAt(
    rules: Rules,
    live: Oid,
    path: string,
    tip: Oid | undefined,
    who: Identity,
  ): Promise<{ context: Context; item: Item | undefined }> {
    this.sandbox.set(live, tip ? [[draftRefFor(rules, path), tip]] : []);
    const context = await this.sandbox.contextOf(who);
    return { context, item: await context.snapshot.find(path) };
  }
}
