import { mkdir, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { commands, Uri, window } from "vscode";
import { CopydeskError } from "../../../base/errors";
import { uriOf } from "../sites/active-item";
import { openDocument } from "./uris";

type ScratchKind = "merge" | "hotFix";

interface Scratch {
  readonly kind: ScratchKind;
  readonly uri: Uri;
  readonly finish: (content: Uint8Array) => Promise<void>;
}

/** Text that is worked on in a file of its own until a button hands it in, so that no auto-save can. */
export class ScratchFiles {
  private readonly open = new Map<string, Scratch>();

  constructor(private readonly folder: string) {}

  async start(kind: ScratchKind, name: string, content: Uint8Array, finish: Scratch["finish"]): Promise<Uri> {
    await mkdir(this.folder, { recursive: true });
    const uri = Uri.file(join(await mkdtemp(join(this.folder, `copydesk-${kind}-`)), name));
    await writeFile(uri.fsPath, content);
    this.open.set(uri.toString(), { kind, uri, finish });
    return uri;
  }

  /** Writes a file to compare with, which goes when the scratch file does. */
  async beside(scratch: Uri, name: string, content: Uint8Array): Promise<Uri> {
    const uri = Uri.file(join(dirname(scratch.fsPath), name));
    await writeFile(uri.fsPath, content);
    return uri;
  }

  /** The scratch file of this kind that is in front, else the newest. */
  find(kind: ScratchKind): Uri {
    const mine = [...this.open.values()].filter((scratch) => scratch.kind === kind).map(({ uri }) => uri);
    const input = window.tabGroups.activeTabGroup.activeTab?.input;
    const front = uriOf(input) ?? (input as { result?: Uri } | undefined)?.result;
    const uri = front ? mine.find((each) => each.toString() === front.toString()) : mine.at(-1);
    if (uri) return uri;
    throw new CopydeskError(
      "not-found",
      "This text was not started in this window. Copy what you need, and start again.",
    );
  }

  /** If it is refused, the text stays open. */
  async finish(uri: Uri): Promise<void> {
    await openDocument(uri)?.save();
    try {
      await this.open.get(uri.toString())?.finish(await readFile(uri.fsPath));
    } catch (error) {
      await commands.executeCommand("vscode.open", uri);
      throw error;
    }
    this.open.delete(uri.toString());
    const tabs = window.tabGroups.all.flatMap((group) => group.tabs);
    await window.tabGroups.close(tabs.filter(({ input }) => uriOf(input)?.toString() === uri.toString()));
    await rm(dirname(uri.fsPath), { recursive: true, force: true });
  }
}
