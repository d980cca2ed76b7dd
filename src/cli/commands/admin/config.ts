import type { Command } from "commander";
import { applyConfiguration } from "../../../desk/admin/apply";
import { codeOwners, writeCodeOwners } from "../../../desk/admin/codeowners";
import type { Invocation } from "../../shell/invocation";
import { withMessage } from "../../shell/options";
import { printCommit } from "./commit-change";

export function addConfigCommands(program: Command, run: Invocation): void {
  withMessage(program.command("config").description("apply hand edits of .copydesk/").command("apply"))
    .description("check the working files of .copydesk/ and commit them")
    .action(async ({ message }: { message?: string }) =>
      printCommit(run, await applyConfiguration(await run.desk(), message)),
    );

  withMessage(program.command("codeowners"))
    .description("print the sections as a CODEOWNERS file")
    .option("--write", "commit it")
    .action(async ({ write, message }: { write?: boolean; message?: string }) => {
      if (write) return printCommit(run, await writeCodeOwners(await run.desk(), message));
      const text = await codeOwners(await run.desk());
      run.print({ text }, () => text);
    });
}
