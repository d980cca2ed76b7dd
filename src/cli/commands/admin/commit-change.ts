import type { Command } from "commander";
import { administer, type Administered, type Change } from "../../../desk/admin/administer";
import type { Invocation } from "../../shell/invocation";
import { withMessage } from "../../shell/options";

/** Gives a command the action of committing the change that its arguments and options describe. */
export function commitChange<Args extends unknown[]>(
  run: Invocation,
  command: Command,
  describe: (...args: Args) => Change,
): void {
  withMessage(command).action(async (...args) => {
    const change = describe(...(args as Args));
    printCommit(run, await administer(await run.desk(), change, command.opts().message as string | undefined));
  });
}

export function printCommit(run: Invocation, { summary, revision }: Administered): void {
  run.print({ summary, changed: revision !== undefined, revision: revision ?? null }, () =>
    revision ? `Committed ${revision.slice(0, 10)}: ${summary}` : "Nothing to change.",
  );
}
