import { buildSync } from "esbuild";
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { show } from "../../src/desk/items/show";
import { transition } from "../../src/desk/items/transition";
import { LocalDesk } from "../../src/desk/local-desk";
import { DEFAULT_WORKFLOWS } from "../../src/rules/workflow/default-workflow";
import { git, makeRepository, scratchFolder } from "./git";

export const BUDGET = "content/news/budget.md";
export const FERRY = "content/news/ferry.md";
export const ABOUT = "content/pages/about.md";

export const CONFIG = `format: 1
live: main
types:
  article:
    files: ["content/news/**/*.md"]
    create: content/news/{slug}.md
    workflow: editorial
  page:
    files: ["content/pages/**/*.md"]
    workflow: editorial
`;

export const PEOPLE = `roles:
  reporter:
    can: [create article, edit own article, transition editorial.save_draft, transition editorial.submit]
  editor:
    can: ["create *", "edit any *", "delete any *", "transition editorial.*", revert, unpublish, note]
  admin:
    can: ["*"]
people:
  reporter@example.org: { name: Reporter, roles: [reporter] }
  freelancer@example.org: { name: Freelancer, roles: [reporter] }
  editor@example.org: { name: Editor, roles: [editor] }
  admin@example.org: { name: Admin, roles: [admin] }
`;

/** The default workflow with a second published state, "featured". */
export const FEATURING =
  DEFAULT_WORKFLOWS.replace("    archived:", "    featured: { published: true }\n    archived:") +
  "    feature: { from: [published], to: featured }\n    edit_featured: { from: [featured], to: draft }\n";

export const page = (title, body = "First.\n\nMiddle.\n\nLast.\n") => `---\ntitle: ${title}\n---\n${body}`;

const opened = [];
after(() => opened.forEach((desk) => desk.close()));

export async function openDesk(folder, engine?) {
  const desk = await LocalDesk.open(folder, engine === "embedded" ? { engine } : undefined);
  opened.push(desk);
  return desk;
}

/** A repository with three live pages by the Admin. `people` is true for `PEOPLE`, or the text of people.yml. */
export function siteFolder({ files = {}, people = undefined, config = CONFIG, workflows = DEFAULT_WORKFLOWS } = {}) {
  return makeRepository({
    ".copydesk/config.yml": config,
    ".copydesk/workflows.yml": workflows,
    ...(people && { ".copydesk/people.yml": people === true ? PEOPLE : people }),
    [BUDGET]: page("Budget"),
    [FERRY]: page("Ferry"),
    [ABOUT]: page("About"),
    ...files,
  });
}

/** `siteFolder`, opened. `desk` acts as git's author, the Admin; each role has a desk of its own. */
export async function makeSite({ engine, ...options }: Parameters<typeof siteFolder>[0] & { engine? } = {}) {
  const folder = siteFolder(options);
  const desk = await openDesk(folder, engine);
  const as = (role) =>
    desk.as({ identity: { name: role[0].toUpperCase() + role.slice(1), email: `${role}@example.org` } });
  return {
    folder,
    desk,
    as,
    reporter: as("reporter"),
    editor: as("editor"),
    git: (...args) => git(folder, ...args),
    item: async (path) => (await desk.catalog.snapshot()).item(path),
    text: async (path, revision?) => Buffer.from(await show(desk, path, revision)).toString(),
  };
}

export async function moveTo(desk, path, to, { expect, ...more }: { expect?; live?; message? } = {}) {
  const [outcome] = await transition(desk, { items: [{ path, expect }], to, ...more });
  return outcome as Awaited<ReturnType<Awaited<ReturnType<typeof makeSite>>["item"]>>;
}

/** Asserts that the action is refused with this code, and that no ref or working file has changed. */
export async function assertRefused(site, action, code, message = /./) {
  const state = () => [site.git("for-each-ref"), site.git("status", "--porcelain")];
  const before = state();
  await assert.rejects(action, { code, message });
  assert.deepEqual(state(), before);
}

/** Commits on a branch with plain git, making it from main if need be, and goes back to main. */
export function onBranch(site, branch, work) {
  site.git("switch", "-q", ...(site.git("branch", "--list", branch) ? [branch] : ["-c", branch]));
  const result = work();
  site.git("switch", "-q", "main");
  return result;
}

let program;

function bundledCli() {
  if (program) return program;
  const outfile = join(scratchFolder(), "cli.js");
  buildSync({
    entryPoints: [join(__dirname, "../../src/cli/main.ts")],
    outfile,
    bundle: true,
    platform: "node",
    target: "node20",
    alias: { "jsonc-parser": "jsonc-parser/lib/esm/main.js" },
    minifySyntax: true,
    minifyWhitespace: true,
    logLevel: "warning",
  });
  return (program = outfile);
}

/** Runs the command line in a process of its own. `as` names a role, `noGit` empties the PATH, and `node` is flags. */
export async function cli(folder, args, { input = "", as, noGit, node = [] }: { input?; as?; noGit?; node? } = {}) {
  const env = {
    ...process.env,
    ...(as && { GIT_AUTHOR_NAME: as, GIT_AUTHOR_EMAIL: `${as}@example.org` }),
    ...(noGit && { PATH: scratchFolder() }),
  };
  const child = spawn(process.execPath, [...node, bundledCli(), ...args], { cwd: folder, env });
  // A command that reads no input may have ended before it is written.
  child.stdin.on("error", () => undefined).end(input);
  const text = async (stream) => (await buffer(stream)).toString();
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  return {
    status,
    stdout,
    stderr,
    get json() {
      return JSON.parse(stdout);
    },
  };
}
