import { existsSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { hasCode } from "../../../base/errors";
import type { Desk } from "../../../desk/core/desk";
import { LocalDesk } from "../../../desk/local-desk";

/** The repository that holds a workspace folder, and any in the folders directly inside it. */
export async function desksIn(folder: string): Promise<Desk[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
  const inner = entries
    .filter((entry) => entry.isDirectory())
    .map((entry) => join(folder, entry.name))
    .filter((path) => existsSync(join(path, ".git")));
  const around = await open(folder);
  // Inside a repository, another one is usually a theme; it counts only if it is a site of its own.
  const wanted = around.length > 0 ? inner.filter((path) => existsSync(join(path, ".copydesk"))) : inner;
  return [...around, ...(await Promise.all(wanted.map(open))).flat()];
}

async function open(folder: string): Promise<Desk[]> {
  try {
    return [await LocalDesk.open(folder)];
  } catch (error) {
    if (hasCode(error, "no-repository")) return [];
    throw error;
  }
}
