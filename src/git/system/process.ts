import { spawn, type ChildProcessWithoutNullStreams } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, dirname, isAbsolute, join } from "node:path";
import { CopydeskError } from "../../base/errors";
import { log } from "../../base/log";
import type { Layout } from "../layout";

/** The first git whose `update-ref --stdin` answers each step of a transaction as it comes. */
const OLDEST_VERSION = 2034;

/** The inherited variables that may stay: they say where git and its settings are, not which repository to use. */
const KEPT = /^GIT_(CONFIG_|AUTHOR_|COMMITTER_|SSH|SSL_|LFS_|EXEC_PATH$|TEMPLATE_DIR$|ATTR_NOSYSTEM$|ALLOW_PROTOCOL$)/i;

/** A push has two arguments for each draft. */
const LOGGED_ARGUMENTS = 20;

const FIXED = {
  GIT_LITERAL_PATHSPECS: "1",
  GIT_NO_REPLACE_OBJECTS: "1",
  GIT_OPTIONAL_LOCKS: "0",
  GIT_TERMINAL_PROMPT: "0",
  GIT_ASKPASS: "",
  SSH_ASKPASS_REQUIRE: "never",
  GCM_INTERACTIVE: "never",
};

export interface RunOptions {
  readonly input?: string | Uint8Array;
  readonly env?: Readonly<Record<string, string>>;
  /** Settings for this run, as name=value. */
  readonly settings?: readonly string[];
}

const usable = new Map<string, Promise<boolean>>();

/** The full path of a recent enough git on the PATH. Given a bare name, Windows would look in the site's folder first. */
export async function findGit(): Promise<string | undefined> {
  const folders = (process.env.PATH ?? "").split(delimiter).map((folder) => folder.replace(/^"|"$/g, ""));
  for (const folder of folders.filter((folder) => isAbsolute(folder))) {
    const program = join(folder, process.platform === "win32" ? "git.exe" : "git");
    if (!existsSync(program)) continue;
    if (!usable.has(program)) usable.set(program, isRecent(program));
    if (await usable.get(program)) return program;
  }
  return undefined;
}

async function isRecent(program: string): Promise<boolean> {
  try {
    const child = spawn(program, ["version"], { cwd: dirname(program), windowsHide: true });
    logWhenEnded(child, ["version"]);
    const [, major, minor] = /(\d+)\.(\d+)/.exec(String(await outputOf(child, "version"))) ?? [];
    return Number(major) * 1000 + Number(minor) >= OLDEST_VERSION;
  } catch {
    return false;
  }
}

function logWhenEnded(child: ChildProcessWithoutNullStreams, args: readonly string[]): void {
  const started = performance.now();
  const more = args.length > LOGGED_ARGUMENTS ? ` and ${args.length - LOGGED_ARGUMENTS} more` : "";
  child.on("close", (status, signal) => {
    const time = Math.round(performance.now() - started);
    log.debug(`git ${args.slice(0, LOGGED_ARGUMENTS).join(" ")}${more} (exit ${signal ?? status}, ${time} ms)`);
  });
}

/** Resolves when the process ends: with its failure, or with nothing if it did well. */
export function failureOf(child: ChildProcessWithoutNullStreams, command: string): Promise<CopydeskError | undefined> {
  let complaint = "";
  child.stderr.setEncoding("utf8").on("data", (text: string) => (complaint = (complaint + text).slice(-2000)));
  // A git that stops reading says why on standard error.
  child.stdin.on("error", () => undefined);
  return new Promise((resolve) => {
    const fail = (why: string): void => resolve(new CopydeskError("git-failed", `"git ${command}" failed: ${why}`));
    child.on("error", (error) => fail(error.message));
    child.on("close", (status, signal) =>
      status === 0 ? resolve(undefined) : fail(complaint.trim() || `it ended with ${signal ?? status}.`),
    );
  });
}

async function outputOf(child: ChildProcessWithoutNullStreams, command: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  child.stdout.on("data", (chunk: Buffer) => chunks.push(chunk));
  const failure = await failureOf(child, command);
  if (failure) throw failure;
  return Buffer.concat(chunks);
}

function objectFolders({ commonDir, quarantine }: Layout): Record<string, string> {
  if (!quarantine) return {};
  return {
    GIT_OBJECT_DIRECTORY: quarantine,
    GIT_ALTERNATE_OBJECT_DIRECTORIES: JSON.stringify(join(commonDir, "objects")),
  };
}

/** Runs system git in one working tree. */
export class Git {
  constructor(
    readonly program: string,
    readonly layout: Layout,
  ) {}

  start(args: readonly string[], options: RunOptions = {}): ChildProcessWithoutNullStreams {
    const inherited = Object.entries(process.env).filter(([name]) => !/^GIT_/i.test(name) || KEPT.test(name));
    const settings = ["core.longpaths=true", ...(options.settings ?? [])].flatMap((setting) => ["-c", setting]);
    const child = spawn(this.program, [...settings, ...args], {
      cwd: this.layout.root,
      env: { ...Object.fromEntries(inherited), ...FIXED, ...objectFolders(this.layout), ...options.env },
      windowsHide: true,
      // With no terminal of its own, ssh cannot prompt, and Ctrl-C cannot stop git between two refs.
      detached: process.platform !== "win32",
    });
    logWhenEnded(child, args);
    return child;
  }

  async run(args: readonly string[], options: RunOptions = {}): Promise<string> {
    return (await this.bytes(args, options)).toString();
  }

  bytes(args: readonly string[], options: RunOptions = {}): Promise<Buffer> {
    const child = this.start(args, options);
    const output = outputOf(child, args[0] ?? "");
    child.stdin.end(options.input);
    return output;
  }

  /** The null-terminated fields of the output, in batches as they arrive. */
  async *fields(args: readonly string[], options: RunOptions = {}): AsyncIterable<string[]> {
    const child = this.start(args, options);
    const ended = failureOf(child, args[0] ?? "");
    child.stdin.end(options.input);
    try {
      let rest = "";
      for await (const text of child.stdout.setEncoding("utf8")) {
        const fields = (rest + String(text)).split("\0");
        rest = fields.pop() ?? "";
        yield fields;
      }
      const failure = await ended;
      if (failure) throw failure;
    } finally {
      child.kill();
    }
  }

  /** Fails if git will not work here, as when another user owns the folder. */
  async checkAccess(): Promise<void> {
    await this.run(["rev-parse", "--git-dir"]);
  }
}
