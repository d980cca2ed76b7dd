import { join } from "node:path";
import { discard, readFolder, readText, scratchFolder, scratchPath, statOf, writeWhole } from "../disk";
import { hasStuckLocks, withLock } from "../lock-file";
import { isRefName } from "../ref-files";
import type { RefMove } from "../repository";

const HOUR_MS = 3_600_000;

/** Ref moves that take more than one write, recorded before the first. */
export interface Intent {
  readonly moves: readonly RefMove[];
  readonly reason: string;
}

/** Holds at most one intent for the whole repository. It is read and written only inside `exclusively`. */
export class Journal {
  private readonly file: string;

  constructor(private readonly commonDir: string) {
    this.file = join(commonDir, "copydesk", "journal.json");
  }

  exists(): boolean {
    return statOf(this.file) !== undefined;
  }

  /** Whether a process is at work on it, or was until it was killed. */
  inUse(): boolean {
    return this.exists() || statOf(`${this.file}.lock`) !== undefined;
  }

  exclusively(work: () => Promise<void>): Promise<void> {
    return withLock(`${this.file}.lock`, this.commonDir, work);
  }

  /** A damaged journal reads as an intent to do nothing. */
  read(): Intent {
    try {
      const { moves, reason } = JSON.parse(readText(this.file) ?? "") as Intent;
      return { moves: moves.filter(({ ref }) => isRefName(ref)), reason: String(reason) };
    } catch (error) {
      if (error instanceof SyntaxError || error instanceof TypeError) return { moves: [], reason: "" };
      throw error;
    }
  }

  write(intent: Intent): Promise<void> {
    return writeWhole(this.file, JSON.stringify(intent), scratchPath(this.commonDir));
  }

  /** An intent that stays is harmless, and tells the next start which locks to clear. */
  clear(): void {
    if (!hasStuckLocks(this.commonDir)) discard(this.file);
  }
}

/** Removes the temporary files that killed processes left. */
export function sweepScratch(gitDir: string): void {
  for (const { name } of readFolder(scratchFolder(gitDir))) {
    const path = join(scratchFolder(gitDir), name);
    if (Date.now() - (statOf(path)?.mtimeMs ?? Infinity) > HOUR_MS) discard(path);
  }
}
