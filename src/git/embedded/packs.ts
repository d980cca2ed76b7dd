import type { PromiseFsClient } from "isomorphic-git";
import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { restIfDue } from "../../base/pace";
import { failedWith, readFolder, readText, statOf } from "../disk";
import type { PackReader, StoredObject } from "../engine";
import type { Oid } from "../repository";
import { DeltaBaseCache } from "./delta-base-cache";

/** isomorphic-git holds each pack that it has read in memory, so they are let go after a quiet spell. */
const IDLE_MS = 30_000;

let library: Promise<typeof import("isomorphic-git")> | undefined;

/** Loaded on first use, which spares every run with system git the time. */
export function isomorphicGit(): Promise<typeof import("isomorphic-git")> {
  return (library ??= import("isomorphic-git"));
}

/** The git directories that hold this repository's objects: its own, then those that it borrows from. */
function objectOwners(commonDir: string): string[] {
  const folders = new Set([join(commonDir, "objects")]);
  for (const folder of folders) {
    for (const line of readText(join(folder, "info", "alternates"))?.split(/\r?\n/) ?? []) {
      if (line && !line.startsWith("#")) folders.add(resolve(folder, line));
    }
  }
  return [...folders].map((folder) => dirname(folder));
}

/** isomorphic-git reads a pack whole, which Node does only below 2 GB. */
export function hasOversizePack(commonDir: string): boolean {
  return objectOwners(commonDir)
    .map((gitDir) => join(gitDir, "objects", "pack"))
    .flatMap((folder) => readFolder(folder).map(({ name }) => join(folder, name)))
    .some((file) => file.endsWith(".pack") && (statOf(file)?.size ?? 0) >= 2 ** 31);
}

/** isomorphic-git makes these three calls for every object, and through the thread pool they take most of its time. */
function quickFs(): PromiseFsClient {
  const listings = new Map<string, string[]>();
  const readdir = async (path: string): Promise<string[]> => {
    const names = listings.get(path) ?? readFolder(path).map(({ name }) => name);
    listings.set(path, names);
    return names;
  };
  const stat = async (path: string): Promise<fs.Stats> => fs.statSync(path);
  const readFile = async (path?: string): Promise<Buffer | null> =>
    path && fs.existsSync(path) ? fs.promises.readFile(path) : null;
  return { promises: { ...fs.promises, stat, readdir, readFile } };
}

export class EmbeddedPacks implements PackReader {
  readonly bulk = false;
  private cache = {};
  private readonly bases = new DeltaBaseCache();
  private fs = quickFs();
  private owners?: string[];
  private idle?: NodeJS.Timeout;
  private reading: Promise<unknown> = Promise.resolve();

  constructor(private readonly commonDir: string) {}

  /** One at a time: the library keeps only finished objects, so reads side by side each unpack their common bases. */
  async read(oid: Oid, maxBytes: number): Promise<StoredObject | undefined> {
    this.idle = this.idle?.refresh() ?? setTimeout(() => this.close(), IDLE_MS).unref();
    const result = this.reading.then(async () => {
      await restIfDue();
      // `git gc` may have replaced a pack since the listing, so a miss or a failure gets a second look.
      const found = await this.search(oid).catch(() => this.close());
      if (!found) this.fs = quickFs();
      return found ?? this.search(oid);
    });
    this.reading = result.catch(() => undefined);
    const object = await result;
    return object && object.size > maxBytes ? { type: object.type, size: object.size } : object;
  }

  close(): undefined {
    clearTimeout(this.idle);
    [this.cache, this.owners, this.idle] = [{}, undefined, undefined];
  }

  private async search(oid: Oid): Promise<StoredObject | undefined> {
    const { readObject } = await isomorphicGit();
    for (const gitdir of (this.owners ??= objectOwners(this.commonDir))) {
      try {
        const { type, object } = await readObject({ fs: this.fs, gitdir, oid, format: "content", cache: this.cache });
        // Copied, because the library keeps these bytes as a base for other objects.
        const bytes = Buffer.from(object as Uint8Array);
        await this.bases.afterRead(this.cache, bytes.length);
        return { type, size: bytes.length, bytes };
      } catch (error) {
        if (!failedWith(error, "NotFoundError")) throw error;
      }
    }
    return undefined;
  }
}

export async function expandOid(commonDir: string, prefix: string): Promise<Oid[]> {
  const git = await isomorphicGit();
  const found = [];
  for (const gitdir of objectOwners(commonDir)) {
    try {
      found.push(await git.expandOid({ fs: quickFs(), gitdir, oid: prefix }));
    } catch (error) {
      if (error instanceof git.Errors.AmbiguousError) found.push(...error.data.matches);
      else if (!failedWith(error, "NotFoundError")) throw error;
    }
  }
  return found;
}
