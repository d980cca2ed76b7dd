import { existsSync } from "node:fs";
import { join } from "node:path";
import { hasCode } from "../../base/errors";
import type { PathUpdate, IndexEntry, Worktree } from "../engine";
import type { Layout } from "../layout";
import { parentsOf } from "../paths";
import type { Oid } from "../repository";
import { isOn, userConfigFile, type Settings } from "../settings";

/** With any of these, only git itself knows what a working file or the index should look like. */
const SPECIAL = [
  "attributesfile",
  "eol",
  "fsmonitor",
  "sharedrepository",
  "sparsecheckout",
  "splitindex",
  "untrackedcache",
].map((name) => `core.${name}`);

/** Updates a checkout in process where git would convert nothing, which spares a publish four starts of git. */
export class InProcessWorktree implements Worktree {
  readonly layout: Layout;

  constructor(
    private readonly system: Worktree,
    private readonly embedded: Worktree,
  ) {
    this.layout = system.layout;
  }

  settings(): Promise<Settings> {
    return this.system.settings();
  }

  staged(paths: readonly string[]): Promise<Map<string, IndexEntry>> {
    return this.either(paths, (worktree) => worktree.staged(paths));
  }

  hash(paths: readonly string[]): Promise<Oid[]> {
    return this.system.hash(paths);
  }

  store(path: string): Promise<Oid> {
    return this.system.store(path);
  }

  list(): Promise<string[]> {
    return this.system.list();
  }

  prepare(folder: string, updates: readonly PathUpdate[]): ReturnType<Worktree["prepare"]> {
    return this.either(
      updates.map(({ path }) => path),
      (worktree) => worktree.prepare(folder, updates),
    );
  }

  /** The embedded engine refuses an index that it can't read before it writes anything. */
  private async either<T>(paths: readonly string[], work: (worktree: Worktree) => Promise<T>): Promise<T> {
    if (!(await this.isPlain(paths))) return work(this.system);
    return work(this.embedded).catch((error: unknown) => {
      if (hasCode(error, "unsupported-repository")) return work(this.system);
      throw error;
    });
  }

  private async isPlain(paths: readonly string[]): Promise<boolean> {
    const { root, commonDir } = this.layout;
    const settings = await this.settings();
    if (
      process.platform === "win32" ||
      isOn(settings, "core.autocrlf") ||
      settings.get("extensions.objectformat") === "sha256"
    )
      return false;
    if (SPECIAL.some((name) => settings.has(name)) || paths.some((path) => path.endsWith(".gitattributes")))
      return false;
    const folders = new Set(["", ...paths.flatMap(parentsOf)]);
    const attributes = [...folders].map((folder) => join(root, folder, ".gitattributes"));
    return ![
      ...attributes,
      join(commonDir, "info", "attributes"),
      userConfigFile("attributes"),
      "/etc/gitattributes",
    ].some(existsSync);
  }
}
