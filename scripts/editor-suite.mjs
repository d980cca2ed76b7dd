import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { temporaryFolder } from "./cache.mjs";
import { installCodeServer } from "./host/install.mjs";
import { chosenHost, hasDisplay, packageFor } from "./host/profile.mjs";
import { root } from "./programs.mjs";
import { provideChromium } from "./tools.mjs";

/** The main journeys, which `npm test` runs. */
export const JOURNEYS = ["journey", "hand-over", "editing", "sync"].map((name) => `test/editor/${name}.test.ts`);

export function editorFiles() {
  return readdirSync(join(root, "test/editor")).flatMap((name) =>
    name.endsWith(".test.ts") ? `test/editor/${name}` : [],
  );
}

/** Done once before the runs begin, since two runs of apt at once would fail. */
export async function provideHost() {
  if (chosenHost() === "desktop") return;
  await provideChromium();
  if (chosenHost() === "browser" || !hasDisplay()) await installCodeServer();
}

/**
 * Mocha's own workers can't share a host between files, so the files are dealt out to `jobs` whole runs. Returns the
 * commands that the extension contributes and those that ran, as test/editor/support/bridge-extension recorded them.
 */
export async function runEditorFiles(files, jobs, mocha) {
  await provideHost();
  const folder = temporaryFolder("suite");
  const env = {
    COPYDESK_VSIX: process.env.COPYDESK_VSIX || (await packageFor({ folder })),
    COPYDESK_TEST_COMMANDS: join(folder, "commands"),
  };
  const ends = await Promise.allSettled(deal(files, jobs).map((share) => mocha(share, env)));
  for (const { status, reason } of ends) if (status === "rejected") throw reason;
  const lines = readFileSync(env.COPYDESK_TEST_COMMANDS, "utf8").trim().split("\n");
  const entries = lines.map((line) => JSON.parse(line));
  const all = (key) => [...new Set(entries.flatMap((entry) => entry[key] ?? []))];
  return { contributed: all("contributed"), ran: all("ran") };
}

export function requireEveryCommand({ contributed, ran }) {
  const left = contributed.filter((command) => !ran.includes(command));
  if (left.length > 0) {
    throw new Error(`No editor test ran these commands. Add one to test/editor for each:\n  ${left.join("\n  ")}`);
  }
  console.log(`All ${contributed.length} contributed commands ran.`);
}

/** A file's size stands for its time. */
function deal(files, jobs) {
  const sizeOf = (file) => statSync(join(root, file)).size;
  const shares = Array.from({ length: jobs }, () => ({ files: [], size: 0 }));
  for (const file of files.toSorted((one, other) => sizeOf(other) - sizeOf(one))) {
    const [lightest] = shares.toSorted((one, other) => one.size - other.size);
    lightest.files.push(file);
    lightest.size += sizeOf(file);
  }
  return shares.map((share) => share.files);
}
