import { Option, type Command } from "commander";
import { counted } from "../../base/phrases";
import { aliasStatus, changeAlias } from "../../desk/aliases/change-alias";
import { updateAliases, type UpdateAliasesRequest } from "../../desk/aliases/update-aliases";
import { ON_CHANGE, type OnChange } from "../../rules/schema/aliases";
import { HELP_GROUP } from "../shell/help-groups";
import type { Invocation } from "../shell/invocation";
import { withWriteOptions, type WriteOptions } from "../shell/options";
import { keyValueList, table } from "../shell/table";

type OldAddressOptions = Partial<Record<OnChange, boolean>>;

function withOldAddressOptions(command: Command): Command {
  return command
    .option("--replace", "change the address, and let the old one lapse")
    .addOption(new Option("--redirect", "change the address, and redirect the old one").conflicts("replace"));
}

export function register(program: Command, run: Invocation): void {
  program.commandsGroup(HELP_GROUP.edit);
  withOldAddressOptions(withWriteOptions(program.command("alias <item>")))
    .description("show an item's address, or draft a new one")
    .option("--set <address>", "choose the address by hand")
    .addOption(new Option("--keep", "keep the live address").conflicts(["replace", "redirect", "set"]))
    .action(async (name: string, options: WriteOptions & OldAddressOptions & { set?: string }) => {
      const [desk, path] = [await run.desk(), await run.itemPath(name)];
      const old = ON_CHANGE.find((fate) => options[fate]);
      if (old ?? options.set !== undefined) await changeAlias(desk, { ...options, path, old });
      const status = await aliasStatus(desk, path);
      const { live, next, generated, redirect } = status;
      const lines = keyValueList([
        ["Live at", live ?? undefined],
        ["Once published", next !== live && `${next}${redirect ? `, with a redirect from ${live}` : ""}`],
        ["Pattern gives", generated !== next && (generated ?? undefined)],
      ]);
      run.print(status, () => `${status.path}\n${lines}`);
    });

  withOldAddressOptions(program.command("aliases"))
    .description("draft the pattern's address for published items that have another")
    .option("--type <type>", "only items of this type")
    .option("--all", "also those whose address was set by hand")
    .option("--dry-run", "list the changes, and make no drafts")
    .option("-m, --message <message>", "the log message")
    .action(async (options: UpdateAliasesRequest & OldAddressOptions) => {
      const old = (["replace", "redirect"] as const).find((fate) => options[fate]);
      const updates = await updateAliases(await run.desk(), { ...options, old });
      const drafts = counted(updates.filter(({ skipped }) => !skipped).length, "draft");
      const rows = table(updates, [
        { heading: "Item", cell: ({ path }) => path },
        { heading: "From", cell: ({ from }) => from },
        { heading: "To", cell: ({ to }) => to },
        { heading: "Skipped", cell: ({ skipped }) => skipped ?? "" },
      ]);
      const outcome = options.dryRun ? `This would make ${drafts}.` : `Made ${drafts} for review.`;
      run.print(updates, () => (updates.length > 0 ? `${rows}\n${outcome}` : "Every address fits its pattern."));
    });
}
