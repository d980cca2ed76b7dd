import type { Command } from "commander";
import { statSync } from "node:fs";
import { basename, resolve } from "node:path";
import { describeSize, describeUses, listAssets, ORPHAN_CAVEAT } from "../../desk/media/assets";
import { attach, markupFor, requireMediaSize } from "../../desk/media/attach";
import { parseFieldPath } from "../shell/fields";
import { HELP_GROUP } from "../shell/help-groups";
import type { Invocation } from "../shell/invocation";
import { withWriteOptions, type WriteOptions } from "../shell/options";
import { table } from "../shell/table";

export function register(program: Command, run: Invocation): void {
  addFilesCommand(program.commandsGroup(HELP_GROUP.look), run);
  addAttachCommand(program.commandsGroup(HELP_GROUP.edit), run);
}

function addAttachCommand(program: Command, run: Invocation): void {
  withWriteOptions(program.command("attach <item> <file>"))
    .description("add a picture or a document to the item's draft, and print its link")
    .option("--field <field>", "also put the link in this image or file field")
    .action(async (item: string, source: string, options: WriteOptions & { field?: string }) => {
      const name = basename(source);
      requireMediaSize(name, statSync(resolve(run.folder, source), { throwIfNoEntry: false })?.size ?? 0);
      const field = options.field === undefined ? undefined : parseFieldPath(options.field);
      const request = { ...options, path: await run.itemPath(item), name, content: await run.input(source), field };
      const attached = await attach(await run.desk(), request);
      const { file, link } = attached;
      const markdown = markupFor(attached.item.path, name, link);
      const next = field ? `"${options.field}" is now ${link}` : `To use it, write:\n\n  ${markdown}`;
      run.print(
        { path: attached.item.path, latest: attached.item.seen, file, link, markdown },
        () => `${file} is in the draft of ${attached.item.path}. ${next}`,
      );
    });
}

function addFilesCommand(program: Command, run: Invocation): void {
  program
    .command("files")
    .description("list pictures and documents, with their sizes and uses")
    .option("--orphans", "only those that no item uses")
    .action(async ({ orphans }: { orphans?: boolean }) => {
      const all = await listAssets(await (await run.desk()).catalog.snapshot());
      const assets = all.filter(({ orphan }) => orphan || !orphans);
      const data = assets.map(({ path, size, place, liveUses, draftUses, orphan }) => ({
        path,
        size,
        place,
        liveUses: liveUses.map((item) => item.path),
        draftUses: draftUses.map((item) => item.path),
        orphan,
      }));
      run.print(data, () => {
        if (assets.length === 0)
          return orphans ? "There are no orphans." : 'There are no files. Add one with "copydesk attach".';
        const rows = table(assets, [
          { heading: "File", cell: ({ path }) => path },
          { heading: "Size", cell: ({ size }) => describeSize(size) },
          { heading: "Place", cell: ({ place }) => place },
          { heading: "Uses", cell: describeUses },
        ]);
        return assets.some(({ orphan }) => orphan) ? `${rows}\n\n${ORPHAN_CAVEAT}` : rows;
      });
    });
}
