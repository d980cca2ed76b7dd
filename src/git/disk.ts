import { randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { promisify } from "node:util";
import { CopydeskError } from "../base/errors";

// Small reads are synchronous throughout this layer: a trip to the thread pool costs several times the read itself.

export function failedWith(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as NodeJS.ErrnoException | undefined)?.code ?? "");
}

export function asGitFailure(error: unknown): CopydeskError {
  if (error instanceof CopydeskError) return error;
  const cause = error instanceof Error ? error.message : String(error);
  const advice = "Check that the disk has room and that you may write there, then try again.";
  const failure = new CopydeskError("git-failed", `The repository could not be read or written: ${cause}. ${advice}`);
  failure.cause = error;
  return failure;
}

function ifPresent<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (failedWith(error, "ENOENT", "ENOTDIR", "EISDIR", "ENAMETOOLONG")) return undefined;
    throw error;
  }
}

export function statOf(file: string): fs.Stats | undefined {
  return ifPresent(() => fs.lstatSync(file, { throwIfNoEntry: false }));
}

export function readBytes(file: string): Buffer | undefined {
  return fs.existsSync(file) ? ifPresent(() => fs.readFileSync(file)) : undefined;
}

export function readText(file: string): string | undefined {
  return readBytes(file)?.toString();
}

export function readFolder(folder: string): fs.Dirent[] {
  return ifPresent(() => fs.readdirSync(folder, { withFileTypes: true })) ?? [];
}

export function removeFile(file: string): void {
  ifPresent(() => fs.unlinkSync(file));
}

/** Removes a file or folder whose staying would do no harm, so that no failure here hides how the real work ended. */
export function removeQuietly(path: string): void {
  try {
    fs.rmSync(path, { recursive: true, force: true });
  } catch {
    // It is cleared away later.
  }
}

/** Removes `folder` and its parents below `limit` for as long as they are empty. */
export function pruneFolders(folder: string, limit: string): void {
  try {
    for (; folder.length > limit.length; folder = dirname(folder)) fs.rmdirSync(folder);
  } catch {
    // The first folder that is in use ends it.
  }
}

/** Clears the way for a file where only empty folders stand, and fails if they hold anything. */
export function removeEmptyFolders(path: string): void {
  if (!statOf(path)?.isDirectory()) return;
  for (const { name } of readFolder(path)) removeEmptyFolders(join(path, name));
  fs.rmdirSync(path);
}

export function sameFile(a: fs.Stats | undefined, b: fs.Stats | undefined): boolean {
  return a?.ino === b?.ino && a?.size === b?.size && a?.mtimeMs === b?.mtimeMs && a?.ctimeMs === b?.ctimeMs;
}

export function uniqueName(): string {
  return randomBytes(8).toString("hex");
}

/** Where files are made before they are renamed into place. */
export function scratchFolder(gitDir: string): string {
  return join(gitDir, "copydesk", "tmp");
}

export function scratchPath(gitDir: string): string {
  fs.mkdirSync(scratchFolder(gitDir), { recursive: true });
  return join(scratchFolder(gitDir), uniqueName());
}

/**
 * Makes the folder of `file` and calls `write`, again if need be: `git gc` and the end of another draft remove empty
 * folders at any time, and Windows refuses for a moment while a virus scanner has a file open.
 */
export async function writeWithRetry(file: string, write: () => void): Promise<void> {
  const [retries, passing] =
    process.platform === "win32" ? [10, ["ENOENT", "EPERM", "EACCES", "EBUSY"]] : [6, ["ENOENT", "EBUSY"]];
  for (let attempt = 1; ; attempt++) {
    try {
      fs.mkdirSync(dirname(file), { recursive: true });
      return write();
    } catch (error) {
      if (attempt > retries || !failedWith(error, ...passing)) throw error;
      await setTimeout(2 ** attempt);
    }
  }
}

export function replaceFile(from: string, to: string): Promise<void> {
  return writeWithRetry(to, () => fs.renameSync(from, to));
}

/** After a crash `file` is as it was or holds all of `content`. */
export async function writeFileAtomic(
  file: string,
  content: Uint8Array | string,
  temporary: string,
  mode = 0o666,
): Promise<void> {
  const descriptor = fs.openSync(temporary, "wx", mode);
  try {
    try {
      fs.writeFileSync(descriptor, content);
      await promisify(fs.fsync)(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    await replaceFile(temporary, file);
  } catch (error) {
    removeQuietly(temporary);
    throw error;
  }
}

/** Parses a file again only when it has changed. */
export class ParsedFileCache<T> {
  private readonly known = new Map<string, { stat: fs.Stats; value: T }>();

  constructor(private readonly parse: (text: string) => T) {}

  get(file: string): T | undefined {
    const stat = statOf(file);
    const known = this.known.get(file);
    if (known && sameFile(known.stat, stat)) return known.value;
    this.known.delete(file);
    if (!stat || stat.isDirectory()) return undefined;
    // A second write within one tick of the disk's clock would leave the same times, so young files are not kept.
    const settled = Date.now() - stat.ctimeMs > (stat.ctimeMs % 1000 === 0 ? 2000 : 30);
    const text = readText(file);
    if (text === undefined) return undefined;
    const value = this.parse(text);
    if (settled) this.known.set(file, { stat, value });
    return value;
  }
}
