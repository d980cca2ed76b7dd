import { existsSync } from "node:fs";
import { join } from "node:path";
import { LocalDesk } from "../../src/desk/local-desk";
import { init } from "../../src/desk/setup/init";
import { propose } from "../../src/desk/setup/propose";
import { demo } from "../../src/samples/demo/demo";
import { generate } from "../../src/samples/generate/generate";
import { git, scratchFolder, signIn } from "../support/git";

/** A throwaway clone of the given repository, set up if it is not yet; without one, the demo. */
export async function siteToMeasure(repository) {
  const folder = scratchFolder();
  if (!repository) return (await demo(folder)).folder;
  git(folder, "clone", "-q", repository, ".");
  git(folder, "remote", "remove", "origin");
  signIn(folder, "admin");
  if (!existsSync(join(folder, ".copydesk"))) {
    const desk = await LocalDesk.open(folder);
    await init(desk, await propose(desk.repository));
    desk.close();
  }
  return folder;
}

const generated = new Map();

/** A copy of a generated site with history and 1,000 open drafts. Each size is generated once a run. */
export async function generatedSite(items, commits = 2000) {
  const key = `${items} ${commits}`;
  if (!generated.has(key)) generated.set(key, generate(scratchFolder(), { items, commits, drafts: 1000, seed: 7 }));
  const { folder: original } = await generated.get(key);
  const folder = scratchFolder();
  git(folder, "clone", "-q", original, ".");
  git(folder, "fetch", "-q", "origin", "refs/heads/drafts/*:refs/heads/drafts/*");
  git(folder, "remote", "remove", "origin");
  signIn(folder, "admin");
  return folder;
}
