import type { Command } from "commander";

export interface WriteOptions {
  readonly message?: string;
  readonly expect?: string;
}

export function withMessage(command: Command): Command {
  return command.option("-m, --message <message>", "the log message");
}

/** Adds the options that every command that changes an item takes. */
export function withWriteOptions(command: Command): Command {
  return withMessage(command).option("--expect <revision>", "refuse as stale unless this is still the latest revision");
}
