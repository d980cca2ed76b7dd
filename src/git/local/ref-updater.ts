import { join } from "node:path";
import { CopydeskError, hasCode } from "../../base/errors";
import { log } from "../../base/log";
import { asGitFailure } from "../disk";
import type { Engine } from "../engine";
import { allLayouts, branchOf, missingWorktreeBranches, operationInProgress, type Layout } from "../layout";
import { awaitUnlocked, clearAbandonedLock, isAbandoned } from "../lock-file";
import type { ObjectStore } from "../object-store";
import { isRefName, type RefFiles } from "../ref-files";
import type { Difference, Oid, RefMove } from "../repository";
import { isOn } from "../settings";
import { withSignalsDeferred } from "../signals";
import { diffTrees } from "../trees";
import { readPathStates } from "../working-files";
import { Checkout, planCheckout, planRecovery } from "./checkout";
import { Journal, removeTemporaryFiles, type JournalEntry } from "./journal";

const changes = ({ from, to }: RefMove): boolean => from !== to;

function unfinished(reason: string, error: unknown): CopydeskError {
  const { code, message, details } = asGitFailure(error);
  const story = `"${reason}" is recorded, but the checkout has not caught up with it. Copydesk will finish it`;
  return new CopydeskError(code, `${story} the next time that it runs. ${message}`, details);
}

/** Moves refs together with the working trees that have them checked out, and finishes moves that were cut short. */
export class RefUpdater {
  private readonly journal: Journal;

  constructor(
    private readonly layout: Layout,
    private readonly objects: ObjectStore,
    private readonly refs: RefFiles,
    private readonly engine: Engine,
  ) {
    this.journal = new Journal(layout.commonDir);
  }

  async move(moves: readonly RefMove[], why: string): Promise<void> {
    const reason =
      why
        .replace(/[\s\p{Cc}]+/gu, " ")
        .trim()
        .slice(0, 200) || "copydesk";
    await this.validate(moves);
    await this.recover();
    if (moves.length === 0) return;
    if (moves.filter(changes).length <= 1 && (await this.followers(moves)).length === 0) {
      this.refs.check(moves);
      return this.updateRefs(moves, reason);
    }
    await withSignalsDeferred(() =>
      this.journal.exclusively(async () => {
        await this.finishInterrupted();
        this.refs.check(moves);
        await this.moveWithJournal({ moves, reason });
      }),
    );
  }

  async recover(): Promise<void> {
    const { gitDir } = this.layout;
    const indexLock = join(gitDir, "index.lock");
    if (!this.journal.inUse() && !isAbandoned(indexLock)) return;
    await this.journal.exclusively(async () => {
      await this.finishInterrupted();
      // Restoring one working file takes the lock without a journal.
      await clearAbandonedLock(indexLock, gitDir);
    });
  }

  private async updateRefs(moves: readonly RefMove[], reason: string): Promise<void> {
    await this.engine.updateRefs(moves, reason);
    const short = (oid: Oid | undefined): string => oid?.slice(0, 10) ?? "none";
    const lines = moves.filter(changes).map(({ ref, from, to }) => `\n  ${ref} ${short(from)} -> ${short(to)}`);
    if (lines.length > 0) log.info(`Moved refs: ${reason}${lines.join("")}`);
  }

  private async validate(moves: readonly RefMove[]): Promise<void> {
    const seen = new Set<string>();
    for (const { ref, from, to } of moves) {
      if (!isRefName(ref)) {
        throw new CopydeskError("usage", `Git does not allow a ref named ${JSON.stringify(ref)}. Choose another name.`);
      }
      if (seen.has(ref)) throw new CopydeskError("usage", `${ref} is moved twice in one step. Name it once.`);
      seen.add(ref);
      if (to !== undefined && to !== from) await this.objects.commit(to);
    }
  }

  private async layouts(): Promise<Layout[]> {
    const settings = await this.engine.worktree(this.layout).settings();
    return allLayouts(this.layout, isOn(settings, "core.bare"), settings.get("core.worktree"));
  }

