import { commands, TabInputText, window } from "vscode";
import type { Item } from "../../../catalog/item";
import type { Conflict } from "../../../desk/items/conflict-markers";
import { nameOf } from "../../../rules/paths/item-path";
import { showInfo } from "../messages/notifications";
import { quoted } from "../messages/plain-text";
import type { ScratchFiles } from "./scratch-files";

interface MergeJob {
  readonly item: Item;
  readonly sides: NonNullable<Conflict["text"]>;
  readonly titles: readonly [string, string];
  readonly finish: (content: Uint8Array) => Promise<void>;
}

/** Settles a conflict in VS Code's three-way merge editor. */
export class MergeEditor {
  constructor(private readonly scratch: ScratchFiles) {}

  async open({ item, sides, titles, finish }: MergeJob): Promise<void> {
    const name = nameOf(item.path);
    const output = await this.scratch.start("merge", name, sides.marked, finish);
    const [base, mine, theirs] = await Promise.all(
      (["base", "draft", "live"] as const).map((side) => this.scratch.beside(output, `${side}-${name}`, sides[side])),
    );
    const [input1, input2] = [mine, theirs].map((uri, index) => ({ uri, title: titles[index] }));
    // The command is the one that VS Code's git extension uses, but it is not public. Conflict markers always work.
    await commands
      .executeCommand("_open.mergeEditor", { base, input1, input2, output })
      .then(undefined, () => window.showTextDocument(output));
    showInfo(`Choose what to keep in ${quoted(item.title)}. Nothing changes until you finish.`, {
      "Finish Merge": () => commands.executeCommand("copydesk.finishMerge"),
    });
  }

  async finish(): Promise<void> {
    const output = this.scratch.find("merge");
    if (!(window.tabGroups.activeTabGroup.activeTab?.input instanceof TabInputText)) {
      const result = await commands.executeCommand<{ successful: boolean } | undefined>("mergeEditor.acceptMerge");
      if (!result?.successful) return;
    }
    await this.scratch.finish(output);
  }
}
