import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { remove } from "../../src/desk/items/remove";
import { save } from "../../src/desk/items/save";
import { sync } from "../../src/desk/sync/sync";
import { git, scratchFolder, signIn, writeFiles } from "../support/git";
import { ABOUT, BUDGET, FERRY, moveTo, openDesk, page, siteFolder } from "../support/site";

export const UNTRACKED = "notes.txt";

/** A folder with `site`, a clone that has the live branch checked out, and the bare `server.git`. */
async function newsroom(files = {}) {
  const root = scratchFolder();
  git(root, "clone", "-q", "--bare", "--template=", siteFolder({ files }), "server.git");
  return { root, ...(await cloneIn(root, "site")) };
}

async function cloneIn(root, name) {
  const folder = join(root, name);
  git(root, "clone", "-q", "--template=", "server.git", name);
  git(folder, "remote", "set-url", "origin", "../server.git");
  signIn(folder, "editor");
  writeFiles(folder, { [UNTRACKED]: "Mine" });
  return { folder, desk: await openDesk(folder) };
}

async function saving() {
  const { root } = await newsroom();
  return { root, action: "save", request: { path: BUDGET, content: page("Budget passes") } };
}

/** An edit and a deletion go live together. One draft's ref is packed, and the other's loose. */
async function publishing({ byGit = false } = {}) {
  const { root, folder, desk } = await newsroom(byGit ? { ".gitattributes": "*.md text\n" } : {});
  await save(desk, { path: BUDGET, content: page("Budget passes") });
  git(folder, "pack-refs", "--all");
  await remove(desk, { path: FERRY });
  // With attributes and a folder of hooks, git itself writes the files, the index and the refs.
  if (byGit) git(folder, "config", "core.hooksPath", "hooks");
  const drafts = git(folder, "for-each-ref", "--format=%(objectname)", "refs/heads/drafts").split("\n");
  const items = [BUDGET, FERRY].map((path, index) => ({ path, expect: drafts[index] }));
  return { root, action: "transition", request: { items, to: "published" } };
}

/** A publish and a draft have to go out, on top of a colleague's publish that has to come in. */
async function syncing() {
  const { root, desk } = await newsroom();
  const colleague = await cloneIn(root, "colleague");
  for (const [who, path] of [
    [colleague.desk, FERRY],
    [desk, BUDGET],
  ]) {
    await save(who, { path, content: page("Changed") });
    await moveTo(who, path, "published");
  }
  await save(desk, { path: ABOUT, content: page("About us") });
  await sync(colleague.desk);
  colleague.desk.close();
  rmSync(colleague.folder, { recursive: true });
  return { root, action: "sync", request: {} };
}

export const SCENES = [
  { name: "save, system git", engine: "system", make: saving },
  { name: "save, embedded", engine: "embedded", make: saving },
  { name: "publish, system git", engine: "system", make: publishing },
  { name: "publish, git writing", engine: "system", make: () => publishing({ byGit: true }) },
  { name: "publish, embedded", engine: "embedded", make: publishing },
  { name: "sync, system git", engine: "system", make: syncing },
];

export function copyOf(root) {
  const copy = scratchFolder();
  cpSync(root, copy, { recursive: true });
  return { root: copy, folder: join(copy, "site"), server: join(copy, "server.git") };
}
