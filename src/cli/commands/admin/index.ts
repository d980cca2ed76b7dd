import type { Command } from "commander";
import { administer, type Administered, type Change } from "../../../desk/admin/administer";
import { applyConfiguration } from "../../../desk/admin/apply";
import { codeOwners, writeCodeOwners } from "../../../desk/admin/codeowners";
import type { Invocation } from "../../shell/invocation";
import { addPeopleCommands } from "./people";
import { addSectionCommands } from "./sections";
import { addWorkflowCommands } from "./workflows";

/** Gives a command the action of committing the change that its arguments and options describe. */
export type Changing = <Args extends unknown[]>(command: Command, describe: (...args: Args) => Change) => void;

export function addAdminCommands(program: Command, run: Invocation): void {
  const committing = (command: Command): Command => command.option("-m, --message <message>", "the log message");
  const print = ({ summary, revision }: Administered): void =>
    run.print({ summary, changed: revision !== undefined, revision: revision ?? null }, () =>
      revision ? `Committed ${revision.slice(0, 10)}: ${summary}` : "Nothing to change.",
    );
  const changing: Changing = (command, describe) =>
    committing(command).action(async (...args) => {
      const change = describe(...(args as Parameters<typeof describe>));
      print(await administer(await run.desk(), change, command.opts().message as string | undefined));
    });
  addSectionCommands(program, run, changing);
  addPeopleCommands(program, run, changing);
  addWorkflowCommands(program, run, changing);

  committing(program.command("config").description("apply hand edits of .copydesk/").command("apply"))
    .description("check the working files of .copydesk/ and commit them")
    .action(async ({ message }: { message?: string }) => print(await applyConfiguration(await run.desk(), message)));

  committing(program.command("codeowners"))
    .description("print the sections as a CODEOWNERS file")
    .option("--write", "commit it")
    .action(async ({ write, message }: { write?: boolean; message?: string }) => {
      if (write) return print(await writeCodeOwners(await run.desk(), message));
      const text = await codeOwners(await run.desk());
      run.print({ text }, () => text);
    });
}
