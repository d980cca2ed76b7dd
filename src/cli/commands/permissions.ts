import { Option, type Command } from "commander";
import { CopydeskError } from "../../base/errors";
import { listed } from "../../base/phrases";
import { can, canDoTask, isTask, ITEM_ACTIONS, type Answer, type Who } from "../../desk/permissions/can";
import { TASKS } from "../../rules/workflow/tasks";
import { HELP_GROUP } from "../shell/help-groups";
import type { Invocation } from "../shell/invocation";
import { keyValueList } from "../shell/table";

export function register(program: Command, run: Invocation): void {
  program.commandsGroup(HELP_GROUP.access);
  program
    .command("can <action> [item]")
    .description("explain whether someone may do something, rule by rule")
    .option("--as <email>", "ask for this person")
    .addOption(new Option("--role <role>", "ask for anyone with this role").conflicts("as"))
    .option("--type <type...>", "for a task: only these types")
    .addHelpText(
      "after",
      `\nWith an item, the action is ${ITEM_ACTIONS.join(", ")}, or a transition's id. Without one, it is a task:\n${keyValueList(Object.entries(TASKS))}`,
    )
    .action(async (action: string, item: string | undefined, options: Who & { type?: string[] }) => {
      const desk = await run.desk();
      if (item !== undefined)
        return printAnswer(run, await can(desk, { ...options, action, path: await run.itemPath(item) }));
      if (!isTask(action))
        throw new CopydeskError("usage", `Name an item, or a task: ${listed(Object.keys(TASKS), "or")}.`);
      printAnswer(run, await canDoTask(desk, { ...options, task: action, types: options.type }));
    });
}

function printAnswer(run: Invocation, { allowed, person, checks }: Answer): void {
  const reasons = checks.map(({ passed, code, finding, advice, fix }) => ({
    passed,
    message: finding,
    ...(!passed && { code, advice, fix }),
  }));
  const lines = checks.flatMap(({ passed, finding, advice, fix }) => [
    `  ${passed ? "pass" : "FAIL"}  ${finding}`,
    ...(passed ? [] : [advice, fix && `To allow it: ${fix}`].filter(Boolean).map((line) => `        ${line}`)),
  ]);
  run.print({ allowed, reasons }, () =>
    [`${allowed ? "Allowed" : "Not allowed"} for ${person.name}.`, ...lines].join("\n"),
  );
  if (!allowed) process.exitCode = 1;
}
