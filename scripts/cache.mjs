import { existsSync, mkdirSync, mkdtempSync, realpathSync, renameSync, rmSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join, resolve } from "node:path";

const userCaches = {
  darwin: join(homedir(), "Library", "Caches"),
  win32: process.env.LOCALAPPDATA,
};
const userCache = userCaches[process.platform] || process.env.XDG_CACHE_HOME || join(homedir(), ".cache");

export const cacheFolder = resolve(process.env.COPYDESK_DEV_CACHE || join(userCache, "copydesk-dev"));

/**
 * The cache's folder of this name, which `fill(path)` creates if it is missing. That happens elsewhere, and it is
 * moved when complete, so neither an interrupted run nor two at once can leave half of one.
 */
export async function cached(name, fill) {
  const folder = join(cacheFolder, name);
  if (existsSync(folder)) return folder;
  mkdirSync(cacheFolder, { recursive: true });
  const staging = mkdtempSync(join(cacheFolder, ".partial-"));
  const discard = () => rmSync(staging, { recursive: true, force: true, maxRetries: 3 });
  process.once("exit", discard);
  try {
    const filled = join(staging, name);
    await fill(filled);
    try {
      renameSync(filled, folder);
    } catch (error) {
      if (!existsSync(folder)) throw error;
    }
  } finally {
    process.off("exit", discard);
    discard();
  }
  return folder;
}

/** An empty folder that only this user can read, removed when the process ends. */
export function temporaryFolder(purpose) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), `copydesk-${purpose}-`)));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}
