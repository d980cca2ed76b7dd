import type { Command } from "commander";
import { CopydeskError } from "../../base/errors";
import { ageOf } from "../../base/phrases";
import type { Lines } from "../../desk/notes/anchor";
import { describeEntry, listNotes, placeOf, type Note } from "../../desk/notes/read-notes";
import { addNote, answerNote, type AnswerRequest } from "../../desk/notes/write-notes";
import { isoDate } from "../shell/dates";
import { HELP_GROUP } from "../shell/help-groups";
import type { Invocation } from "../shell/invocation";

export function register(program: Command, run: Invocation): void {
  program.commandsGroup(HELP_GROUP.moderate);
  const parent = program.command("note").description("leave, read and answer notes on an item");
  const print = (note: Note): void => run.print(asJson(note), () => describe(note));
  parent
    .command("add <item>")
    .description("leave a note on some lines, or on the whole item")
    .requiredOption("-m, --message <text>", "what the note says")
    .option("--line <n or n-m>", "in the latest revision, counted from the top of the file")
    .option("--expect <revision>", "refuse as stale unless this is still the latest revision")
    .action(async (name: string, { message, line, expect }: { message: string; line?: string; expect?: string }) => {
      const lines = line === undefined ? undefined : parseLines(line);
      print(await addNote(await run.desk(), { path: await run.itemPath(name), text: message, lines, expect }));
    });
  parent
    .command("list <item>")
    .description("show an item's notes, oldest first")
    .option("--open", "leave out the resolved ones")
    .action(async (name: string, { open }: { open?: boolean }) => {
      const all = await listNotes(await run.desk(), await run.itemPath(name));
      const notes = all.filter(({ resolved }) => !(open && resolved));
      run.print(
        notes.map(asJson),
        () => notes.map(describe).join("\n\n") || `There are no ${open ? "open " : ""}notes.`,
      );
    });

  const answering = (action: AnswerRequest["action"]): Command =>
    parent
      .command(`${action} <item> <note>`)
      .action(async (name: string, id: string, options: { message?: string }) => {
        print(
          await answerNote(await run.desk(), { path: await run.itemPath(name), id, action, text: options.message }),
        );
      });
  answering("reply").description("answer a note").requiredOption("-m, --message <text>", "what the reply says");
  answering("resolve").description("mark a note as dealt with").option("-m, --message <text>", "a last word");
  answering("reopen").description("open a resolved note again").option("-m, --message <text>", "why");
}

function parseLines(text: string): Lines {
  const [, from, to = from] = /^(\d+)(?:-(\d+))?$/.exec(text) ?? [];
  if (from) return { from: Number(from), to: Number(to) };
  throw new CopydeskError(
    "usage",
    `"${text}" names no lines. Give --line a number such as 12, or a range such as 12-14.`,
  );
}

function asJson({ entries, lines, quote, ...note }: Note): object {
  return {
    ...note,
    lines: lines ?? null,
    quote: quote ?? null,
    entries: entries.map(({ action, author, text }) => ({
      action,
      author: author.email,
      authorName: author.name,
      date: isoDate(author.time),
      text,
    })),
  };
}

function describe(note: Note): string {
  const said = note.entries.map(
    (entry) =>
      `  ${entry.author.name}, ${ageOf(entry.author.time)}: ${describeEntry(entry).replaceAll("\n", "\n    ")}`,
  );
  const heading = [note.id, note.resolved ? "resolved" : "open", placeOf(note), note.file].join("  ");
  return [heading, ...(note.quote ? [`  > ${note.quote}`] : []), ...said].join("\n");
}
