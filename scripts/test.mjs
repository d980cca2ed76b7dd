import { existsSync, mkdirSync, readFileSync, rmSync, statfsSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { editorFiles, JOURNEYS, provideHost, requireEveryCommand, runEditorFiles } from "./editor-suite.mjs";
import { provideGenerator } from "./generators.mjs";
import { installDependencies, main, node, root } from "./programs.mjs";
import { provideHugo } from "./tools.mjs";

const JOBS = 2;
/** The commands that the last passing `npm test` ran, which count for `npm run test:rest`. */
const RAN_IN_JOURNEYS = join(root, "test-results/commands-in-journeys.json");
/** What takes minutes, or needs more generators than Hugo, is left out of `npm test`. */
const LONG = ["test/site/**/*.test.ts", "test/simulation/*.test.ts"];
const nothingSkipped = ["--fail-zero", "--forbid-pending", "--forbid-only"];

const namesTests = (arg) => arg.endsWith(".ts") || (arg.includes("/") && existsSync(resolve(root, arg)));
const mocha = (args, options) => node(["node_modules/mocha/bin/mocha.js", ...nothingSkipped, ...args], options);

/** The suites make and remove a thousand repositories, which a disk in memory does several times faster. */
function inMemory() {
  const folder = "/dev/shm";
  const mounts = existsSync("/proc/mounts") ? readFileSync("/proc/mounts", "utf8") : "";
  if (!/^\S+ \/dev\/shm /m.test(mounts) || /^\S+ \/dev\/shm .*noexec/m.test(mounts)) return {};
  const { bavail, bsize } = statfsSync(folder);
  return bavail * bsize > 2 ** 32 ? { TMPDIR: folder } : {};
}

// Each wait has a limit of its own, so the limit for a whole test only has to end one that hangs.
const editorMocha = (args, env) =>
  mocha(["--timeout", "600000", "--slow", "30000", ...args], { env: { ...process.env, ...inMemory(), ...env } });

async function coreMocha(args) {
  const { bundle } = await import("./bundle.mjs");
  await bundle(join(root, "dist"));
  await mocha(args, { env: { ...process.env, ...inMemory() } });
}

const inParallel = (files, ignored) => [
  ...files,
  ...ignored.flatMap((glob) => ["--ignore", glob]),
  "--parallel",
  "--jobs",
  String(JOBS),
];

/** One after the other, since two runs of apt at once would fail. */
async function provideGenerators() {
  await provideGenerator("jekyll");
  await provideGenerator("mkdocs");
}

const suites = {
  async core(args) {
    if (args.some(namesTests)) return coreMocha(args);
    await provideGenerators();
    await coreMocha([...inParallel(["test/**/*.test.ts"], ["test/editor/**"]), ...args]);
  },

  async editor(args) {
    if (args.length > 0) return editorMocha([...(args.some(namesTests) ? [] : editorFiles()), ...args]);
    requireEveryCommand(await runEditorFiles(editorFiles(), JOBS, editorMocha));
  },

  async main() {
    rmSync(RAN_IN_JOURNEYS, { force: true });
    await Promise.all([coreMocha(inParallel(["test/**/*.test.ts"], ["test/editor/**", ...LONG])), provideHost()]);
    const { ran } = await runEditorFiles(JOURNEYS, JOBS, editorMocha);
    mkdirSync(dirname(RAN_IN_JOURNEYS), { recursive: true });
    writeFileSync(RAN_IN_JOURNEYS, JSON.stringify(ran));
  },

  async rest() {
    if (!existsSync(RAN_IN_JOURNEYS)) {
      throw new Error("This goes on from a passing `npm test`. Run that first, or run `npm run test:all`.");
    }
    const before = JSON.parse(readFileSync(RAN_IN_JOURNEYS, "utf8"));
    await provideGenerators();
    await coreMocha(inParallel(LONG, []));
    const files = editorFiles().filter((file) => !JOURNEYS.includes(file));
    const { contributed, ran } = await runEditorFiles(files, JOBS, editorMocha);
    requireEveryCommand({ contributed, ran: [...before, ...ran] });
  },

  async all() {
    await suites.core([]);
    await suites.editor([]);
  },
};

await main(async () => {
  const [suite = "main", ...args] = process.argv.slice(2);
  if (!Object.hasOwn(suites, suite) || (args.length > 0 && suite !== "core" && suite !== "editor")) {
    throw new Error("To pass files or mocha flags, use `npm run test:core -- …` or `npm run test:editor -- …`.");
  }
  await installDependencies();
  const hugoFolder = dirname(await provideHugo());
  const path = process.env.PATH.split(delimiter);
  if (process.env.COPYDESK_HUGO || !path.includes(hugoFolder)) process.env.PATH = [hugoFolder, ...path].join(delimiter);
  await suites[suite](args);
});
