import { constants, copyFileSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { restIfDue } from "../../base/pace";
import { removeFile, scratchPath, statOf } from "../disk";
import type { PathUpdate, IndexEntry, Worktree } from "../engine";
import type { Layout } from "../layout";
import { parentsOf } from "../paths";
import { MODE, type Entry, type Oid } from "../repository";
import type { Settings } from "../settings";
import type { Git, RunOptions } from "./process";

/** Well within the limit on Windows. */
const COMMAND_LINE = 8000;

const terminated = (texts: readonly string[]): string => texts.map((text) => `${text}\0`).join("");
const indexLine = (path: string, { mode, oid }: Entry): string => `${mode} ${oid}\t${path}`;

/** Has git convert the files, so filters, LFS and line endings work as they do on the command line. */
export class SystemWorktree implements Worktree {
  readonly layout: Layout;

  constructor(
    private readonly git: Git,
    readonly settings: () => Promise<Settings>,
  ) {
    this.layout = git.layout;
  }

  async staged(paths: readonly string[], options?: RunOptions): Promise<Map<string, IndexEntry>> {
    const entries = new Map<string, IndexEntry>();
    const wanted = new Set(paths);
    if (wanted.size === 0) return entries;
    const named = [...wanted].join(" ").length < COMMAND_LINE ? [...wanted] : [];
    for await (const records of this.git.fields(["ls-files", "--stage", "-t", "-z", "--", ...named], options)) {
      for (const record of records) {
        const tab = record.indexOf("\t");
        const path = record.slice(tab + 1);
        if (!wanted.has(path) && !parentsOf(path).some((parent) => wanted.has(parent))) continue;
        const [tag, mode, oid = "", stage] = record.slice(0, tab).split(" ");
        entries.set(path, { mode: mode as Entry["mode"], oid, unmerged: stage !== "0", skipped: tag === "S" });
      }
      await restIfDue();
    }
    return entries;
  }

  async hash(paths: readonly string[]): Promise<Oid[]> {
    const quoted = paths.map((path) => path.replace(/["\\]/g, "\\$&").replace(/\n/g, "\\n").replace(/\r/g, "\\r"));
    const input = quoted.map((path) => `"${path}"\n`).join("");
    return (await this.git.run(["hash-object", "--stdin-paths"], { input })).trim().split("\n");
  }

  /** Goes through an index of one entry, because git keeps the CRLF of a file that was committed with it. */
  async store(path: string): Promise<Oid> {
    const index = scratchPath(this.layout.gitDir);
    const options = { env: { GIT_INDEX_FILE: index }, settings: ["core.safecrlf=false", "core.splitIndex=false"] };
    try {
      const staged = (await this.staged([path])).get(path);
      const input = terminated(staged ? [indexLine(path, staged)] : []);
      if (staged) await this.git.run(["update-index", "-z", "--index-info"], { ...options, input });
      await this.git.run(["update-index", "--add", "--", path], options);
      return (await this.git.run(["ls-files", "--stage"], options)).split(" ")[1] ?? "";
    } finally {
      removeFile(index);
    }
  }

  async list(): Promise<string[]> {
    const files = new Set<string>();
    for await (const paths of this.git.fields(["ls-files", "-z", "--cached", "--others", "--exclude-standard"])) {
      for (const path of paths) if (statOf(join(this.layout.root, path))?.isDirectory() === false) files.add(path);
      await restIfDue();
    }
    return [...files].sort();
  }

  async prepare(
    folder: string,
    updates: readonly PathUpdate[],
  ): Promise<(written: readonly string[]) => Promise<void>> {
    const index = join(folder, "index");
    copyIndex(join(this.layout.gitDir, "index"), index);
    const run = async (args: string[], records: readonly string[]): Promise<void> => {
      if (records.length > 0) await this.git.run(args, { input: terminated(records), env: { GIT_INDEX_FILE: index } });
    };
    const pathsWhere = (test: (update: PathUpdate, entry: Entry) => boolean): string[] =>
      updates.filter((update) => update.entry && test(update, update.entry)).map(({ path }) => path);

    const nothing = "0".repeat((await this.settings()).get("extensions.objectformat") === "sha256" ? 64 : 40);
    const removals = updates.flatMap(({ path, entry }) => (entry ? [] : [`0 ${nothing}\t${path}`]));
    const additions = updates.flatMap(({ path, entry }) => (entry ? [indexLine(path, entry)] : []));
    await run(["update-index", "-z", "--index-info"], [...removals, ...additions]);
    const files = pathsWhere(({ write }, { mode }) => write && mode !== MODE.submodule);
    await run(["checkout-index", `--prefix=${join(folder, "files").replaceAll("\\", "/")}/`, "-z", "--stdin"], files);
    const skipped = new Set(pathsWhere(({ skipped }) => skipped));
    await run(["update-index", "--skip-worktree", "-z", "--stdin"], [...skipped]);

    return async (written) => {
      const paths = written.filter((path) => !skipped.has(path));
      // This only records the files' sizes and times. If it fails, git's next command does so.
      await run(["add", "--refresh", "--sparse", "--pathspec-from-file=-", "--pathspec-file-nul"], paths).catch(
        () => undefined,
      );
    };
  }
}

function copyIndex(from: string, to: string): void {
  const stat = statOf(from);
  if (!stat) return;
  copyFileSync(from, to, constants.COPYFILE_FICLONE);
  // Git trusts the times only of files that are older than the index, so the copy must not look newer.
  const seconds = Math.floor(stat.mtimeMs / 1000);
  utimesSync(to, seconds, seconds);
}
