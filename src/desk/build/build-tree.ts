import { createHash } from "node:crypto";
import { writeFile } from "node:fs/promises";
import { join, sep } from "node:path";
import { setTimeout } from "node:timers/promises";
import { CopydeskError } from "../../base/errors";
import { log } from "../../base/log";
import type { Snapshot } from "../../catalog/snapshot";
import { statOf } from "../../git/disk";
import type { Oid } from "../../git/repository";
import { GENERATORS } from "../../site/generators";
import { cachedBuild, inJobFolder, keepBuild, type Build } from "./cache";
import { findOutput } from "./output-folder";
import { runCommand, withOutputFolder } from "./run-command";
import { requireBuildSettings } from "./settings";
import { environmentFor, writeSource } from "./source-folder";
import { requireTrust } from "./trust";

export interface BuildOptions {
  readonly signal?: AbortSignal | undefined;
  readonly environment?: Readonly<Record<string, string>> | undefined;
  /** Which cached builds will do. By default, one that succeeded. */
  readonly reuse?: (build: Build) => boolean;
}

interface Running {
  readonly result: Promise<Build>;
  readonly controller: AbortController;
  waiting: number;
}

/** Longer than a tick of the clock that dates files. */
const TICK_MS = 20;
const running = new Map<string, Running>();

/** The one place where a site's command is run. Callers that ask for the same build at once share it. */
export async function buildTree(snapshot: Snapshot, tree: Oid, options: BuildOptions = {}): Promise<Build> {
  const { signal, environment, reuse = ({ ending }) => ending === "ok" } = options;
  requireTrust(snapshot.repository, requireBuildSettings(snapshot.rules));
  const key = keyOf(snapshot, tree, environment);
  const cached = await cachedBuild(key);
  if (cached && reuse(cached)) return cached;
  if (signal?.aborted) throw cancelled();
  let build = running.get(key);
  if (!build || build.controller.signal.aborted) {
    const controller = new AbortController();
    const result = run(snapshot, tree, environment, controller.signal).finally(() => {
      if (running.get(key)?.controller === controller) running.delete(key);
    });
    running.set(key, (build = { result, controller, waiting: 0 }));
  }
  return waitFor(build, signal);
}

/** Failures are cached only by a caller who knows that the tree is at fault, and not the computer. */
export async function keepFailure(snapshot: Snapshot, tree: Oid, build: Build): Promise<void> {
  await keepBuild(keyOf(snapshot, tree, undefined), build);
}

function keyOf({ repository, rules }: Snapshot, tree: Oid, environment: BuildOptions["environment"]): string {
  const { command, root } = requireBuildSettings(rules);
  const all = JSON.stringify([repository.root, tree, command, root, environment ?? {}]);
  return createHash("sha256").update(all).digest("hex").slice(0, 24);
}

/** The last caller to cancel ends the build, and waits until it is cleared away. */
function waitFor(build: Running, signal: AbortSignal | undefined): Promise<Build> {
  build.waiting++;
  return new Promise((resolve, reject) => {
    const leave = (): void => (--build.waiting > 0 ? reject(cancelled()) : build.controller.abort(cancelled()));
    signal?.addEventListener("abort", leave);
    void build.result.then(resolve, reject).finally(() => signal?.removeEventListener("abort", leave));
  });
}

function cancelled(): CopydeskError {
  return new CopydeskError("cancelled", "The build was cancelled, so nothing was changed.");
}

function run(snapshot: Snapshot, tree: Oid, more: BuildOptions["environment"], signal: AbortSignal): Promise<Build> {
  const { generator, command, root, timeout } = requireBuildSettings(snapshot.rules);
  return inJobFolder(async (job) => {
    const rules = await GENERATORS[generator].build();
    const source = { repository: snapshot.repository, tree, head: snapshot.live.oid, root, rules };
    const [folder, out, mark] = [join(job, "source"), join(job, "out"), join(job, "started")];
    await writeSource(source, folder, signal);
    await writeFile(mark, "");
    await setTimeout(TICK_MS);
    log.info(`Building the tree ${tree}`);
    const started = Date.now();
    const ran = await runCommand({
      line: withOutputFolder(command, out),
      folder: join(folder, root),
      environment: { ...environmentFor(source, folder), ...more },
      timeout,
      signal,
    });
    const seconds = (Date.now() - started) / 1000;
    log.info(`The build ended after ${seconds} s: ${ran.ending}`);
    const build = { ending: ran.ending, seconds, log: withoutFolder(ran.log, folder), out: null };
    if (ran.ending !== "ok") return build;
    const found = findOutput(job, [out, join(folder, root, rules.output)], statOf(mark)?.ctimeMs ?? started);
    return keepBuild(keyOf(snapshot, tree, more), { ...build, out: found && found !== job ? found : null });
  });
}

/** Leaves paths from the repository's root. */
function withoutFolder(text: string, folder: string): string {
  const forward = `${folder.replaceAll(sep, "/")}/`;
  return text
    .replaceAll(`file://${forward}`, "")
    .replaceAll(folder + sep, "")
    .replaceAll(forward, "");
}
