import { execFile } from "node:child_process";
import { join } from "node:path";
import { CopydeskError } from "../../base/errors";
import type { Transport } from "../remote";
import type { TransportOptions } from "../repository";
import type { Git } from "./process";

/** Git reports progress every second, so this much silence means a dead connection or a prompt that nobody sees. */
const SILENCE_MS = 60_000;
/** Long enough for someone to sign in through a browser. */
const INTERACTIVE_SILENCE_MS = 180_000;

interface Ended {
  readonly ok: boolean;
  readonly output: string;
  readonly complaint: string;
}

export function systemTransport(git: Git): Transport {
  return (name) => ({
    async fetch(options = {}) {
      const flags = [
        "--prune",
        "--progress",
        "--no-tags",
        "--no-recurse-submodules",
        "--no-write-fetch-head",
        "--no-auto-gc",
      ];
      const { ok, complaint } = await runWithServer(
        git,
        ["fetch", ...flags, "--", name, `+refs/heads/*:refs/remotes/${name}/*`],
        options,
      );
      if (!ok) throw unreachable(name, complaint);
    },

    async push(moves, options = {}) {
      const leases = moves.map(({ ref, from }) => `--force-with-lease=${ref}:${from ?? ""}`);
      const flags = ["--atomic", "--porcelain", "--progress", "--no-follow-tags", "--recurse-submodules=no", ...leases];
      const specs = moves.map(({ ref, to }) => `${to ?? ""}:${ref}`);
      const { ok, output, complaint } = await runWithServer(git, ["push", ...flags, "--", name, ...specs], options);
      if (ok) return;
      // Porcelain lines are not translated. "remote failure" means that the server's answer never came.
      const refused = output.split("\n").filter((line) => line.startsWith("!") && !line.includes("[remote failure]"));
      if (refused.length === 0) throw unreachable(name, complaint);
      const said = complaint.split("\n").flatMap((line) => /^remote: (.*\S)/.exec(line)?.[1] ?? []);
      const reasons = said.length > 0 ? said : [...new Set(refused.map((line) => line.replace(/.*\t/, "")))];
      throw new CopydeskError("rejected", `The server refused the changes:\n${reasons.join("\n")}`);
    },
  });
}

function unreachable(name: string, complaint: string): CopydeskError {
  const cause = complaint
    .replace(/\/\/[^/\s]+@/g, "//")
    .split("\n")
    .slice(-4)
    .join("\n");
  const advice = "Check the network and your sign-in. Your work is kept here, and the next sync sends it.";
  return new CopydeskError("unreachable", `The server (${name}) could not be reached. ${advice}\n${cause}`);
}

/** It is ssh or a helper that hangs. Windows has no process groups, and its git.exe only starts the real one. */
function endWithChildren(pid: number): void {
  if (process.platform !== "win32") return void process.kill(-pid);
  const taskkill = join(process.env.SystemRoot ?? "C:\\Windows", "System32", "taskkill.exe");
  execFile(taskkill, ["/pid", String(pid), "/t", "/f"], { windowsHide: true }, () => undefined);
}

function runWithServer(git: Git, args: readonly string[], { signal, interactive }: TransportOptions): Promise<Ended> {
  const own = Object.entries(process.env).filter(([key]) => /^(GIT_ASKPASS|GIT_PROXY_COMMAND|GIT_HTTP_.*)$/.test(key));
  const env = {
    ...Object.fromEntries(own.filter(([key]) => interactive || key !== "GIT_ASKPASS")),
    ...(interactive && { GCM_INTERACTIVE: "auto" }),
  };
  const child = git.start(args, { env: env as Record<string, string> });
  let [output, errors] = ["", ""];
  return new Promise((resolve) => {
    const end = (ok: boolean, last = ""): void => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", cancel);
      const lines = `${errors}\n${last}`
        .split("\n")
        .filter((line) => line.trim() && !line.includes("\r") && !/, done\.|Total \d+/.test(line));
      resolve({ ok, output, complaint: lines.join("\n") });
    };
    const stop = (why: string): void => {
      try {
        if (child.pid) endWithChildren(child.pid);
      } catch {
        // It has just ended by itself.
      }
      end(false, why);
    };
    const cancel = (): void => stop("It was cancelled.");
    const timer = setTimeout(stop, interactive ? INTERACTIVE_SILENCE_MS : SILENCE_MS, "It stopped answering.");
    signal?.addEventListener("abort", cancel);
    child.stdout.setEncoding("utf8").on("data", (text: string) => (output += text));
    child.stderr.setEncoding("utf8").on("data", (text: string) => {
      errors = (errors + text.replaceAll("\r\n", "\n")).slice(-20_000);
      timer.refresh();
    });
    child.stdin.on("error", () => undefined).end();
    child.on("error", (error) => end(false, error.message));
    child.on("close", (status) => end(status === 0));
  });
}