  /** The working trees that have a moving branch checked out. Refuses if one of them cannot follow it. */
  private async followers(moves: readonly RefMove[]): Promise<{ layout: Layout; move: RefMove }[]> {
    const followers = [];
    const layouts = await this.layouts();
    const bare = isOn(await this.engine.worktree(this.layout).settings(), "core.bare");
    for (const branch of missingWorktreeBranches(this.layout, layouts, bare)) {
      if (!moves.some((move) => move.ref === branch && changes(move))) continue;
      const advice =
        'Work in that folder, or run "git worktree repair" there if it was moved, or "git worktree prune" here if it is gone.';
      throw new CopydeskError("dirty-worktree", `${branch} is checked out in a folder that can't be found. ${advice}`);
    }
    for (const layout of layouts) {
      const branch = branchOf(layout);
      for (const move of moves.filter(changes)) {
        if (branch !== undefined && branch !== move.ref) continue;
        const operation = operationInProgress(layout, move.ref);
        if (operation) {
          const message = `A ${operation} is in progress on ${move.ref}, in ${layout.root}. Finish or abort it first.`;
          throw new CopydeskError("dirty-worktree", message);
        }
        if (branch === undefined) continue;
        if (!move.to) {
          const advice = "Switch to another branch there, then try again.";
          const message = `${branch} can't be removed while it is checked out in ${layout.root}. ${advice}`;
          throw new CopydeskError("dirty-worktree", message);
        }
        followers.push({ layout, move });
      }
    }
    return followers;
  }

  private async moveWithJournal(intent: JournalEntry): Promise<void> {
    const { moves, reason } = intent;
    const followers = await this.followers(moves);
    const checkouts: Checkout[] = [];
    let lagging = false;
    await this.journal.write(intent);
    try {
      for (const { layout, move } of followers) {
        const checkout = await Checkout.begin(this.engine.worktree(layout));
        checkouts.push(checkout);
        // The person may have switched branches while the lock was awaited.
        if (branchOf(layout) !== move.ref) continue;
        this.refs.check([move]);
        const states = await readPathStates(checkout.worktree, this.objects, await this.diff(move.from, move.to));
        await checkout.prepare(planCheckout(layout.root, states));
      }
      try {
        await this.updateRefs(moves, reason);
      } catch (error) {
        lagging = !hasCode(error, "stale", "locked") && (await this.hasBegun(moves));
        throw error;
      }
      lagging = true;
      for (const checkout of checkouts) await checkout.install();
      lagging = false;
    } catch (error) {
      if (!lagging) throw error;
    } finally {
      for (const checkout of checkouts) await checkout.end(lagging);
      if (!lagging) this.journal.clear();
    }
    if (lagging) await this.finishInterrupted();
  }

  /** Once any ref has moved the rest must follow; until then nothing has happened. */
  private async hasBegun(moves: readonly RefMove[]): Promise<boolean> {
    const updates = moves.filter((move) => changes(move) && move.to);
    for (const { ref, from, to } of updates.length > 0 ? updates : moves.filter(changes)) {
      const now = this.refs.read(ref);
      if (now === to) return true;
      // Git prunes a commit that never got its ref.
      if (!to || !now || now === from || !(await this.objects.find(to))) continue;
      if ((await this.engine.history.commitsBetween([to], [now])).length === 0) return true;
    }
    return false;
  }

  private async finishInterrupted(): Promise<void> {
    if (!this.journal.exists()) return;
    const { moves, reason } = this.journal.read();
    // A git that the killed process started may be about to finish its part.
    for (const lock of this.refs.locksFor(moves, branchOf(this.layout))) {
      await awaitUnlocked(lock, this.layout.commonDir).catch(async (error: unknown) => {
        throw (await this.hasBegun(moves)) ? unfinished(reason, error) : error;
      });
    }
    const layouts = await this.layouts();
    if (await this.hasBegun(moves)) {
      try {
        const rest = moves.filter((move) => changes(move) && this.refs.read(move.ref) === move.from);
        const safe = rest.filter(({ ref, to }) => to || !layouts.some((layout) => branchOf(layout) === ref));
        if (safe.length > 0) await this.updateRefs(safe, reason);
        for (const layout of layouts) {
          const move = moves.find(({ ref }) => ref === branchOf(layout));
          if (move?.to && changes(move)) await this.catchUp(layout, move);
        }
      } catch (error) {
        throw unfinished(reason, error);
      }
    }
    for (const { gitDir } of layouts) {
      await clearAbandonedLock(join(gitDir, "index.lock"), gitDir);
      removeTemporaryFiles(gitDir);
    }
    this.journal.clear();
  }

  private async catchUp(layout: Layout, { ref, from, to }: RefMove): Promise<void> {
    const checkout = await Checkout.begin(this.engine.worktree(layout));
    let lagging = true;
    try {
      const changedSince = new Set((await this.diff(to, this.refs.read(ref))).map(({ path }) => path));
      const differences = (await this.diff(from, to)).filter(({ path }) => !changedSince.has(path));
      await checkout.prepare(planRecovery(await readPathStates(checkout.worktree, this.objects, differences)));
      await checkout.install();
      lagging = false;
    } finally {
      await checkout.end(lagging);
    }
  }

  private async diff(from: Oid | undefined, to: Oid | undefined): Promise<Difference[]> {
    const before = from && (await this.objects.commit(from)).tree;
    return diffTrees(this.objects, before, to && (await this.objects.commit(to)).tree);
  }
}
