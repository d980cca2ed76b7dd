import { existsSync, lstatSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { restIfDue } from "../../base/pace";
import { readFolder, readText, writeFileAtomic } from "../disk";
import type { IndexEntry, PathUpdate, Worktree } from "../engine";
import type { Layout } from "../layout";
import type { ObjectStore } from "../object-store";
import { MODE, type Oid } from "../repository";
import { expandHome, isOn, userConfigFile, type Settings } from "../settings";
import { workingStat } from "../working-files";
import { IndexFile } from "./index-file";
import { LineEndings } from "./line-endings";
import { pathPattern, patternLines } from "./patterns";

interface IgnoreRule {
  readonly matches: (path: string) => boolean;
  readonly foldersOnly: boolean;
  readonly ignores: boolean;
}

export class EmbeddedWorktree implements Worktree {
  private index: IndexFile | undefined;

  constructor(
    readonly layout: Layout,
    private readonly objects: ObjectStore,
    readonly settings: () => Promise<Settings>,
  ) {}

  async staged(paths: readonly string[]): Promise<Map<string, IndexEntry>> {
    if (paths.length === 0) return new Map();
    const index = this.readIndex();
    return new Map([...new Set(paths)].flatMap((path) => [...index.within(path)]));
  }

  async hash(paths: readonly string[]): Promise<Oid[]> {
    const oids = [];
    for await (const bytes of this.asBlobs(paths)) oids.push(this.objects.hash("blob", bytes));
    return oids;
  }

  async store(path: string): Promise<Oid> {
    let oid = "";
    for await (const bytes of this.asBlobs([path])) oid = await this.objects.write("blob", bytes);
    return oid;
  }

  async list(): Promise<string[]> {
    const { root, commonDir } = this.layout;
    const settings = await this.settings();
    const rulesIn = (file: string, folder: string): IgnoreRule[] =>
      patternLines(readText(resolve(root, file))).map((line) => {
        const pattern = line.replace(/^!|(?<!\\) +$/g, "");
        const matches = pathPattern(folder, pattern.replace(/\/$/, ""), isOn(settings, "core.ignorecase"));
        return { matches, foldersOnly: pattern.endsWith("/"), ignores: !line.startsWith("!") };
      });

    const files = new Set<string>();
    const scan = async (folder: string, outer: readonly IgnoreRule[]): Promise<void> => {
      const rules = [...outer, ...rulesIn(`${folder}.gitignore`, folder)];
      for (const entry of readFolder(join(root, folder))) {
        const path = folder + entry.name;
        const rule = rules.findLast(
          ({ matches, foldersOnly }) => (entry.isDirectory() || !foldersOnly) && matches(path),
        );
        if (entry.name === ".git" || rule?.ignores) continue;
        if (entry.isFile() || entry.isSymbolicLink()) files.add(path);
        else if (entry.isDirectory() && !existsSync(join(root, path, ".git"))) await scan(`${path}/`, rules);
        await restIfDue();
      }
    };
    const general = [
      expandHome(settings.get("core.excludesfile") ?? userConfigFile("ignore")),
      join(commonDir, "info/exclude"),
    ];
    await scan(
      "",
      general.flatMap((file) => rulesIn(file, "")),
    );
    for (const path of this.readIndex().paths()) {
      if (!files.has(path) && workingStat(root, path)?.isDirectory() === false) files.add(path);
    }
    return [...files].sort();
  }

  async prepare(
    folder: string,
    updates: readonly PathUpdate[],
  ): Promise<(written: readonly string[]) => Promise<void>> {
    const index = this.readIndex();
    this.index = undefined;
    const settings = await this.settings();
    const incoming = new Map<string, string>();
    for (const { path, entry } of updates.filter(({ path }) => basename(path) === ".gitattributes")) {
      incoming.set(path, entry ? String(await this.objects.read("blob", entry.oid)) : "");
    }
    const endings = new LineEndings(this.layout, settings, incoming);
    for (const { path, entry, write } of updates) {
      if (!write || !entry || entry.mode === MODE.submodule) continue;
      const file = join(folder, "files", path);
      const blob = await this.objects.read("blob", entry.oid);
      mkdirSync(dirname(file), { recursive: true });
      if (entry.mode === MODE.symlink && isOn(settings, "core.symlinks", true)) symlinkSync(blob, file);
      else {
        const bytes = entry.mode === MODE.symlink ? blob : endings.toWorkingFile(path, blob);
        writeFileSync(file, bytes, { flag: "wx", mode: entry.mode === MODE.executable ? 0o777 : 0o666 });
      }
    }
    return async (written) => {
      const stats = new Map(written.map((path) => [path, lstatSync(join(this.layout.root, path), { bigint: true })]));
      const bytes = index.edited(updates.map(({ path, entry }) => ({ path, entry, stat: stats.get(path) })));
      await writeFileAtomic(join(folder, "index"), bytes, join(folder, "index.new"));
    };
  }

  private readIndex(): IndexFile {
    if (!this.index?.isCurrent()) this.index = new IndexFile(join(this.layout.gitDir, "index"));
    return this.index;
  }

  private async *asBlobs(paths: readonly string[]): AsyncIterable<Buffer> {
    const endings = new LineEndings(this.layout, await this.settings());
    let index: Map<string, IndexEntry> | undefined;
    for (const path of paths) {
      yield endings.toBlob(path, await readFile(join(this.layout.root, path)), async () => {
        const staged = (index ??= await this.staged(paths)).get(path);
        return staged && this.objects.read("blob", staged.oid);
      });
    }
  }
}
