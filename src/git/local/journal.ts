import { join } from "node:path";
import { removeQuietly, readFolder, readText, scratchFolder, scratchPath, statOf, writeFileAtomic } from "../disk";
import { hasStuckLocks, withLock } from "../lock-file";
import { isRefName } from "../ref-files";
import type { RefMove } from "../repository";

const HOUR_MS = 3_600_000;

/** Ref moves that take more than one write, recorded before the first. */
export interface JournalEntry {
  readonly moves: readonly RefMove[];
  readonly reason: string;
}

/** Holds at most one entry for the whole repository. It is read and written only inside `exclusively`. */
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
  read(): JournalEntry {
    try {
      const { moves, reason } = JSON.parse(readText(this.file) ?? "") as JournalEntry;
      return { moves: moves.filter(({ ref }) => isRefName(ref)), reason: String(reason) };
    } catch (error) {
      if (error instanceof SyntaxError || error instanceof TypeError) return { moves: [], reason: "" };
      throw error;
    }
  }

  write(intent: JournalEntry): Promise<void> {
    return writeFileAtomic(this.file, JSON.stringify(intent), scratchPath(this.commonDir));
  }

  /** An intent that stays is harmless, and tells the next start which locks to clear. */
  clear(): void {
    if (!hasStuckLocks(this.commonDir)) removeQuietly(this.file);
  }
}

/** Removes the temporary files that killed processes left. */
export function removeTemporaryFiles(gitDir: string): void {
  for (const { name } of readFolder(scratchFolder(gitDir))) {
    const path = join(scratchFolder(gitDir), name);
    if (Date.now() - (statOf(path)?.mtimeMs ?? Infinity) > HOUR_MS) removeQuietly(path);
  }
}
