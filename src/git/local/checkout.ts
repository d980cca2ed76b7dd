import { accessSync, constants, cpSync, mkdirSync } from "node:fs";
import { rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { CopydeskError } from "../../base/errors";
import { restIfDue } from "../../base/pace";
import {
  failedWith,
  pruneFolders,
  removeEmptyFolders,
  removeFile,
  replaceFile,
  sameFile,
  scratchPath,
  statOf,
  uniqueName,
} from "../disk";
import type { PathUpdate, Worktree } from "../engine";
import { abandonLock, releaseLock, takeLock } from "../lock-file";
import { MODE } from "../repository";
import { sameEntry } from "../trees";
import { nonFolderParent, filesBelow, workingStat, type PathState } from "../working-files";

export type PlannedUpdate = PathUpdate & Pick<PathState, "stat">;

export function planUpdate({ path, after, staged, stat }: PathState, write: boolean): PlannedUpdate {
  return { path, entry: after, write, skipped: Boolean(staged?.skipped), stat };
}

export function pathBlockedError(root: string, path: string): CopydeskError {
  const advice = path.startsWith(".copydesk/")
    ? 'Apply the change ("copydesk config apply") or undo it, then try again.'
    : 'Move the change to a draft ("copydesk adopt") or discard it, then try again.';
  return new CopydeskError("dirty-worktree", `Uncommitted work in ${join(root, path)} is in the way. ${advice}`, {
    path,
  });
}

/** Every path follows, or the whole is refused. */
export function planCheckout(root: string, states: readonly PathState[]): PlannedUpdate[] {
  return states.map((state) => {
    const { staged, fileIsBefore, fileIsAfter } = state;
    const clean = sameEntry(staged, state.before) && (fileIsBefore || fileIsAfter);
    const done = sameEntry(staged, state.after) && fileIsAfter;
    if (state.obstacle || staged?.unmerged || !(clean || done))
      throw pathBlockedError(root, state.obstacle ?? state.path);
    // A submodule has no bytes to compare, only an empty folder to make or remove.
    return planUpdate(state, !fileIsAfter || (state.after ?? state.before)?.mode === MODE.submodule);
  });
}

/** Only what is still as it was before the interrupted update follows. */
export function planRecovery(states: readonly PathState[]): PlannedUpdate[] {
  return states
    .filter(({ staged, before }) => !staged?.unmerged && sameEntry(staged, before))
    .map((state) => planUpdate(state, state.fileIsBefore && !state.fileIsAfter && !state.obstacle));
}

/**
 * An update of some working files and their index entries, under git's index lock. All that is likely to fail, such
 * as a filter or a full disk, happens aside in `prepare`. `install` then renames whole files into place, the index last.
 */
export class Checkout {
  private updates: readonly PlannedUpdate[] = [];
  private finishIndex?: (written: readonly string[]) => Promise<void>;

  private constructor(
    readonly worktree: Worktree,
    private readonly lock: string,
    private readonly folder: string,
  ) {}

  static async begin(worktree: Worktree): Promise<Checkout> {
    const { gitDir } = worktree.layout;
    const checkout = new Checkout(worktree, join(gitDir, "index.lock"), scratchPath(gitDir));
    await takeLock(checkout.lock, gitDir);
    return checkout;
  }

  async prepare(updates: readonly PlannedUpdate[]): Promise<void> {
    if (updates.length === 0) return;
    const { root } = this.worktree.layout;
    for (const { path, write } of updates) {
      if (write) accessSync(dirname(join(root, nonFolderParent(root, path) ?? path)), constants.W_OK);
    }
    mkdirSync(this.folder);
    this.updates = updates;
    this.finishIndex = await this.worktree.prepare(this.folder, updates);
  }

  async install(): Promise<void> {
    if (!this.finishIndex) return;
    const { root, gitDir } = this.worktree.layout;
    const writes = this.updates.filter(({ write }) => write);
    const written = [];
    for (const { path, entry, stat } of [...writes.filter((one) => !one.entry), ...writes.filter((one) => one.entry)]) {
      await restIfDue();
      const file = join(root, path);
      const now = workingStat(root, path);
      // The index lock does not stop an editor from saving the file meanwhile.
      if (now && !now.isDirectory() && !sameFile(now, stat)) continue;
      const parent = nonFolderParent(root, path);
      if (parent && statOf(join(root, parent))) continue;
      if (entry && entry.mode !== MODE.submodule) {
        if (now?.isDirectory() && filesBelow(root, path).length > 0) continue;
        removeEmptyFolders(file);
        await moveIn(join(this.folder, "files", path), file);
        written.push(path);
        continue;
      }
      if (now && !now.isDirectory()) removeFile(file);
      if (entry) mkdirSync(file, { recursive: true });
      else if (now) pruneFolders(now.isDirectory() ? file : dirname(file), root);
    }
    await this.finishIndex(written);
    await replaceFile(join(this.folder, "index"), join(gitDir, "index"));
  }

  /** When the files lag behind the branch, the lock stays, so that git cannot commit the old ones. */
  async end(lagging = false): Promise<void> {
    if (lagging) abandonLock(this.lock);
    else releaseLock(this.lock);
    await rm(this.folder, { recursive: true, force: true }).catch(() => undefined);
  }
}

async function moveIn(source: string, file: string): Promise<void> {
  try {
    await replaceFile(source, file);
  } catch (error) {
    if (!failedWith(error, "EXDEV")) throw error;
    // The working tree is on another disk than its git directory.
    const beside = join(dirname(file), `.copydesk-${uniqueName()}`);
    try {
      cpSync(source, beside, { verbatimSymlinks: true });
      await replaceFile(beside, file);
    } finally {
      removeFile(beside);
    }
  }
}
