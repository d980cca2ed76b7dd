import { join, resolve } from "node:path";
import { CopydeskError } from "../../base/errors";
import { asGitFailure } from "../disk";
import type { Engine, PackReader, Worktree } from "../engine";
import { branchOf, type Layout } from "../layout";
import type { ObjectStore } from "../object-store";
import { checkPath } from "../paths";
import type { RefFiles } from "../ref-files";
import { remoteOf } from "../remote";
import type { Oid, Repository } from "../repository";
import { cleanIdentity, expandHome, identityFrom, isOn } from "../settings";
import { diffTrees, editTree, entryAt, folderOid, listFiles, listFolder, sameEntry } from "../trees";
import { linkTarget, readPathStates, workingStat, type PathState } from "../working-files";
import { filterAttributes } from "./attributes";
import { Checkout, pathBlockedError, planUpdate } from "./checkout";
import type { RefUpdater } from "./ref-updater";

export interface RepositoryParts {
  readonly layout: Layout;
  readonly packs: PackReader;
  readonly objects: ObjectStore;
  readonly refs: RefFiles;
  readonly moves: RefUpdater;
  readonly engine: Engine;
}

/** Turns whatever `work` throws into a `CopydeskError`. */
export function withGitErrors<A extends unknown[], R>(
  work: (...args: A) => Promise<R> | R,
): (...args: A) => Promise<R> {
  return async (...args) => {
    try {
      return await work(...args);
    } catch (error) {
      throw asGitFailure(error);
    }
  };
}

async function* streamWithGitErrors<T>(stream: AsyncIterable<T>): AsyncIterable<T> {
  try {
    yield* stream;
  } catch (error) {
    throw asGitFailure(error);
  }
}

export function localRepository(parts: RepositoryParts): Repository {
  const { layout, packs, objects, refs, moves, engine } = parts;
  const worktree = engine.worktree(layout);
  const signsCommits = withGitErrors(async () => isOn(await worktree.settings(), "commit.gpgsign"));
  return {
    ...layout,
    engine: engine.name,

    identity: withGitErrors(async () => identityFrom(await worktree.settings())),
    setIdentity: withGitErrors((identity) => {
      const clean = cleanIdentity(identity);
      if (!clean.email) throw new CopydeskError("no-identity", "The author has no email address. Give one.");
      return engine.setIdentity(clean);
    }),

    readBlob: withGitErrors((oid) => objects.read("blob", oid)),
    readBlobs: (oids, maxBytes) => streamWithGitErrors(objects.readBlobs(oids, maxBytes)),
    writeBlob: withGitErrors((bytes) => objects.write("blob", bytes)),
    storeFile: withGitErrors(async (tree, path, bytes) => {
      const attributes = await filterAttributes(objects, tree, path);
      return (attributes && (await engine.filters.clean(attributes, path, bytes))) ?? objects.write("blob", bytes);
    }),
    readFile: withGitErrors(async (tree, path, oid) => {
      const attributes = await filterAttributes(objects, tree, path);
      return (attributes && (await engine.filters.smudge(attributes, path, oid))) ?? objects.read("blob", oid);
    }),
    readCommit: withGitErrors((oid) => objects.commit(oid)),
    writeCommit: withGitErrors(async (commit) =>
      (await signsCommits()) ? engine.signatures.sign(commit) : objects.writeCommit(commit),
    ),

    entryAt: withGitErrors((tree, path) => entryAt(objects, tree, path)),
    listFolder: withGitErrors((tree, folder) => listFolder(objects, tree, folder)),
    listFiles: withGitErrors((tree, folder) => listFiles(objects, tree, folder)),
    diffTrees: withGitErrors((before, after) => diffTrees(objects, before, after)),
    editTree: withGitErrors((tree, changes) => editTree(objects, tree, changes)),

    readRef: withGitErrors((ref) => refs.read(ref)),
    listRefs: withGitErrors((prefix, onDamaged) => refs.list(prefix, onDamaged)),
    currentBranch: withGitErrors(() => branchOf(layout)),
    resolveCommit: withGitErrors((name) => resolveCommit(parts, name)),
    moveRefs: withGitErrors((list, reason) => moves.move(list, reason)),

    commitsBetween: withGitErrors((tips, excluded) => engine.history.commitsBetween(tips, excluded)),
    changesBetween: (tips, excluded) => streamWithGitErrors(engine.history.changesBetween(tips, excluded)),

    storeWorkingFile: withGitErrors((path) => {
      checkPath(path);
      const stat = workingStat(layout.root, path);
      if (stat?.isSymbolicLink()) return objects.write("blob", linkTarget(join(layout.root, path)));
      return stat?.isFile() ? worktree.store(path) : undefined;
    }),
    isModified: withGitErrors(async (path) => {
      const states = await againstHead(parts, worktree, path);
      return states.some(
        ({ staged, after, fileIsAfter }) => !fileIsAfter || staged?.unmerged || !sameEntry(staged, after),
      );
    }),
    restoreWorkingFile: withGitErrors((path) => restore(parts, worktree, path)),
    listWorkingFiles: withGitErrors(() => worktree.list()),

    remoteFor: withGitErrors(async (branch) => remoteOf(await worktree.settings(), branch, engine.transport)),
    signsCommits,
    isSignedWith: withGitErrors((oid, keys) => engine.signatures.isSignedWith(oid, keys)),
    hooksFolder: withGitErrors(async () => {
      const own = (await worktree.settings()).get("core.hookspath");
      return own ? resolve(layout.root, expandHome(own)) : join(layout.commonDir, "hooks");
    }),

    close: () => packs.close(),
  };
}

async function againstHead({ objects, refs }: RepositoryParts, worktree: Worktree, path: string): Promise<PathState[]> {
  const head = refs.read("HEAD");
  const found = head ? await entryAt(objects, (await objects.commit(head)).tree, path) : undefined;
  const entry = folderOid(found) ? undefined : found;
  return readPathStates(worktree, objects, [{ path, before: entry, after: entry }]);
}

async function restore(parts: RepositoryParts, worktree: Worktree, path: string): Promise<void> {
  await parts.moves.recover();
  const checkout = await Checkout.begin(worktree);
  try {
    const states = await againstHead(parts, worktree, path);
    for (const { obstacle } of states) if (obstacle) throw pathBlockedError(parts.layout.root, obstacle);
    await checkout.prepare(states.map((state) => planUpdate(state, !state.fileIsAfter)));
    await checkout.install();
  } finally {
    await checkout.end();
  }
}

async function resolveCommit({ objects, refs, engine }: RepositoryParts, name: string): Promise<Oid | undefined> {
  async function peel(oid: Oid): Promise<Oid | undefined> {
    const object = await objects.find(oid);
    if (object?.type === "tag") return peel(/^object (\w+)/.exec(String(object.bytes))?.[1] ?? "");
    return object?.type === "commit" ? oid : undefined;
  }
  const hex = name.toLowerCase();
  if (objects.isOid(hex)) return peel(hex);
  for (const prefix of ["", "refs/", "refs/tags/", "refs/heads/", "refs/remotes/"]) {
    const oid = refs.read(prefix + name);
    if (oid) return peel(oid);
  }
  if (!/^[0-9a-f]{4,63}$/.test(hex)) return undefined;
  const commits = new Set(await Promise.all((await engine.expandOid(hex)).map(peel)));
  commits.delete(undefined);
  return commits.size === 1 ? [...commits][0] : undefined;
}
