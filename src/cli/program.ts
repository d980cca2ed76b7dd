import { Command, Option } from "commander";
import { version } from "../../package.json";
import { FEATURES } from "./commands";
import { Invocation } from "./shell/invocation";

/** Defines every command and runs none. */
export function createProgram(): { program: Command; run: Invocation } {
  const program = new Command("copydesk")
    .description("Draft, review and publish the Markdown and YAML files of a git repository.")
    .version(version)
    .option("-C <dir>", "run in this folder")
    .option("--json", "print JSON, errors included")
    .option("--verbose", "log each step to standard error")
    .enablePositionalOptions()
    .exitOverride()
    .configureHelp({
      showGlobalOptions: true,
      subcommandTerm: (command) => command.name(),
    })
    .configureOutput({ outputError: () => undefined })
    .addHelpText(
      "after",
      "\n<item> is a content file's path.\nExit status: 0 done, 1 refused or problems found, 2 bad usage or configuration.",
    );
  const run = new Invocation(program);
  for (const feature of FEATURES) feature.register(program, run);
  acceptGlobalOptions(program, program);
  return { program, run };
}

/** Each command reads these itself. The program would also pick them out of a value, such as -m "-Cut the intro". */
function acceptGlobalOptions(program: Command, parent: Command): void {
  for (const command of parent.commands) {
    for (const global of program.options.filter((option) => option.name() !== "version")) {
      command.addOption(new Option(global.flags).hideHelp());
      command.on(`option:${global.name()}`, (value?: string) =>
        program.setOptionValue(global.attributeName(), value ?? true),
      );
    }
    acceptGlobalOptions(program, command);
  }
}
