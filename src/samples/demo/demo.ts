import { existsSync, readdirSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { CopydeskError } from "../../base/errors";
import { LocalDesk } from "../../desk/local-desk";
import { createRepository } from "../../git/local/open";
import { CONFIGURATION, LIVE_BRANCH } from "./configuration";
import { SITE } from "./site";
import { ACCOUNTS } from "./stories/accounts";
import { CULTURE } from "./stories/culture";
import { INTERNATIONAL } from "./stories/international";
import { NATIONAL } from "./stories/national";
import { PAGES } from "./stories/pages";
import { POLITICS } from "./stories/politics";
import { STAFF } from "./stories/staff";
import { StoryRunner } from "./story-runner";

export interface Demo {
  readonly folder: string;
  readonly accounts: { role: string; name: string; email: string }[];
}

/** Makes a small newsroom in a new or empty folder, and signs in there as its Editor. */
export async function demo(folder: string): Promise<Demo> {
  const root = resolve(folder);
  if (existsSync(root) && (!statSync(root).isDirectory() || readdirSync(root).length > 0)) {
    const message = `${root} is not an empty folder, so the demo was not made there. Name a new or empty folder.`;
    throw new CopydeskError("already-exists", message);
  }
  const desk = new LocalDesk(await createRepository(root, LIVE_BRANCH));
  try {
    await desk.repository.setIdentity(ACCOUNTS.editor);
    const runner = new StoryRunner(desk);
    await runner.commit(SITE, { at: [35, "09:10"], by: "admin", message: "Start the Courier's site" });
    await runner.commit(CONFIGURATION, { at: [35, "11:30"], by: "admin", message: "Set up the editorial workflow" });
    await runner.play([...PAGES, ...STAFF, ...POLITICS, ...NATIONAL, ...INTERNATIONAL, ...CULTURE]);
  } finally {
    desk.close();
  }
  return { folder: root, accounts: Object.entries(ACCOUNTS).map(([role, account]) => ({ role, ...account })) };
}
