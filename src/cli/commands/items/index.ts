import type { Command } from "commander";
import { HELP_GROUP } from "../../shell/help-groups";
import type { Invocation } from "../../shell/invocation";
import { addEditCommands } from "./edit";
import { addModerateCommands } from "./moderate";
import { addReadCommands } from "./read";

export function register(program: Command, run: Invocation): void {
  addReadCommands(program.commandsGroup(HELP_GROUP.look), run);
  addEditCommands(program.commandsGroup(HELP_GROUP.edit), run);
  addModerateCommands(program.commandsGroup(HELP_GROUP.moderate), run);
}
