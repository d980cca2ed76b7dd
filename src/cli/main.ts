#!/usr/bin/env node
import { Command, CommanderError, Option } from "commander";
import { version } from "../../package.json";
import { asCopydeskError, CopydeskError } from "../base/errors";
import { deferSignals } from "../git/signals";
import { addAdminCommands } from "./commands/admin";
import { addAliasCommands } from "./commands/aliases";
import { addStructureCommands } from "./commands/components";
import { addEditCommands } from "./commands/items/edit";
import { addModerateCommands } from "./commands/items/moderate";
import { addLookCommands } from "./commands/items/read";
import { addListCommands } from "./commands/lists";
import { addAttachCommand, addFilesCommand } from "./commands/media";
import { addNoteCommands } from "./commands/notes";
import { addAccessCommands } from "./commands/permissions";
import { addPreviewCommand } from "./commands/preview";
import { addQueueCommands } from "./commands/queues";
import { addReleaseCommands } from "./commands/releases";
import { addGenerateCommand } from "./commands/samples";
import { addScheduleCommands } from "./commands/schedules";
import { addSetUpCommands } from "./commands/setup";
import { addSyncCommand } from "./commands/sync";
import { addTermCommands } from "./commands/terms";
import { addUsageCommand } from "./commands/usage";
import { addServerCommands } from "./commands/verify";
import { addWorkbenchCommands } from "./commands/workbench";
import { Invocation } from "./shell/invocation";
import { printable } from "./shell/table";

const GROUPS: readonly (readonly [string, (program: Command, run: Invocation) => void])[] = [
  ["Set up:", addSetUpCommands],
  ["Set up:", addGenerateCommand],
  ["Look:", addListCommands],
  ["Look:", addLookCommands],
  ["Look:", addWorkbenchCommands],
  ["Look:", addUsageCommand],
  ["Look:", addTermCommands],
  ["Look:", addPreviewCommand],
  ["Look:", addFilesCommand],
  ["Edit:", addEditCommands],
  ["Edit:", addStructureCommands],
  ["Edit:", addAttachCommand],
  ["Edit:", addAliasCommands],
  ["Moderate:", addModerateCommands],
  ["Moderate:", addNoteCommands],
  ["Moderate:", addQueueCommands],
  ["Moderate:", addReleaseCommands],
  ["Moderate:", addScheduleCommands],
  ["Access:", addAccessCommands],
  ["Team:", addSyncCommand],
  ["Team:", addServerCommands],
  ["Administer:", addAdminCommands],
];

async function main(): Promise<void> {
  const program = new Command("copydesk")
    .description("Draft, review and publish the Markdown and YAML files of a git repository.")
    .version(version)
    .option("-C <dir>", "run in this folder")
    .option("--json", "print JSON, errors included")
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
  for (const [heading, addCommands] of GROUPS) addCommands(program.commandsGroup(heading), run);
  acceptGlobalOptions(program, program);
  try {
    await program.parseAsync();
  } catch (thrown) {
    if (!(thrown instanceof CommanderError && thrown.exitCode === 0)) fail(thrown, run);
  } finally {
    await run.close();
  }
}

/** Each command reads these itself. The program would also pick them out of a value, such as -m "-Cut the intro". */
function acceptGlobalOptions(program: Command, parent: Command): void {
  for (const command of parent.commands) {
    command.addOption(new Option("-C <dir>").hideHelp()).addOption(new Option("--json").hideHelp());
    command.on("option:C", (folder: string) => program.setOptionValue("C", folder));
    command.on("option:json", () => program.setOptionValue("json", true));
    acceptGlobalOptions(program, command);
  }
}

function fail(thrown: unknown, run: Invocation): void {
  const error = thrown instanceof CommanderError ? usageError(thrown) : asCopydeskError(thrown);
  const { code, message, details } = error;
  process.exitCode = error.exitStatus;
  if (run.json || (thrown instanceof CommanderError && process.argv.includes("--json"))) {
    process.stdout.write(`${JSON.stringify({ error: { code, message, ...details } })}\n`);
  } else {
    const apply =
      code === "invalid-config"
        ? '\nAn edit to the file counts after "copydesk config apply", or once it is committed.'
        : "";
    process.stderr.write(`copydesk: ${printable(message)}${apply}\n`);
  }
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
