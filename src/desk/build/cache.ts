import { chmod, mkdir, readdir, readFile, realpath, rename, rm, stat, utimes, writeFile } from "node:fs/promises";
import { homedir } from "node:os";
import { join } from "node:path";
import { statOf, uniqueName } from "../../git/disk";
import type { Ran } from "./run-command";

/** One run of the generator on one tree. */
export interface Build extends Ran {
  /** The built site, if the command succeeded and its output was found. */
  readonly out: string | null;
  readonly seconds: number;
}

interface Stored extends Omit<Build, "out"> {
  readonly bytes: number;
  /** Milliseconds since the epoch. */
  readonly expires: number;
}

const MOST_BUILDS = 12;
const MOST_BYTES = 2 ** 31;
/** Whatever their size: a preview shows two. */
const FEWEST_BUILDS = 2;
const HOUR_MS = 3_600_000;
const RECORD = "build.json";

/** Builds hold unpublished text, so only the user may enter it. */
async function cacheFolder(): Promise<string> {
  const { COPYDESK_CACHE_HOME, LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  const usual = join(homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache");
  const caches = (process.platform === "win32" ? LOCALAPPDATA : XDG_CACHE_HOME) || usual;
  const folder = join(COPYDESK_CACHE_HOME || caches, "copydesk", "builds");
  await mkdir(folder, { recursive: true, mode: 0o700 });
  await chmod(folder, 0o700);
  return realpath(folder);
}

function readRecord(folder: string): Promise<Stored | undefined> {
  return readFile(join(folder, RECORD), "utf8")
    .then((text) => JSON.parse(text) as Stored)
    .catch(() => undefined);
}

export async function cachedBuild(key: string): Promise<Build | undefined> {
  const folder = join(await cacheFolder(), key);
  const stored = await readRecord(folder);
  if (!stored || !(stored.expires > Date.now())) return undefined;
  const out = statOf(join(folder, "out")) ? join(folder, "out") : null;
  if (out === null && stored.bytes > 0) return undefined;
  await utimes(folder, new Date(), new Date()).catch(() => undefined);
  return { ending: stored.ending, log: stored.log, seconds: stored.seconds, out };
}

/** Gives `work` an empty folder beside the cached builds, and removes it afterwards. */
export async function inJobFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = join(await cacheFolder(), `job-${uniqueName()}`);
  await mkdir(folder);
  try {
    return await work(folder);
  } finally {
    await remove(folder);
  }
}

/** Moves a build's output into the cache. It expires, since dates pass and generators are upgraded. */
export async function keepBuild(key: string, build: Build): Promise<Build> {
  const cache = await cacheFolder();
  const folder = join(cache, key);
  await inJobFolder(async (next) => {
    const { out, ...rest } = build;
    const expires = Date.now() + (build.ending === "ok" ? 24 : 1) * HOUR_MS;
    const stored: Stored = { ...rest, expires, bytes: out ? await sizeOf(out) : 0 };
    if (out) await rename(out, join(next, "out"));
    await writeFile(join(next, RECORD), JSON.stringify(stored));
    await remove(folder);
    // If this fails, another process has just kept the same build.
    await rename(next, folder).catch((error: unknown) => statOf(folder) ?? Promise.reject(error));
  });
  await prune(cache);
  return { ...build, out: build.out && join(folder, "out") };
}

async function sizeOf(folder: string): Promise<number> {
  let bytes = 0;
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    bytes += entry.isDirectory() ? await sizeOf(path) : (statOf(path)?.size ?? 0);
  }
  return bytes;
}

/** Keeps those that were used last. A job that is two days old was left by a killed process. */
async function prune(cache: string): Promise<void> {
  const builds: { folder: string; used: number; stored: Stored | undefined }[] = [];
  for (const name of await readdir(cache)) {
    const folder = join(cache, name);
    const used = (await stat(folder).catch(() => undefined))?.mtimeMs ?? Date.now();
    if (!name.startsWith("job-")) builds.push({ folder, used, stored: await readRecord(folder) });
    else if (Date.now() - used > 48 * HOUR_MS) await remove(folder);
  }
  let bytes = 0;
  for (const [index, { folder, stored }] of builds.sort((one, other) => other.used - one.used).entries()) {
    bytes += stored?.bytes ?? 0;
    const surplus = index >= MOST_BUILDS || (index >= FEWEST_BUILDS && bytes > MOST_BYTES);
    if (surplus || !stored || stored.expires < Date.now()) await remove(folder);
  }
}

/** What can't be removed now is pruned later. */
function remove(folder: string): Promise<void> {
  return rm(folder, { recursive: true, force: true, maxRetries: 3 }).catch(() => undefined);
}
