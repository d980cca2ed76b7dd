import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { CopydeskError } from "../base/errors";
import { readFolder, readText } from "./disk";

/** One working tree and its git directories. */
export interface Layout {
  readonly root: string;
  readonly gitDir: string;
  readonly commonDir: string;
  /** In a pre-receive hook: where git keeps the pushed objects until the hook has accepted them. */
  readonly quarantine?: string | undefined;
}

export function findLayout(folder: string): Layout {
  if (!existsSync(folder)) throw new CopydeskError("no-repository", `${folder} does not exist. Check the path.`);
  for (let root = realpathSync.native(folder); ; root = dirname(root)) {
    const layout = layoutAt(root);
    if (layout) return layout;
    if (root === dirname(root)) break;
  }
  const advice = 'Open a folder of a cloned site, or run "git init" there.';
  throw new CopydeskError("no-repository", `${folder} is not in the working tree of a git repository. ${advice}`);
}

function layoutAt(root: string): Layout | undefined {
  let gitDir = join(root, ".git");
  if (!existsSync(gitDir)) return undefined;
  if (statSync(gitDir).isFile()) {
    gitDir = pathIn(gitDir, root) ?? gitDir;
    if (!existsSync(join(gitDir, "HEAD"))) {
      const advice = 'If the repository was moved, run "git worktree repair" in it.';
      throw new CopydeskError("no-repository", `${root} points to ${gitDir}, which is no git directory. ${advice}`);
    }
  }
  if (!existsSync(join(gitDir, "HEAD"))) return undefined;
  gitDir = realpathSync.native(gitDir);
  return { root, gitDir, commonDir: realpathSync.native(pathIn(join(gitDir, "commondir"), gitDir) ?? gitDir) };
}

function pathIn(file: string, base: string): string | undefined {
  const text = readText(file)?.replace(/^gitdir: |[\r\n]+$/g, "");
  return text ? resolve(base, text) : undefined;
}

/** Every working tree of the repository that is still on disk. `mainRoot` is the setting core.worktree. */
export function allLayouts(own: Layout, bare: boolean, mainRoot: string | undefined): Layout[] {
  const { commonDir } = own;
  const roots = new Map<string, string>();
  if (mainRoot) roots.set(commonDir, resolve(commonDir, mainRoot));
  else if (!bare && basename(commonDir) === ".git") roots.set(commonDir, dirname(commonDir));
  for (const { name } of readFolder(join(commonDir, "worktrees"))) {
    const gitDir = join(commonDir, "worktrees", name);
    const link = pathIn(join(gitDir, "gitdir"), gitDir);
    if (link && existsSync(link)) roots.set(gitDir, dirname(link));
  }
  roots.set(own.gitDir, own.root);
  return [...roots].map(([gitDir, root]) => ({ root, gitDir, commonDir }));
}

/** The branches of working trees other than `found`. If one of them moved, a commit there would undo the move. */
export function missingWorktreeBranches(own: Layout, found: readonly Layout[], bare: boolean): string[] {
  const linked = join(own.commonDir, "worktrees");
  return [...(bare ? [] : [own.commonDir]), ...readFolder(linked).map(({ name }) => join(linked, name))]
    .filter((gitDir) => !found.some((layout) => layout.gitDir === gitDir))
    .flatMap((gitDir) => branchOf({ ...own, gitDir }) ?? []);
}

/** The branch that HEAD names. */
export function branchOf({ gitDir }: Layout): string | undefined {
  return /^ref: *([^\r\n]+)/.exec(readText(join(gitDir, "HEAD")) ?? "")?.[1];
}

const OPERATIONS = {
  "rebase-merge": "rebase",
  "rebase-apply": "rebase",
  MERGE_HEAD: "merge",
  CHERRY_PICK_HEAD: "cherry-pick",
  REVERT_HEAD: "revert",
};

/** The unfinished git command that is working on `branch` here. A rebase detaches HEAD while it does. */
export function operationInProgress(layout: Layout, branch: string): string | undefined {
  const checkedOut = branchOf(layout) === branch;
  return Object.entries(OPERATIONS).find(([name]) => {
    const marker = join(layout.gitDir, name);
    return existsSync(marker) && (checkedOut || readText(join(marker, "head-name"))?.trim() === branch);
  })?.[1];
}
