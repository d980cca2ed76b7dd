import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { CopydeskError } from "../../base/errors";
import { updateRefFiles } from "../embedded/update-refs";
import { EmbeddedWorktree } from "../embedded/worktree";
import type { Engine, Worktree } from "../engine";
import { branchOf, type Layout } from "../layout";
import { awaitUnlocked } from "../lock-file";
import type { ObjectStore } from "../object-store";
import type { RefFiles } from "../ref-files";
import type { RefMove } from "../repository";
import { expandHome, watchSettings, type LoadedSettings } from "../settings";
import { SystemFilters } from "./filters";
import { SystemHistory } from "./history";
import { InProcessWorktree } from "./in-process-worktree";
import { failureOf, Git } from "./process";
import { systemSignatures } from "./signatures";
import { systemTransport } from "./transport";
import { SystemWorktree } from "./worktree";

const ATTEMPTS = 3;
const FEW_REFS = 8;

export function systemEngine(git: Git, objects: ObjectStore, refs: RefFiles): Engine {
  const worktrees = new Map<string, Worktree>();
  function worktree(layout: Layout): Worktree {
    const there = new Git(git.program, layout);
    const settings = watchSettings(layout, () => loadSettings(there));
    const found =
      worktrees.get(layout.root) ??
      new InProcessWorktree(new SystemWorktree(there, settings), new EmbeddedWorktree(layout, objects, settings));
    worktrees.set(layout.root, found);
    return found;
  }
  return {
    name: "system",
    history: new SystemHistory(git, objects),
    transport: systemTransport(git),
    signatures: systemSignatures(git),
    filters: new SystemFilters(
      git,
      watchSettings(git.layout, () => loadSettings(git)),
    ),

    worktree,

    async updateRefs(moves, reason) {
      // Starting git costs more than the whole of a save, and gains nothing unless git has more to do than write refs.
      const settings = await worktree(git.layout).settings();
      const watched =
        settings.has("core.hookspath") || existsSync(join(git.layout.commonDir, "hooks", "reference-transaction"));
      if (!watched && !settings.has("core.sharedrepository") && moves.length <= FEW_REFS)
        return updateRefFiles(git.layout, refs, settings, moves, reason);
      for (let attempt = 1; ; attempt++) {
        const { failure, prepared } = await transact(git, moves, reason);
        if (!failure) return;
        if (prepared) throw failure;
        // Git's own words vary with its language, so the cause is read from the disk.
        refs.check(moves);
        for (const lock of refs.locksFor(moves, branchOf(git.layout))) await awaitUnlocked(lock, git.layout.commonDir);
        if (attempt === ATTEMPTS) throw failure;
      }
    },

    async expandOid(prefix) {
      return (await git.run(["rev-parse", `--disambiguate=${prefix}`])).split("\n").filter(Boolean);
    },

    async setIdentity({ name, email }) {
      await awaitUnlocked(resolve(git.layout.commonDir, "config.lock"), git.layout.commonDir);
      await git.run(["config", "--local", "--replace-all", "--", "user.name", name]);
      await git.run(["config", "--local", "--replace-all", "--", "user.email", email]);
    },
  };
}

/**
 * Git is told to commit only once it holds the locks. So if this process is killed, git either gives up, or holds
 * locks that recovery waits for; it never moves a ref after recovery has looked.
 */
async function transact(
  git: Git,
  moves: readonly RefMove[],
  reason: string,
): Promise<{ failure: CopydeskError | undefined; prepared: boolean }> {
  const commands = moves.map(({ ref, from, to }) => {
    if (from === to) return `verify ${ref}\0${from ?? ""}\0`;
    if (!to) return `delete ${ref}\0${from}\0`;
    return from ? `update ${ref}\0${to}\0${from}\0` : `create ${ref}\0${to}\0`;
  });
  const child = git.start(["update-ref", "-m", reason, "-z", "--stdin"], { settings: ["core.fsync=reference"] });
  const ended = failureOf(child, "update-ref");
  let answers = "";
  let prepared = false;
  child.stdout.on("data", (chunk: Buffer) => {
    answers += chunk.toString();
    if (prepared || !answers.includes("prepare: ok")) return;
    prepared = true;
    child.stdin.end("commit\0");
  });
  child.stdin.write(`start\0${commands.join("")}prepare\0`);
  return { failure: await ended, prepared };
}

async function loadSettings(git: Git): Promise<LoadedSettings> {
  const fields = (await git.run(["config", "--list", "--show-origin", "-z"])).split("\0");
  const settings = new Map<string, string>();
  const files = new Set<string>();
  for (let index = 0; index + 1 < fields.length; index += 2) {
    const [origin = "", setting = ""] = [fields[index], fields[index + 1]];
    const [name = "", ...value] = setting.split("\n");
    settings.set(name, value.length > 0 ? value.join("\n") : "true");
    if (!origin.startsWith("file:")) continue;
    const file = resolve(git.layout.root, origin.slice("file:".length));
    files.add(file);
    if (/^include(if\..*)?\.path$/.test(name)) files.add(resolve(dirname(file), expandHome(value.join("\n"))));
  }
  return { settings, files: [...files] };
}
