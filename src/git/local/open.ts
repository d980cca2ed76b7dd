import { existsSync, mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { CopydeskError, hasCode } from "../../base/errors";
import { log } from "../../base/log";
import { embeddedEngine, initEmbedded } from "../embedded/engine";
import { EmbeddedPacks, hasOversizePack } from "../embedded/packs";
import { loadEmbeddedSettings } from "../embedded/settings";
import { findLayout, type Layout } from "../layout";
import { ObjectStore } from "../object-store";
import { isRefName, RefFiles } from "../ref-files";
import type { Repository } from "../repository";
import { isOn, type Settings } from "../settings";
import { CatFile } from "../system/cat-file";
import { systemEngine } from "../system/engine";
import { findGit, Git } from "../system/process";
import { localRepository, withGitErrors } from "./local-repository";
import { RefUpdater } from "./ref-updater";

const KNOWN_EXTENSIONS =
  /^extensions\.(noop|noop-v1|objectformat|refstorage|worktreeconfig|preciousobjects|relativeworktrees)$/;

/** Opens the repository that holds `folder`, and finishes whatever a killed process left half done in it. */
export const openRepository = withGitErrors(
  async (folder: string, options?: { engine?: "embedded" }): Promise<Repository> => {
    const layout = findLayout(folder);
    if (layout.gitDir === layout.commonDir && isOn(loadEmbeddedSettings(layout).settings, "core.bare")) {
      throw new CopydeskError(
        "no-repository",
        `${layout.root} holds a bare repository. Open one of its working trees.`,
      );
    }
    return openAt(layout, options);
  },
);

/** Opens `folder` if it is a bare repository. Inside a pre-receive hook, it sees the objects of the push too. */
export const openBareRepository = withGitErrors(async (folder: string): Promise<Repository | undefined> => {
  const root = resolve(folder);
  if (!["HEAD", "objects", "refs"].every((name) => existsSync(join(root, name)))) return undefined;
  const quarantine = process.env.GIT_QUARANTINE_PATH;
  return openAt({ root, gitDir: root, commonDir: root, quarantine: quarantine && resolve(root, quarantine) });
});

async function openAt(layout: Layout, options?: { engine?: "embedded" }): Promise<Repository> {
  const program = options?.engine === "embedded" ? undefined : await findGit();
  const git = program ? new Git(program, layout) : undefined;
  const { settings } = loadEmbeddedSettings(layout);
  checkFormat(layout, settings, git !== undefined);
  await git?.checkAccess();

  const packs = git ? new CatFile(git) : new EmbeddedPacks(layout.commonDir);
  const algorithm = settings.get("extensions.objectformat") === "sha256" ? "sha256" : "sha1";
  const objects = new ObjectStore(layout.commonDir, algorithm, packs, layout.quarantine);
  const refs = new RefFiles(layout);
  const engine = git ? systemEngine(git, objects, refs) : embeddedEngine(layout, objects, refs);
  log.info(`Opened ${layout.root} with ${program ?? "the embedded engine"}`);
  const moves = new RefUpdater(layout, objects, refs, engine);
  try {
    await withGitErrors(() => moves.recover())();
  } catch (error) {
    // Reading is still safe. The next write tries again and reports what is in the way.
    if (!hasCode(error, "locked", "git-failed", "unsupported-repository", "stale")) throw error;
  }
  return localRepository({ layout, packs, objects, refs, moves, engine });
}

/** Makes `folder`, if need be, and an empty repository in it whose first commit will be on `branch`. */
export const createRepository = withGitErrors(async (folder: string, branch: string): Promise<Repository> => {
  const root = resolve(folder);
  const name = branch.replace(/^refs\/heads\//, "");
  if (!isRefName(`refs/heads/${name}`) || name.startsWith("-") || name === "HEAD") {
    throw new CopydeskError("usage", `Git does not allow a branch named ${JSON.stringify(name)}. Choose another name.`);
  }
  const gitDir = join(root, ".git");
  if (existsSync(gitDir)) {
    throw new CopydeskError("already-exists", `${root} is a git repository already. Choose another folder.`);
  }
  mkdirSync(root, { recursive: true });
  const program = await findGit();
  if (!program) await initEmbedded(root, name);
  else {
    const git = new Git(program, { root, gitDir, commonDir: gitDir });
    await git.run(["init", `--initial-branch=${name}`], { env: { GIT_DEFAULT_REF_FORMAT: "files" } });
  }
  return openRepository(root);
});

function checkFormat({ root, commonDir }: Layout, settings: Settings, hasGit: boolean): void {
  const refuse = (form: string, advice = "Install git 2.34 or later, which Copydesk needs for that."): never => {
    throw new CopydeskError("unsupported-repository", `${root} can't be opened, because it ${form}. ${advice}`);
  };
  if ((settings.get("extensions.refstorage") ?? "files") !== "files") {
    refuse("keeps its refs in reftable format", 'Run "git refs migrate --ref-format=files" there.');
  }
  if (settings.has("extensions.compatobjectformat")) {
    refuse("keeps two ids for each object (compatObjectFormat)", "Work in an ordinary clone of it.");
  }
  if (hasGit) return;
  if (hasOversizePack(commonDir)) refuse("has a pack of 2 GB or more");
  const version = Number(settings.get("core.repositoryformatversion"));
  if (version > 1) refuse(`has format version ${version}`);
  if ((settings.get("extensions.objectformat") ?? "sha1") !== "sha1") refuse("uses SHA-256 object ids");
  for (const name of settings.keys()) {
    if (/^(extensions\.partialclone|remote\..*\.promisor)$/.test(name)) refuse("is a partial clone");
    if (name.startsWith("extensions.") && !KNOWN_EXTENSIONS.test(name)) refuse(`uses ${name}`);
  }
}
