import type { Command } from "commander";
import { ageOf } from "../../../base/phrases";
import { boundTo } from "../../../desk/items/bound";
import { history, type RevisionEntry } from "../../../desk/items/revisions";
import { compare, show } from "../../../desk/items/show";
import { isoDate } from "../../shell/dates";
import type { Invocation } from "../../shell/invocation";
import { printStatus } from "../../shell/status";
import { table } from "../../shell/table";

export function addReadCommands(program: Command, run: Invocation): void {
  program
    .command("status <item>")
    .description("show an item's state and what you can do with it")
    .action(async (item: string) => {
      const snapshot = await (await run.desk()).catalog.snapshot();
      const found = await snapshot.item(await run.itemPath(item));
      const edited = !run.json && (await snapshot.repository.isModified(found.path));
      await printStatus(
        run,
        found,
        edited
          ? 'The working file has changes that are in no revision. "copydesk adopt" moves them to a draft.'
          : undefined,
      );
    });

  program
    .command("show <item>")
    .description("print an item's file")
    .option("--rev <revision>", "latest, default, live, or a revision from its history", "latest")
    .action(async (item: string, { rev }: { rev: string }) => {
      process.stdout.write(await show(await run.desk(), await run.itemPath(item), rev));
    });

  program
    .command("history <item>")
    .description("list an item's revisions, newest first")
    .action(async (item: string) => {
      const entries = await history(await run.desk(), await run.itemPath(item));
      run.print(entries.map(revisionJson), () => historyText(entries));
    });

  program
    .command("diff <item> [a] [b]")
    .description("compare two revisions; by default the live one with the latest")
    .action(async (item: string, from?: string, to?: string) => {
      const comparison = await compare(await run.desk(), await run.itemPath(item), from, to);
      const desk = await run.desk();
      const snapshot = await desk.catalog.snapshot();
      const bound = [];
      for (const { path } of from === undefined
        ? await boundTo(snapshot, await snapshot.item(await run.itemPath(item)))
        : [])
        bound.push({ path, ...(await compare(desk, path)) });
      const files = [comparison, ...bound]
        .flatMap((each) => each.files)
        .map(({ path, change }) => `${change}: ${path}`);
      const patch = [comparison.patch, ...bound.map((each) => `Goes live with it: ${each.path}\n${each.patch}`)]
        .join("")
        .replace(/\r$/gm, "")
        .trimEnd();
      run.print(
        { ...comparison, ...(bound.length > 0 && { bound }) },
        () => [patch, ...files].filter(Boolean).join("\n") || "No differences.",
      );
    });
}

function revisionJson({ commit: { oid, author }, state, message, record }: RevisionEntry): object {
  const date = isoDate(author.time);
  const transition = record?.transition ?? null;
  return { revision: oid, author: author.email, authorName: author.name, date, state: state.id, message, transition };
}

function historyText(entries: readonly RevisionEntry[]): string {
  const isLive = (entry: RevisionEntry): boolean => entry.onLive && entry.state.published;
  return table(entries, [
    { heading: "Revision", cell: ({ commit }) => commit.oid.slice(0, 10) },
    {
      heading: "",
      cell: (entry) => [entry === entries[0] && "latest", isLive(entry) && "live"].filter(Boolean).join(", "),
    },
    { heading: "When", cell: ({ commit }) => ageOf(commit.author.time) },
    { heading: "Author", cell: ({ commit }) => commit.author.name, most: 24 },
    { heading: "State", cell: ({ state }) => state.label },
    { heading: "Message", cell: ({ message }) => message, most: 72 },
  ]);
}
