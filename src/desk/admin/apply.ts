import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { CopydeskError, hasCode } from "../../base/errors";
import { listed } from "../../base/phrases";
import { itemsUnder } from "../../catalog/items-under";
import { findLiveBranch } from "../../catalog/live-rules";
import { messageFor } from "../../catalog/records";
import { MODE, type Commit, type Entry, type Repository } from "../../git/repository";
import { tidyText } from "../../git/trailers";
import { reviewChange, type Configuration } from "../../rules/config/review-change";
import { UNRESTRICTED } from "../../rules/model/people";
import { CONFIG_FOLDER, nameOf } from "../../rules/paths/item-path";
import { ConfigFile, invalidConfig } from "../../rules/schema/config-file";
import type { Desk } from "../core/desk";
import { requireIdentity } from "../core/identity";
import { configurationAt, dependentOf, refuse, type Administered } from "./administer";

/** Wider than the four names, so that a people.yaml is refused and not passed over. */
const CONFIG_NAME = /^(config|workflows|people|sections)\.ya?ml(\.txt)?$/i;

/** Commits the hand-edited files of .copydesk/, under the same review as any other change to them. */
export async function applyConfiguration(desk: Desk, message?: string): Promise<Administered> {
  const { repository } = desk;
  const author = requireIdentity(await desk.identity());
  const { ref, live } = await checkedOutLive(repository);
  const changes = await workingChanges(repository, live);
  if (changes.size === 0) return { summary: "Apply the configuration" };

  const tree = await repository.editTree(live.tree, changes);
  const after = await configurationAt(desk, tree);
  if (`refs/heads/${after.rules.liveBranch}` !== ref) {
    const file = new ConfigFile("config.yml", after.texts["config.yml"] ?? "");
    file.report(["live"], "This names another branch than the live one. To rename that, use git and commit there.");
    throw invalidConfig(file.problems);
  }
  const neverReadable = { texts: {}, rules: { ...after.rules, people: UNRESTRICTED } };
  const before = (await lastReadable(desk, live)) ?? neverReadable;
  // The catalog reads nothing while the live rules are broken.
  const items = await itemsUnder({ repository, summaries: desk.catalog.summaries }, before.rules, ref, live);
  refuse(reviewChange(before, after, author.email, items.map(dependentOf)));

  const summary = `Change ${listed([...changes.keys()].map(nameOf))}`;
  const to = await repository.writeCommit({
    tree,
    parents: [live.oid],
    author,
    time: desk.acting.time,
    message: messageFor(tidyText(message ?? "") || summary, []),
  });
  await repository.moveRefs([{ ref, from: live.oid, to }], "copydesk: apply configuration");
  return { summary, revision: to };
}

/** Breaking the rules must not be a way around them, so the last that could be read still say who may mend them. */
export async function lastReadable(desk: Desk, tip: Commit): Promise<Configuration | undefined> {
  for (let commit = tip; ;) {
    try {
      return await configurationAt(desk, commit.tree);
    } catch (error) {
      if (!hasCode(error, "invalid-config")) throw error;
    }
    if (!commit.parents[0]) return undefined;
    commit = await desk.repository.readCommit(commit.parents[0]);
  }
}

async function checkedOutLive(repository: Repository): Promise<{ ref: string; live: Commit }> {
  const current = await repository.currentBranch();
  const ref = await findLiveBranch(repository).catch((error: unknown) => {
    if (hasCode(error, "invalid-config")) return current;
    throw error;
  });
  const tip = ref === current && ref ? await repository.readRef(ref) : undefined;
  if (ref && tip) return { ref, live: await repository.readCommit(tip) };
  throw new CopydeskError("usage", "The working files are not the live branch's. Switch to it, and edit them there.");
}

export async function workingChanges(repository: Repository, live: Commit): Promise<Map<string, Entry | undefined>> {
  const committed = await repository.listFolder(live.tree, CONFIG_FOLDER);
  const working = await readdir(join(repository.root, CONFIG_FOLDER), { withFileTypes: true }).catch(() => []);
  const changes = new Map<string, Entry | undefined>();
  for (const name of new Set([...committed.keys(), ...working.map((file) => file.name)])) {
    if (!CONFIG_NAME.test(name)) continue;
    const path = `${CONFIG_FOLDER}/${name}`;
    if (working.find((file) => file.name === name)?.isFile() === false) {
      throw invalidConfig([{ file: path, line: 1, message: "This is a link or a folder. Make it a plain file." }]);
    }
    const [old, oid] = [committed.get(name), await repository.storeWorkingFile(path)];
    const mode = old?.mode === MODE.executable ? old.mode : MODE.file;
    if (oid !== old?.oid) changes.set(path, oid === undefined ? undefined : { mode, oid });
  }
  return changes;
}
