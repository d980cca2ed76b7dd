import { Option, type Command } from "commander";
import { assignSection } from "../../desk/sections/assign";
import { HELP_GROUP } from "../shell/help-groups";
import type { Invocation } from "../shell/invocation";
import { withWriteOptions, type WriteOptions } from "../shell/options";
import { printStatuses } from "../shell/status";

export function register(program: Command, run: Invocation): void {
  program.commandsGroup(HELP_GROUP.access);
  withWriteOptions(program.command("assign <section> <item...>"))
    .description("put items in a section, as drafts")
    .option("--add", "keep their other sections")
    .addOption(new Option("--remove", "take them out of the section").conflicts("add"))
    .action(async (section: string, names: string[], options: WriteOptions & { add?: boolean; remove?: boolean }) => {
      const mode = options.add ? "add" : options.remove ? "remove" : "replace";
      const items = await run.items(names, options.expect);
      await printStatuses(
        run,
        await assignSection(await run.desk(), { items, section, mode, message: options.message }),
      );
    });
}
