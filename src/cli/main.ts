#!/usr/bin/env node
import { CommanderError, type Command } from "commander";
import { version } from "../../package.json";
import { asCopydeskError, CopydeskError } from "../base/errors";
import { log, logFailure, setLogSink } from "../base/log";
import { deferSignals } from "../git/signals";
import { createProgram } from "./program";
import type { Invocation } from "./shell/invocation";
import { printable } from "./shell/table";

async function main(): Promise<void> {
  const { program, run } = createProgram();
  setLogSink((level, line) => {
    if (run.verbose) process.stderr.write(`[${level}] ${printable(line)}\n`);
  });
  program.hook("preAction", (_, command) => {
    log.info(`Copydesk ${version}, Node ${process.versions.node}, ${process.platform}`);
    log.info(describeCommand(command));
  });
  try {
    await program.parseAsync();
  } catch (thrown) {
    if (!(thrown instanceof CommanderError && thrown.exitCode === 0)) fail(thrown, run);
  } finally {
    await run.close();
  }
}

/** Values are left out, since they can be a page's text, a note or a password. */
function describeCommand(command: Command): string {
  const given = command.options.filter((option) => command.getOptionValueSource(option.attributeName()) === "cli");
  const flags = given.filter((option) => option.negate === (command.getOptionValue(option.attributeName()) === false));
  return [...commandNames(command), ...flags.map(({ long, short }) => long ?? short)].join(" ");
}

function commandNames(command: Command | null): string[] {
  return command ? [...commandNames(command.parent), command.name()] : [];
}

function fail(thrown: unknown, run: Invocation): void {
  const error = thrown instanceof CommanderError ? usageError(thrown) : asCopydeskError(thrown);
  const { code, message, details } = error;
  logFailure(error);
  process.exitCode = error.exitStatus;
  if (run.json || (thrown instanceof CommanderError && process.argv.includes("--json"))) {
    process.stdout.write(`${JSON.stringify({ error: { code, message, ...details } })}\n`);
  } else {
    process.stderr.write(`copydesk: ${printable(message)}${hintFor(error, run)}\n`);
  }
}

function hintFor({ code }: CopydeskError, run: Invocation): string {
  if (code === "invalid-config")
    return '\nAn edit to the file counts after "copydesk config apply", or once it is committed.';
  return code === "unexpected" && !run.verbose ? "\nRun it again with --verbose to see where it failed." : "";
}

function usageError({ code, message }: CommanderError): CopydeskError {
  const cause = code === "commander.help" ? "Name a command." : message.replace(/^error: /, "");
  const state = /unknown command .(publish|submit|archive|unpublish)/.test(cause)
    ? '\nStates change with "copydesk transition <item> --to <state>".'
    : "";
  return new CopydeskError("usage", `${cause}${state}\nAdd --help to see how it is used.`);
}

// A reader such as `head` may stop listening early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

deferSignals(() => process.stderr.write("copydesk: Finishing this step first, so that the files match the branch.\n"));

void main();
