import type { Command } from "commander";
import { counted } from "../../base/phrases";
import { sync } from "../../desk/sync/sync";
import { HELP_GROUP } from "../shell/help-groups";
import type { Invocation } from "../shell/invocation";

export function register(program: Command, run: Invocation): void {
  program.commandsGroup(HELP_GROUP.team);
  program
    .command("sync")
    .description("take in the team's work from the server, and send yours")
    .option("--all", "also send commits on the live branch that Copydesk did not make")
    .action(async ({ all }: { all?: boolean }) => {
      const stop = new AbortController();
      process.once("SIGINT", () => stop.abort());
      const synced = await sync(await run.desk(), { all, signal: stop.signal, interactive: process.stdin.isTTY });
      const { remote, received, sent, notices } = synced;
      const counts = `${counted(received.length, "branch", "branches")} updated here, ${sent.length} sent`;
      const summary =
        received.length + sent.length > 0
          ? `Synced with ${remote}: ${counts}.`
          : `Nothing to take from ${remote}, and nothing sent.`;
      run.print(synced, () =>
        [summary, ...notices.flatMap(({ message, url }) => (url ? [message, `  ${url}`] : message))].join("\n"),
      );
      if (notices.some(({ kind }) => !["stray", "restarted", "proposed"].includes(kind))) process.exitCode = 1;
    });
}
