import type { Command } from "commander";
import { counted } from "../../base/phrases";
import { check } from "../../desk/check/check";
import { HELP_GROUP } from "../shell/help-groups";
import type { Invocation } from "../shell/invocation";

export function register(program: Command, run: Invocation): void {
  program.commandsGroup(HELP_GROUP.look);
  program
    .command("check")
    .description("report problems in the configuration, the content and the drafts")
    .action(async () => {
      const findings = await check(await run.desk());
      const errors = findings.filter(({ severity }) => severity === "error").length;
      const lines = findings.map(
        ({ path, line, severity, message }) => `${path}${line ? `:${line}` : ""}: ${severity}: ${message}`,
      );
      const total = `${counted(errors, "error")}, ${counted(findings.length - errors, "warning")}.`;
      run.print(findings, () => (findings.length > 0 ? [...lines, total].join("\n") : "No problems found."));
      if (errors > 0) process.exitCode = 1;
    });
}
