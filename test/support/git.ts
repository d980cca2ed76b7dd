import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "copydesk-test-")));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

// The settings and identity of whoever runs the tests must not reach the repositories under test.
for (const name of Object.keys(process.env)) if (name.startsWith("GIT_") || name === "EMAIL") delete process.env[name];
process.env.GIT_CONFIG_GLOBAL = join(scratch, "gitconfig");
process.env.GIT_CONFIG_NOSYSTEM = "1";
process.env.COPYDESK_CACHE_HOME = join(scratch, "cache");
writeFileSync(process.env.GIT_CONFIG_GLOBAL, "");

/** An empty folder that is removed when the run ends. */
export function scratchFolder() {
  return mkdtempSync(join(scratch, "f-"));
}

/** Runs real git and returns its output without the final newline. */
export function git(folder, ...args) {
  const options = { cwd: folder, encoding: "utf8", stdio: "pipe", maxBuffer: 2 ** 28 } as const;
  return execFileSync("git", args, options).replace(/\n$/, "");
}

export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content as string);
  }
}

export function commitFiles(folder, files, message = "Change files") {
  writeFiles(folder, files);
  git(folder, "add", "-A");
  git(folder, "commit", "-q", "--allow-empty", "-m", message);
  return git(folder, "rev-parse", "HEAD");
}

/** Makes git's author the sample account for a role, such as editor@example.org. */
export function signIn(folder, role) {
  git(folder, "config", "user.name", role[0].toUpperCase() + role.slice(1));
  git(folder, "config", "user.email", `${role}@example.org`);
}

/** A repository on branch main, with one commit if there are files. */
export function makeRepository(files?) {
  const folder = scratchFolder();
  git(folder, "init", "-q", "-b", "main");
  signIn(folder, "admin");
  if (files) commitFiles(folder, files, "Start the site");
  return folder;
}
