import { CopydeskError } from "../base/errors";
import { decodeText, isLegacy } from "../content/text";
import { isFile, type Entry, type Oid, type Repository } from "../git/repository";
import { liveBranchIn, requireRules } from "../rules/config/read-rules";
import { menuPathsIn } from "../rules/config/read-schemes";
import { NO_PLUGINS, type Plugins } from "../rules/model/plugins";
import type { Rules } from "../rules/model/rules";
import { CONFIG_FOLDER } from "../rules/paths/item-path";
import { ConfigFile, invalidConfig } from "../rules/schema/config-file";
import { CONFIG_FILES, type ConfigTexts } from "../rules/schema/files";
import { MAX_SETTINGS_BYTES, TOO_LARGE } from "../rules/schema/limited-yaml";

const HEADS = "refs/heads/";

export async function configTextsAt(repository: Repository, tree: Oid): Promise<ConfigTexts> {
  const folder = await repository.listFolder(tree, CONFIG_FOLDER);
  refuseNearMisses(folder);
  const texts = await Promise.all(
    CONFIG_FILES.map(async (name) => [name, await textOf(repository, name, folder.get(name))] as const),
  );
  return Object.fromEntries(texts.filter(([, text]) => text !== undefined));
}

/** A people.yaml that was passed over in silence would let everyone do everything. */
function refuseNearMisses(folder: ReadonlyMap<string, Entry>): void {
  for (const name of folder.keys()) {
    const meant = name.toLowerCase().replace(/\.ya?ml(\.txt)?$/, ".yml");
    if (folder.has(meant) || !CONFIG_FILES.some((known) => known === meant)) continue;
    const message = `Copydesk reads this file only under the name ${meant}. Rename it, and commit.`;
    throw invalidConfig([{ file: `${CONFIG_FOLDER}/${name}`, line: 1, message }]);
  }
}

async function textOf(repository: Repository, name: string, entry: Entry | undefined): Promise<string | undefined> {
  if (!entry) return undefined;
  const file = `${CONFIG_FOLDER}/${name}`;
  if (!isFile(entry)) {
    throw invalidConfig([{ file, line: 1, message: "This is a link or a folder. Put a plain file in its place." }]);
  }
  const bytes = await repository.readBlob(entry.oid);
  if (bytes.length > MAX_SETTINGS_BYTES) throw invalidConfig([{ file, line: 1, message: TOO_LARGE }]);
  const { text, encoding } = decodeText(bytes);
  if (!isLegacy(encoding)) return text;
  // A guessed code page would garble labels, and make globs and addresses match nothing.
  const line =
    new TextDecoder()
      .decode(bytes)
      .split("\n")
      .findIndex((each) => each.includes("\ufffd")) + 1;
  throw invalidConfig([{ file, line, message: "This line is not UTF-8. Save the file as UTF-8, and commit it." }]);
}

/** The navigation files in a tree that these configuration texts take sections from. */
export async function menusAt(repository: Repository, tree: Oid, texts: ConfigTexts): Promise<Map<string, string>> {
  const menus = new Map<string, string>();
  for (const path of menuPathsIn(texts["sections.yml"] ?? "")) {
    const entry = await repository.entryAt(tree, path);
    if (!isFile(entry)) continue;
    // This much of a huge file is past the limit in any encoding.
    const bytes = (await repository.readBlob(entry.oid)).subarray(0, 4 * MAX_SETTINGS_BYTES);
    const { text, encoding } = decodeText(bytes);
    // Left as replacement characters, bytes that are not UTF-8 make the menu's reader refuse it.
    menus.set(path, isLegacy(encoding) ? new TextDecoder().decode(bytes) : text);
  }
  return menus;
}

/** Reads the rules from a commit's tree, and gives the same object for as long as all they depend on is the same. */
export class RulesReader {
  plugins: Plugins = NO_PLUGINS;
  private last: { key: string; plugins: Plugins; rules: Rules } | undefined;

  constructor(private readonly repository: Repository) {}

  async at(tree: Oid): Promise<Rules> {
    const { repository, plugins, last } = this;
    if (last?.plugins === plugins && last.key === (await this.keyOf(tree, last.rules))) return last.rules;
    const texts = await configTextsAt(repository, tree);
    const rules = requireRules(texts, { menus: await menusAt(repository, tree, texts), plugins });
    const key = await this.keyOf(tree, rules);
    if (this.last?.key !== key || this.last.plugins !== plugins) this.last = { key, plugins, rules };
    return this.last.rules;
  }

  private async keyOf(tree: Oid, { schemes }: Rules): Promise<string> {
    const folder = await this.repository.listFolder(tree, CONFIG_FOLDER);
    refuseNearMisses(folder);
    const menus = await Promise.all(
      schemes.flatMap(({ source }) => (source.menu ? this.repository.entryAt(tree, source.menu) : [])),
    );
    return [...CONFIG_FILES.map((name) => folder.get(name)), ...menus].map((entry) => entry?.oid).join();
  }
}

/**
 * The live branch is the one whose own config.yml names it. The usual names are asked before the checked-out branch,
 * so that a draft or a private branch cannot bring its own rules.
 */
export async function findLiveBranch(repository: Repository): Promise<string> {
  const likely = [`${HEADS}main`, `${HEADS}master`, await repository.currentBranch()];
  for (const ref of likely) {
    const found = ref && (await follow(repository, ref));
    if (found) return found;
  }
  for (const ref of (await repository.listRefs(HEADS)).keys()) {
    const found = await follow(repository, ref);
    if (found) return found;
  }
  const message = `Copydesk is not set up in ${repository.root}. Run "copydesk init" there.`;
  throw new CopydeskError("not-set-up", message);
}

async function follow(repository: Repository, ref: string): Promise<string | undefined> {
  const text = await configOn(repository, ref);
  if (text === undefined) return undefined;
  const named = liveBranchIn(text);
  // A file too broken to name a branch is reported when the rules are read from it.
  if (named === undefined || HEADS + named === ref) return ref;
  const theirs = await configOn(repository, HEADS + named).catch(() => undefined);
  if (theirs !== undefined && (liveBranchIn(theirs) ?? named) === named) return HEADS + named;
  const file = new ConfigFile("config.yml", text);
  file.report(
    ["live"],
    `The live branch is given as "${named}", but no local branch of that name has this configuration. ` +
      `Check that branch out once, or change the name to "${ref.slice(HEADS.length)}" and commit.`,
  );
  throw invalidConfig(file.problems);
}

async function configOn(repository: Repository, ref: string): Promise<string | undefined> {
  const tip = await repository.readRef(ref);
  if (!tip) return undefined;
  const { tree } = await repository.readCommit(tip);
  return textOf(repository, "config.yml", await repository.entryAt(tree, `${CONFIG_FOLDER}/config.yml`));
}
