import type { Command } from "commander";
import { durationOf, moderationHistory, type ModerationHistory } from "../../desk/history/moderation-history";
import { isoDate } from "../shell/dates";
import { HELP_GROUP } from "../shell/help-groups";
import type { Invocation } from "../shell/invocation";
import { keyValueList, table } from "../shell/table";

export function register(program: Command, run: Invocation): void {
  program.commandsGroup(HELP_GROUP.look);
  program
    .command("timeline <item>")
    .description("show an item's changes of state, and how long it stayed in each")
    .action(async (item: string) => {
      const found = await moderationHistory(await run.desk(), await run.itemPath(item));
      const json = found.changes.map(({ revision, by, from, to, message, seconds, current }) => ({
        revision,
        author: { name: by.name, email: by.email },
        date: isoDate(by.time),
        from: from?.id ?? null,
        to: to.id,
        seconds: seconds ?? null,
        current,
        message: message ?? null,
      }));
      run.print(json, () => timelineText(found));
    });
}

function timelineText({ changes, totals }: ModerationHistory): string {
  const rows = table(changes, [
    { heading: "When (UTC)", cell: ({ by }) => isoDate(by.time).slice(0, 16).replace("T", " ") },
    { heading: "Who", cell: ({ by }) => by.name, most: 24 },
    { heading: "From", cell: ({ from }) => from?.label ?? "(new)" },
    { heading: "To", cell: ({ to }) => to.label },
    {
      heading: "Stayed",
      cell: ({ seconds, current }) =>
        seconds === undefined ? "(live version only)" : `${durationOf(seconds)}${current ? " so far" : ""}`,
    },
    { heading: "Message", cell: ({ message }) => message ?? "", most: 60 },
  ]);
  return `${rows}\n\nIn all:\n${keyValueList(totals.map(({ state, seconds }) => [state.label, durationOf(seconds)]))}`;
}
