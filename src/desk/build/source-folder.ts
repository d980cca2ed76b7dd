import { existsSync } from "node:fs";
import { copyFile, link, mkdir, readdir, readlink, realpath, symlink, writeFile } from "node:fs/promises";
import { delimiter, dirname, join, resolve } from "node:path";
import { statOf } from "../../git/disk";
import { openRepository } from "../../git/local/open";
import { parentsOf } from "../../git/paths";
import { MODE, type Oid, type Repository } from "../../git/repository";
import type { BuildRules } from "../../site/model/build";
import { writeTree } from "../core/write-tree";

export interface Source {
  readonly repository: Repository;
  readonly tree: Oid;
  /** The live commit, whose history a generator may ask git for. */
  readonly head: Oid;
  readonly root: string;
  readonly rules: BuildRules;
}

/** In node_modules, the other names with a dot are caches, which a build must make anew in its own folder. */
const INSTALLED = /^(?:[^.]|\.bin$|\.pnpm$|\.store$|\.package-lock\.json$|\.modules\.yaml$)/;
const WINDOWS = process.platform === "win32";

/** Writes the tree into a new folder, with the submodules and installed packages that the checkout has. */
export async function writeSource(source: Source, folder: string, signal: AbortSignal): Promise<void> {
  const { repository, root, rules } = source;
  await writeWithSubmodules(repository, source.tree, folder, signal);
  await lendHistory(source, join(folder, ".git"));
  const isLacking = (path: string): boolean => existsSync(join(repository.root, path)) && !statOf(join(folder, path));
  await mkdir(join(folder, root), { recursive: true });
  for (const path of foldersUpFrom(root)
    .map((each) => join(each, "node_modules"))
    .filter(isLacking)) {
    await mkdir(join(folder, path));
    for (const name of (await readdir(join(repository.root, path))).filter((each) => INSTALLED.test(each))) {
      const [from, to] = [join(repository.root, path, name), join(folder, path, name)];
      await (rules.needsOwnPackages ? mirror(from, to, signal) : lend(from, to));
    }
  }
  for (const path of (rules.installed ?? []).map((each) => join(root, each)).filter(isLacking)) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await lend(join(repository.root, path), join(folder, path));
  }
}

/** This process's environment, with the site's own programs first on the PATH, as `npm run` has them. */
export function environmentFor({ repository, root }: Source, folder: string): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(GIT_(?!CONFIG|SSH|SSL)|FORCE_COLOR$)/i.test(name),
  );
  const [name = "PATH", path = ""] = inherited.find(([each]) => /^path$/i.test(each)) ?? [];
  const programs = foldersUpFrom(root).flatMap((each) => [
    join(folder, each, "node_modules", ".bin"),
    ...[".venv", "venv"].map((venv) => join(repository.root, each, venv, WINDOWS ? "Scripts" : "bin")),
  ]);
  return {
    ...Object.fromEntries(inherited),
    [name]: [...programs.filter((each) => existsSync(each)), path].join(delimiter),
    PWD: join(folder, root),
    NO_COLOR: "1",
    PYTHONDONTWRITEBYTECODE: "1",
    // Without a locale, Ruby reads every file as ASCII.
    ...(!WINDOWS && !process.env.LANG && !process.env.LC_ALL && { LANG: "C.UTF-8" }),
  };
}

function foldersUpFrom(root: string): string[] {
  return [...new Set([root, ...parentsOf(root).reverse(), ""])];
}

/** A submodule is written at the commit that the tree names. One that the checkout lacks stays empty, as in a clone. */
async function writeWithSubmodules(
  repository: Repository,
  tree: Oid,
  folder: string,
  signal: AbortSignal,
): Promise<void> {
  await mkdir(folder, { recursive: true });
  for (const path of (await writeTree(repository, tree, folder, signal)).leftOut) {
    const entry = await repository.entryAt(tree, path);
    if (entry?.mode !== MODE.submodule || statOf(join(folder, path))) continue;
    await mkdir(join(folder, path));
    if (!existsSync(join(repository.root, path, ".git"))) continue;
    const submodule = await openRepository(join(repository.root, path));
    try {
      const commit = await submodule.resolveCommit(entry.oid);
      if (commit)
        await writeWithSubmodules(submodule, (await submodule.readCommit(commit)).tree, join(folder, path), signal);
    } finally {
      submodule.close();
    }
  }
}

/** Generators date pages by `git log`. This repository borrows the real one's objects, and can't change it. */
async function lendHistory({ repository, head }: Source, gitDir: string): Promise<void> {
  for (const folder of ["refs", "objects/info"]) await mkdir(join(gitDir, folder), { recursive: true });
  await writeFile(join(gitDir, "HEAD"), `${head}\n`);
  await writeFile(join(gitDir, "objects/info/alternates"), `${join(repository.commonDir, "objects")}\n`);
  if (head.length > 40)
    await writeFile(
      join(gitDir, "config"),
      "[core]\nrepositoryformatversion = 1\n[extensions]\nobjectformat = sha256\n",
    );
  const shallow = join(repository.commonDir, "shallow");
  if (existsSync(shallow)) await copyFile(shallow, join(gitDir, "shallow"));
}

/** Windows lets anyone make a junction, but not a link to a file. */
async function lend(from: string, to: string): Promise<void> {
  await (statOf(from)?.isFile() ? copyFile(from, to) : symlink(from, to, "junction"));
}

/** A copy made of hard links where the disk allows. A link to a package of the same repository leads to the checkout's. */
async function mirror(from: string, to: string, signal: AbortSignal): Promise<void> {
  signal.throwIfAborted();
  const stat = statOf(from);
  if (stat?.isSymbolicLink()) {
    const target = await readlink(from);
    const amongPackages = /[\\/]node_modules[\\/]/.test(resolve(dirname(from), target));
    return symlink(amongPackages ? target : await realpath(from).catch(() => target), to, "junction");
  }
  if (!stat?.isDirectory()) return link(from, to).catch(() => copyFile(from, to));
  await mkdir(to);
  const copies = (await readdir(from)).map((name) => mirror(join(from, name), join(to, name), signal));
  // All must have stopped before the folder is cleared away.
  await Promise.allSettled(copies);
  await Promise.all(copies);
}
