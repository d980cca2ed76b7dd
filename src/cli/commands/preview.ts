import type { Command } from "commander";
import { preview } from "../../desk/preview/preview";
import { HELP_GROUP } from "../shell/help-groups";
import type { Invocation } from "../shell/invocation";

export function register(program: Command, run: Invocation): void {
  program.commandsGroup(HELP_GROUP.look);
  program
    .command("preview <item>")
    .description("print the item as HTML, with its references and the pending drafts")
    .option("--live", "as it is on the live site instead")
    .action(async (name: string, { live }: { live?: boolean }) => {
      const html = await preview(await run.desk(), {
        path: await run.itemPath(name),
        sides: [live ? "live" : "draft"],
      });
      run.print({ html }, () => html);
    });
}
