import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { delimiter, join } from "node:path";
import { scratchFolder } from "../../support/git";
import { Output } from "./output";

export interface Build {
  readonly generator: "hugo" | "jekyll" | "mkdocs" | "eleventy" | "astro" | "vitepress" | "docusaurus";
  /** The program and its arguments, to build into the folder `out`. */
  command(out: string): readonly string[];
  /** The site's folder in the repository, where the command runs. */
  readonly root?: string;
  /** The path at which the host serves the output, with both slashes. The host is https://example.org. */
  readonly base?: string;
}

const provided = new Map<string, Promise<{ bin: string; home?: string }>>();

/** Installs the generator if it is missing, or throws. `env` has it on the PATH. */
export async function provideGenerator(name: Build["generator"]) {
  const script = await import("../../../scripts/generators.mjs");
  if (!provided.has(name)) provided.set(name, script.provideGenerator(name));
  const { bin, home } = await provided.get(name);
  const PATH = home || name === "hugo" ? bin + delimiter + process.env.PATH : process.env.PATH;
  return { home, env: { ...process.env, PATH, LC_ALL: "C.UTF-8", TZ: "UTC", ASTRO_TELEMETRY_DISABLED: "1" } };
}

/** Builds a fresh copy of a repository's branch main with the real generator. Throws its output if it fails. */
export async function buildLive(repository: string, build: Build): Promise<Output> {
  const { home, env } = await provideGenerator(build.generator);
  const copy = home ? mkdtempSync(join(home, "site-")) : scratchFolder();
  const out = scratchFolder();
  try {
    execFileSync("git", ["clone", "-q", "--branch", "main", repository, copy]);
    const [program, ...args] = build.command(out);
    const ran = spawnSync(program, args, { cwd: join(copy, build.root ?? ""), env, encoding: "utf8" });
    if (ran.status !== 0) throw new Error(`The site does not build:\n${ran.error?.message ?? ran.stdout + ran.stderr}`);
    return new Output(out, build.base);
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}
