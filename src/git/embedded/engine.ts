import * as fs from "node:fs";
import { join } from "node:path";
import { CopydeskError } from "../../base/errors";
import { CommitWalk } from "../commit-walk";
import { readBytes, scratchPath, writeFileAtomic } from "../disk";
import type { Attributes, Engine, Worktree } from "../engine";
import type { Layout } from "../layout";
import { withLock } from "../lock-file";
import type { ObjectStore } from "../object-store";
import type { RefFiles } from "../ref-files";
import { watchSettings } from "../settings";
import { LineEndings } from "./line-endings";
import { expandOid, isomorphicGit } from "./packs";
import { loadEmbeddedSettings } from "./settings";
import { updateRefFiles } from "./update-refs";
import { EmbeddedWorktree } from "./worktree";

export function embeddedEngine(own: Layout, objects: ObjectStore, refs: RefFiles): Engine {
  const worktrees = new Map<string, Worktree>();
  function worktree(layout: Layout): Worktree {
    const settings = watchSettings(layout, async () => loadEmbeddedSettings(layout));
    const found = worktrees.get(layout.root) ?? new EmbeddedWorktree(layout, objects, settings);
    worktrees.set(layout.root, found);
    return found;
  }
  async function refuseFilter(attributes: Attributes, path: string): Promise<undefined> {
    new LineEndings(own, await worktree(own).settings(), attributes).requireNoFilter(path);
  }
  return {
    name: "embedded",
    history: new CommitWalk(objects),
    filters: { clean: refuseFilter, smudge: refuseFilter },
    transport: () => ({ fetch: needsGit("Reaching a server"), push: needsGit("Reaching a server") }),
    signatures: {
      sign: needsGit("Signing commits, which commit.gpgSign asks for,"),
      isSignedWith: needsGit("Checking a signature"),
    },
    worktree,
    updateRefs: async (moves, reason) => updateRefFiles(own, refs, await worktree(own).settings(), moves, reason),
    expandOid: (prefix) => expandOid(own.commonDir, prefix),
    setIdentity: ({ name, email }) => writeSettings(own.commonDir, { "user.name": name, "user.email": email }),
  };
}

function needsGit(what: string): () => Promise<never> {
  return () =>
    Promise.reject(new CopydeskError("unsupported-repository", `${what} takes git. Install git 2.34 or later.`));
}

export async function initEmbedded(root: string, branch: string): Promise<void> {
  await (await isomorphicGit()).init({ fs, dir: root, defaultBranch: branch });
  // The library's defaults suit a browser. These are what git would find out about the disk.
  const posix = String(process.platform !== "win32");
  const ignoreCase = String(fs.existsSync(join(root, ".git", "CONFIG")));
  const settings = { "core.filemode": posix, "core.symlinks": posix, "core.ignorecase": ignoreCase };
  await writeSettings(join(root, ".git"), settings);
}

/** The library writes in place and takes no lock, so it works on a copy. */
async function writeSettings(commonDir: string, values: Record<string, string>): Promise<void> {
  const { setConfig } = await isomorphicGit();
  const file = join(commonDir, "config");
  await withLock(`${file}.lock`, commonDir, async () => {
    const gitdir = scratchPath(commonDir);
    const copy = join(gitdir, "config");
    fs.mkdirSync(gitdir);
    try {
      fs.writeFileSync(copy, readBytes(file) ?? "", { mode: 0o600 });
      for (const [path, value] of Object.entries(values)) await setConfig({ fs, gitdir, path, value });
      const text = fs.readFileSync(copy, "utf8").replace(/\n?$/, "\n");
      await writeFileAtomic(file, text, scratchPath(commonDir), fs.statSync(file).mode);
    } finally {
      fs.rmSync(gitdir, { recursive: true, force: true });
    }
  });
}
