import { Option, type Command } from "commander";
import { listed } from "../../base/phrases";
import { authorsOf } from "../../catalog/authors";
import { addComponent } from "../../desk/components/components";
import { editInline } from "../../desk/components/inline";
import { hasAddress } from "../../rules/model/people";
import { parseAssignments, parseFieldPath } from "../shell/fields";
import { HELP_GROUP } from "../shell/help-groups";
import type { Invocation } from "../shell/invocation";
import { withWriteOptions, type WriteOptions } from "../shell/options";
import { printStatus } from "../shell/status";

export function register(program: Command, run: Invocation): void {
  program.commandsGroup(HELP_GROUP.edit);
  withWriteOptions(program.command("inline <item> <field> [key=value...]"))
    .description("edit what a reference field points at, from inside the item's draft")
    .option("--everywhere", "draft the shared item too; both then go live together")
    .addOption(new Option("--here-only", "give this item a copy of its own").conflicts("everywhere"))
    .addHelpText(
      "after",
      '\nExample:\n  copydesk inline content/bios/editor.md office address="2 Quay Street" --everywhere',
    )
    .action(
      async (
        name: string,
        field: string,
        assignments: string[],
        options: WriteOptions & { everywhere?: boolean; hereOnly?: boolean },
      ) => {
        const scope = options.everywhere ? "everywhere" : options.hereOnly ? "here-only" : undefined;
        const request = {
          ...options,
          path: await run.itemPath(name),
          field: parseFieldPath(field),
          edits: parseAssignments(assignments),
        };
        const { item, file } = await editInline(await run.desk(), { ...request, scope });
        const context = await (await run.desk()).begin();
        const others = authorsOf((await context.snapshot.find(file))?.draft).filter(
          (author) => !hasAddress(context.person, author),
        );
        const joined =
          others.length > 0 ? ` Its draft also has changes by ${listed(others)}, which would go live too.` : "";
        await printStatus(run, item, `The change is drafted in ${file}.${joined}`);
      },
    );

  withWriteOptions(program.command("add-component <item> <field> [key=value...]"))
    .description("start a component in an owned reference field of an item or a component")
    .option("--type <type>", "its type, if the field takes several")
    .action(async (name: string, field: string, assignments: string[], options: WriteOptions & { type?: string }) => {
      const request = {
        ...options,
        path: await run.itemPath(name),
        field: parseFieldPath(field),
        edits: parseAssignments(assignments),
      };
      const { item, file } = await addComponent(await run.desk(), request);
      await printStatus(run, item, `Added ${file}. "set", "save" and "show" take its path.`);
    });
}
