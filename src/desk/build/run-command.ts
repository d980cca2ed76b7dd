import { spawn, spawnSync } from "node:child_process";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";

export interface Command {
  readonly line: string;
  readonly folder: string;
  readonly environment: NodeJS.ProcessEnv;
  /** In seconds. */
  readonly timeout: number;
  readonly signal: AbortSignal;
}

export interface Ran {
  /** "missing": the shell found no such program. */
  readonly ending: "ok" | "failed" | "missing" | "timeout";
  /** The end of all that it printed. */
  readonly log: string;
}

const LOG_KEPT = 200_000;
/** How long the output is waited for once the command has ended. A process that left its group may hold the pipe open. */
const DRAIN_MS = 1000;
const WINDOWS = process.platform === "win32";

/** Runs a line in the system's shell. However it ends, so does every process that it started. */
export async function runCommand({ line, folder, environment, timeout, signal }: Command): Promise<Ran> {
  signal.throwIfAborted();
  const child = spawn(line, {
    shell: true,
    cwd: folder,
    env: environment,
    stdio: ["ignore", "pipe", "pipe"],
    detached: !WINDOWS,
    windowsHide: true,
  });
  let [log, late] = ["", false];
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding("utf8").on("data", (text: string) => (log = (log + text).slice(-LOG_KEPT)));
  const kill = (): void => killTree(child.pid);
  let timer = setTimeout(() => {
    late = true;
    kill();
  }, timeout * 1000);
  signal.addEventListener("abort", kill);
  process.on("exit", kill);
  try {
    const status = await new Promise<number | null>((resolve, reject) => {
      child.on("error", reject).on("close", resolve);
      child.on("exit", (code) => {
        if (!WINDOWS) kill();
        clearTimeout(timer);
        timer = setTimeout(() => resolve(code), DRAIN_MS);
      });
    });
    signal.throwIfAborted();
    log = stripVTControlCharacters(log).replace(/\r\n?/g, "\n");
    const missing = WINDOWS ? status === 9009 || /is not recognized as an internal/.test(log) : status === 127;
    return { ending: status === 0 ? "ok" : late ? "timeout" : missing ? "missing" : "failed", log };
  } finally {
    clearTimeout(timer);
    signal.removeEventListener("abort", kill);
    process.off("exit", kill);
    child.stdout.destroy();
    child.stderr.destroy();
  }
}

function killTree(pid: number | undefined): void {
  if (pid === undefined) return;
  if (WINDOWS) {
    const taskkill = join(process.env.SystemRoot ?? "C:\\Windows", "System32", "taskkill.exe");
    return void spawnSync(taskkill, ["/pid", String(pid), "/T", "/F"], { windowsHide: true });
  }
  try {
    process.kill(-pid, "SIGKILL");
  } catch {
    // They have all ended.
  }
}

/** Puts the folder wherever the line has `{out}`, with or without quotes around it. */
export function withOutputFolder(line: string, folder: string): string {
  const quoted = WINDOWS ? `"${folder}"` : `'${folder.replaceAll("'", "'\\''")}'`;
  const plain = /^[\w./:-]+$/.test(folder);
  return line.replace(/(["']?)\{out\}\1/g, (all) => (plain ? all.replace("{out}", folder) : quoted));
}
