import { closeSync, linkSync, mkdirSync, openSync, writeFileSync } from "node:fs";
import { hostname, uptime } from "node:os";
import { dirname, sep } from "node:path";
import { setTimeout } from "node:timers/promises";
import { CopydeskError } from "../base/errors";
import { removeQuietly, failedWith, readText, removeFile, scratchPath, statOf, uniqueName } from "./disk";

const WAIT_FOR_GIT_MS = 1000;
const WAIT_FOR_COPYDESK_MS = 30_000;
const RETRY_MS = 100;
const ABANDONED = "copydesk abandoned\n";

type Holder = "nobody" | "copydesk" | "other";

/** The text of each lock that this process holds. */
const held = new Map<string, string>();
/** The disk's error for each lock that it would not let go of. */
const stuck = new Map<string, unknown>();

function lockedError(file: string): CopydeskError {
  const advice = "If no git program is running, one that crashed left it behind: delete the file and try again.";
  return new CopydeskError("locked", `The repository is locked by ${file}. ${advice}`, { path: file });
}

/**
 * Takes one of git's lock files. Git only asks whether the file exists, so ours name their process, and one that a
 * killed Copydesk left can be told from one that is in use.
 */
export async function takeLock(file: string, gitDir: string): Promise<void> {
  const start = Date.now();
  let otherSince = start;
  while (!createLock(file, gitDir)) {
    const holder = await clearAbandonedLock(file, gitDir);
    if (holder !== "other") otherSince = Date.now();
    if (Date.now() - otherSince > WAIT_FOR_GIT_MS || Date.now() - start > WAIT_FOR_COPYDESK_MS) throw lockedError(file);
    await setTimeout(2 + Math.random() * 10);
  }
}

export async function withLock<T>(file: string, gitDir: string, work: () => Promise<T> | T): Promise<T> {
  await takeLock(file, gitDir);
  try {
    return await work();
  } finally {
    releaseLock(file);
  }
}

/** Never fails: what was done under the lock stays done. */
export function releaseLock(file: string): void {
  letGo(file, () => removeFile(file));
}

/** Keeps git out, but lets any Copydesk take the lock over. */
export function abandonLock(file: string): void {
  // Written over the old text, which needs no room on a full disk.
  letGo(file, () => writeFileSync(file, ABANDONED, { flag: "r+" }));
}

/** Whether the disk has refused to let go of a lock that this process is done with. */
export function hasStuckLocks(commonDir: string): boolean {
  return [...stuck.keys()].some((file) => file.startsWith(commonDir + sep));
}

/** Others respect a lock for as long as its process lives, which for an editor is days. So this keeps trying. */
function letGo(file: string, how: () => void): void {
  const text = held.get(file);
  held.delete(file);
  const attempt = (): void => {
    try {
      // Someone may have deleted it by hand, and git taken it since.
      if (readText(file) === text) how();
      stuck.delete(file);
    } catch (error) {
      stuck.set(file, error);
      void setTimeout(RETRY_MS, undefined, { ref: false }).then(attempt);
    }
  };
  attempt();
}

export function isAbandoned(file: string): boolean {
  return holderOf(file, readText(file) ?? "") === "nobody";
}

function holderOf(file: string, text: string): Holder {
  if (text.startsWith(ABANDONED)) return "nobody";
  const [, pid, host] = /^copydesk (\d+) \w+ (.*)\n$/.exec(text) ?? [];
  if (host !== hostname()) return "other";
  const beforeBoot = (statOf(file)?.mtimeMs ?? Infinity) < Date.now() - (uptime() + 60) * 1000;
  return !beforeBoot && isRunning(Number(pid)) ? "copydesk" : "nobody";
}

/** Removes the lock if its Copydesk process is gone, and tells who holds it otherwise. */
export async function clearAbandonedLock(file: string, gitDir: string): Promise<Holder> {
  const text = readText(file);
  if (text === undefined) return "nobody";
  const holder = holderOf(file, text);
  if (holder !== "nobody") return holder;
  // Without a second lock, the slower of two processes would remove the lock that the quicker has just taken.
  await withLock(`${file}.lock`, gitDir, () => {
    if (readText(file) === text) removeFile(file);
  });
  return "nobody";
}

/** Waits briefly for a lock to go, without taking it. */
export async function awaitUnlocked(file: string, gitDir: string): Promise<void> {
  const start = Date.now();
  while ((await clearAbandonedLock(file, gitDir)) !== "nobody") {
    if (Date.now() - start > WAIT_FOR_GIT_MS) throw stuck.get(file) ?? lockedError(file);
    await setTimeout(5);
  }
}

function createLock(file: string, gitDir: string): boolean {
  const text = `copydesk ${process.pid} ${uniqueName()} ${hostname()}\n`;
  const source = scratchPath(gitDir);
  try {
    writeFileSync(source, text);
    mkdirSync(dirname(file), { recursive: true });
    try {
      // A link appears with its content, so the lock is never seen without its owner.
      linkSync(source, file);
    } catch (error) {
      if (failedWith(error, "EEXIST", "ENOENT", "ENOSPC", "EDQUOT", "EROFS")) throw error;
      if (!createInPlace(file, text)) return false;
    }
    held.set(file, text);
    return true;
  } catch (error) {
    if (failedWith(error, "EEXIST", "ENOENT")) return false;
    throw error;
  } finally {
    removeQuietly(source);
  }
}

/** For disks that have no hard links. */
function createInPlace(file: string, text: string): boolean {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, "wx");
    writeFileSync(descriptor, text);
    return true;
  } catch (error) {
    // A lock without its whole text would pass for one of git's, and stay.
    if (descriptor !== undefined) removeQuietly(file);
    // Windows answers so for a file that is deleted but still open somewhere.
    else if (process.platform === "win32" && failedWith(error, "EPERM")) return false;
    throw error;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return !failedWith(error, "ESRCH");
  }
}
