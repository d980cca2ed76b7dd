import { Option, type Command } from "commander";
import { CopydeskError } from "../../../base/errors";
import type { Item } from "../../../catalog/item";
import type { FieldEdit, Fields } from "../../../content/document";
import { parseAssignment } from "../../../content/front-matter/assignment";
import { adoptChanges } from "../../../desk/items/adopt-changes";
import { add, create } from "../../../desk/items/create";
import { conflictOf, mergeLive } from "../../../desk/items/merge";
import { revert } from "../../../desk/items/revert";
import { save, setFields } from "../../../desk/items/save";
import { parseAssignments } from "../../shell/fields";
import type { Invocation } from "../../shell/invocation";
import { withWriteOptions, type WriteOptions } from "../../shell/options";
import { printStatus } from "../../shell/status";

const LIVE = "hot-fix the published revision, and leave any draft as it is";
const ASSIGNMENTS = `
Values are text, except true, false, null, numbers and [a, b] lists.
A field that holds text stays text. key:=<JSON> gives the type exactly,
and a dotted key reaches a nested field.`;

type EditOptions = WriteOptions & { live?: boolean };

export function addEditCommands(program: Command, run: Invocation): void {
  program
    .command("new <type>")
    .description("start a new item as a draft")
    .requiredOption("--title <title>", "its title, from which its file is named")
    .option("--set <key=value...>", "set a field; may be repeated")
    .option("--section <section...>", "put it in this section")
    .option("--path <path>", "put it here, and not where its type would")
    .option("-m, --message <message>", "the log message")
    .addHelpText(
      "after",
      `${ASSIGNMENTS}\n\nExample:\n  copydesk new article --title "Ferry fares rise" --set "tags=[travel]"`,
    )
    .action(
      async (
        type: string,
        options: { title: string; set?: string[]; section?: string[]; path?: string; message?: string },
      ) => {
        const path = options.path === undefined ? undefined : await run.itemPath(options.path);
        const request = {
          ...options,
          type,
          path,
          sections: options.section,
          edits: parseAssignments(options.set ?? []),
        };
        await printStatus(run, await create(await run.desk(), request));
      },
    );

  withWriteOptions(program.command("save <item>"))
    .description("save a file's text as the item's next revision")
    .requiredOption("--from <file>", "the file to read, or - for standard input")
    .option("--live", LIVE)
    .addOption(new Option("--new", "start a new item at this path").conflicts(["live", "expect"]))
    .action(async (item: string, options: EditOptions & { from: string; new?: boolean }) => {
      const request = { ...options, path: await run.itemPath(item), content: await run.input(options.from) };
      await printEdited(run, await (options.new ? add : save)(await run.desk(), request), options);
    });

  withWriteOptions(program.command("set <item> <key=value...>"))
    .description("change fields, and no other byte of the file")
    .option("--live", LIVE)
    .addHelpText("after", `${ASSIGNMENTS}\n\nExample:\n  copydesk set content/about.md title="About us" extra.toc=true`)
    .action(async (item: string, assignments: string[], options: EditOptions) => {
      const request = { ...options, path: await run.itemPath(item), edits: parseAssignments(assignments) };
      await printEdited(run, await setFields(await run.desk(), request), options);
    });

  withWriteOptions(program.command("unset <item> <key...>"))
    .description("remove fields")
    .option("--live", LIVE)
    .action(async (item: string, keys: string[], options: EditOptions) => {
      const edits = (current: Fields): FieldEdit[] =>
        keys.map((key) => ({ path: parseAssignment(`${key}=`, current).path, value: undefined }));
      await printStatus(run, await setFields(await run.desk(), { ...options, path: await run.itemPath(item), edits }));
    });

  withWriteOptions(program.command("adopt <item>"))
    .description("move a working file's uncommitted changes to the item's draft")
    .action(async (path: string, options: WriteOptions) => {
      const { item, clean } = await adoptChanges(await run.desk(), { ...options, path: await run.itemPath(path) });
      await printStatus(
        run,
        item,
        clean ? undefined : "Your changes clash with the draft. It holds both, between markers.",
      );
    });

  withWriteOptions(program.command("revert <item> <revision>"))
    .description("save a copy of an older revision as the next one")
    .action(async (item: string, revision: string, options: WriteOptions) => {
      await printStatus(run, await revert(await run.desk(), { ...options, path: await run.itemPath(item), revision }));
    });

  withWriteOptions(program.command("merge <item>"))
    .description("bring a draft up to date with the live version, settling any conflict")
    .option("--show", "only print the text, with markers around each conflict")
    .option("--from <file>", "the settled text, or - for standard input")
    .addOption(new Option("--keep <side>", "take this side's whole file in a conflict").choices(["draft", "live"]))
    .addHelpText(
      "after",
      "\nExample:\n  copydesk merge content/about.md --show > settled.md\n  copydesk merge content/about.md --from settled.md",
    )
    .action(
      async (item: string, options: WriteOptions & { show?: boolean; from?: string; keep?: "draft" | "live" }) => {
        const [desk, path] = [await run.desk(), await run.itemPath(item)];
        if (options.show) {
          const { text } = await conflictOf(desk, path);
          if (!text)
            throw new CopydeskError("not-found", `No lines of ${path} are in conflict. Run merge without --show.`);
          process.stdout.write(text.marked);
          return;
        }
        const content = options.from === undefined ? undefined : await run.input(options.from);
        await printStatus(run, await mergeLive(desk, { ...options, path, content }));
      },
    );
}

function printEdited(run: Invocation, item: Item, { live }: EditOptions): Promise<void> {
  const fixed = item.unsent ? "The hot-fix is saved here, and is not on the site yet." : "The hot-fix is live.";
  return printStatus(run, item, live ? fixed : undefined);
}
