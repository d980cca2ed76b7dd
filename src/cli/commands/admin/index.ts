import type { Command } from "commander";
import { HELP_GROUP } from "../../shell/help-groups";
import type { Invocation } from "../../shell/invocation";
import { addConfigCommands } from "./config";
import { addPeopleCommands } from "./people";
import { addSectionCommands } from "./sections";
import { addWorkflowCommands } from "./workflows";

export function register(program: Command, run: Invocation): void {
  program.commandsGroup(HELP_GROUP.administer);
  addSectionCommands(program, run);
  addPeopleCommands(program, run);
  addWorkflowCommands(program, run);
  addConfigCommands(program, run);
}
