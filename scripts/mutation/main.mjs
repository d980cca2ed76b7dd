import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { cached, temporaryFolder } from "../cache.mjs";
import { installDependencies, main, node, npm, root } from "../programs.mjs";
import { AREAS, OUT_OF_PROCESS } from "./areas.mjs";
import { nameOf } from "./plugins.mjs";

const STRYKER = "9.6.1";
const RESULTS = "test-results/mutation";
const USAGE = `npm run mutation -- [${Object.keys(AREAS).join("|")}]… [--sample N] [--seed S] [--survivors] [--jobs N]`;

function readArguments() {
  const options = {
    sample: { type: "string" },
    seed: { type: "string", default: "1" },
    survivors: { type: "boolean", default: false },
    jobs: { type: "string", default: "1" },
  };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const unknown = positionals.find((name) => !Object.hasOwn(AREAS, name));
  if (unknown) throw new Error(`There is no area "${unknown}". Use: ${USAGE}`);
  const count = (name) => {
    if (values[name] === undefined || /^[1-9]\d*$/.test(values[name])) return values[name] && Number(values[name]);
    throw new Error(`--${name} takes a whole number above 0. Use: ${USAGE}`);
  };
  const areas = positionals.length > 0 ? positionals : Object.keys(AREAS);
  return { ...values, areas, sample: count("sample"), jobs: count("jobs") };
}

function provideStryker() {
  return cached(`stryker@${STRYKER}`, async (cwd) => {
    console.log("Installing Stryker…");
    mkdirSync(cwd);
    writeFileSync(join(cwd, "package.json"), '{ "private": true }\n');
    // Its runner does not take Mocha 12.
    const packages = [`@stryker-mutator/core@${STRYKER}`, `@stryker-mutator/mocha-runner@${STRYKER}`, "mocha@11"];
    await npm(["install", "--ignore-scripts", ...packages], { cwd, quiet: true });
  });
}

function configFor(area, { sample, seed, survivors, jobs }) {
  const settled = survivors ? resultsOf(area).filter(isCaught) : [];
  return {
    mutate: AREAS[area].mutate,
    testRunner: "mocha",
    testRunnerNodeArgs: ["--require", createRequire(import.meta.url).resolve("tsx")],
    mochaOptions: {
      spec: AREAS[area].tests,
      grep: `^(?!.*(${OUT_OF_PROCESS.source}))`,
      "no-config": true,
      "no-package": true,
    },
    plugins: ["@stryker-mutator/mocha-runner", join(import.meta.dirname, "plugins.mjs")],
    ignorers: ["wording"],
    mutator: { excludedMutations: ["StringLiteral"] },
    ignoreStatic: true,
    selection: { sample, seed, settled: settled.map(({ name }) => name) },
    reporters: ["selection", "progress-append-only", "json", "html"],
    jsonReporter: { fileName: `${RESULTS}/${area}.json` },
    htmlReporter: { fileName: `${RESULTS}/${area}.html` },
    tempDirName: `${RESULTS}/${area}-sandbox`,
    cleanTempDir: "always",
    ignorePatterns: ["/dist", "/docs", "/test-results", "/.vscode-test", "/tsconfig.json"],
    disableTypeChecks: false,
    concurrency: jobs,
    // A mutant that times out counts as caught, so a busy machine must not be enough for that.
    timeoutMS: 120_000,
    timeoutFactor: 5,
    dryRunTimeoutMinutes: 30,
    warnings: { unknownOptions: false },
  };
}

const isCaught = ({ status }) => status === "Killed" || status === "Timeout";

/** The mutants of the area's last run. */
function resultsOf(area) {
  const report = join(root, RESULTS, `${area}.json`);
  if (!existsSync(report)) throw new Error(`There is no earlier run of ${area}. Run it without --survivors first.`);
  return Object.entries(JSON.parse(readFileSync(report, "utf8")).files).flatMap(([file, { source, mutants }]) =>
    mutants.map((mutant) => {
      // Reports count from 1, and plans from 0.
      const [start, end] = [mutant.location.start, mutant.location.end].map(({ line, column }) => ({
        line: line - 1,
        column: column - 1,
      }));
      const name = nameOf(file, source, { ...mutant, location: { start, end } });
      const code = source.split("\n")[start.line].slice(start.column, start.line === end.line ? end.column : undefined);
      return { ...mutant, name, code, place: `${file}:${start.line + 1}` };
    }),
  );
}

function printResults(area) {
  const all = resultsOf(area);
  const run = all.filter(({ status }) => status !== "Ignored");
  const missed = run.filter((mutant) => !isCaught(mutant));
  for (const { status, place, code, replacement } of missed)
    console.log(`${status} ${place}  ${code}  →  ${replacement.replace(/\s+/g, " ")}`);
  const caught = run.length - missed.length;
  const unsampled = all.filter(({ statusReason }) => statusReason === "Not in the sample.").length;
  const sample = unsampled > 0 ? `, a sample of ${run.length + unsampled}` : "";
  const timedOut = run.filter(({ status }) => status === "Timeout").length;
  const score = ((100 * caught) / run.length).toFixed(1);
  console.log(`${area}: ${score}%, ${caught} caught (${timedOut} by time-out) of ${run.length} mutants${sample}.`);
  console.log(`See ${RESULTS}/${area}.html\n`);
}

await main(async () => {
  const request = readArguments();
  await installDependencies();
  const stryker = join(await provideStryker(), "node_modules/@stryker-mutator/core/bin/stryker.js");
  // A test process that is ended for a time-out leaves its repositories behind.
  const scratch = temporaryFolder("mutation");
  for (const area of request.areas) {
    const config = join(scratch, `${area}.json`);
    writeFileSync(config, JSON.stringify(configFor(area, request)));
    await node([stryker, "run", config], { env: { ...process.env, TMPDIR: scratch } });
    printResults(area);
  }
});
