import { existsSync, readdirSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { CopydeskError } from "../../base/errors";
import { importHistory } from "../../git/local/import-history";
import { createRepository } from "../../git/local/open";
import { HistoryGenerator, type Size } from "./history-generator";
import { EDITOR, FEWEST_PEOPLE, LIVE_BRANCH, Newsroom, type Account } from "./newsroom";

export type GenerateOptions = Partial<Size>;

export interface Generated extends Size {
  readonly folder: string;
  readonly accounts: readonly Account[];
}

/** Makes a sample site in a new or empty folder, and signs in as its Editor. The same options give the same commits. */
export async function generate(folder: string, options: GenerateOptions = {}): Promise<Generated> {
  const size = sizeFrom(options);
  const root = resolve(folder);
  if (existsSync(root) && (!statSync(root).isDirectory() || readdirSync(root).length > 0)) {
    const message = `${root} is not an empty folder, so nothing was generated there. Name a new or empty folder.`;
    throw new CopydeskError("already-exists", message);
  }
  const newsroom = new Newsroom(size.people);
  const repository = await createRepository(root, LIVE_BRANCH);
  try {
    await repository.setIdentity(EDITOR);
    await importHistory(repository, new HistoryGenerator(size, newsroom).commits());
  } finally {
    repository.close();
  }
  return { folder: root, ...size, accounts: newsroom.accounts };
}

function sizeFrom(options: GenerateOptions): Size {
  const { items = 200, people = 20, seed = 1 } = options;
  const { drafts = Math.min(1000, Math.ceil(items / 10)), commits = Math.min(2000, items + 1) } = options;
  const size = { items, drafts, commits, people, seed };
  const least: Size = { items: 1, drafts: 0, commits: 2, people: FEWEST_PEOPLE, seed: 0 };
  for (const name of Object.keys(least) as (keyof Size)[]) {
    if (Number.isSafeInteger(size[name]) && size[name] >= least[name]) continue;
    throw new CopydeskError(
      "usage",
      `Nothing was generated. Give "${name}" as a whole number, ${least[name]} or more.`,
    );
  }
  if (drafts > items) {
    throw new CopydeskError("usage", `${drafts} drafts need as many items, not ${items}. Ask for fewer drafts.`);
  }
  return size;
}
