import { posix } from "node:path";
import {
  Disposable,
  DocumentDropEdit,
  DocumentDropOrPasteEditKind,
  DocumentPasteEdit,
  languages,
  Uri,
  window,
  workspace,
  type DataTransfer,
  type TextDocument,
} from "vscode";
import { CopydeskError } from "../../base/errors";
import { isAsset } from "../../catalog/pasted-media";
import { readDocument } from "../../content/front-matter/read";
import { attach, markupFor, requireMediaSize } from "../../desk/media/attach";
import type { CommandRegistry } from "../shell/commands/registry";
import { LATEST } from "../shell/files/uris";
import { showError } from "../shell/messages/notifications";
import type { Sites } from "../shell/sites/sites";

/** The built-in Markdown provider, which would write the file into the workspace, gives way to this kind. */
const KIND = DocumentDropOrPasteEditKind.Empty.append("markdown", "link", "image", "attachment", "copydesk");
const TITLE = "Add to Draft";
export const PICTURE_EXTENSIONS = ["png", "jpg", "jpeg", "gif", "webp", "avif", "svg"];

interface Offered {
  readonly name: string;
  read(): Thenable<Uint8Array>;
}

/** Files that are pasted, dropped or picked into a draft's editor become part of the draft. */
export function addInsertCommands(registry: CommandRegistry): Disposable {
  const { sites } = registry;
  registry.add("insertImage", async () => {
    const editor = window.activeTextEditor;
    if (editor?.document.uri.scheme !== LATEST) {
      throw new CopydeskError("usage", "Open an item's latest revision, and put the cursor where the image goes.");
    }
    const picked = await window.showOpenDialog({
      title: "Insert Image",
      openLabel: TITLE,
      canSelectMany: true,
      defaultUri: workspace.workspaceFolders?.[0]?.uri,
      filters: { Images: PICTURE_EXTENSIONS },
    });
    if (!picked) return;
    const text = await attachAll(sites, editor.document, editor.selection.start.line, picked.map(fileAt));
    await editor.edit((edit) => edit.replace(editor.selection, text));
  });

  const selector = { scheme: LATEST };
  const types = ["files", "text/uri-list", "image/*"];
  return Disposable.from(
    languages.registerDocumentPasteEditProvider(
      selector,
      {
        async provideDocumentPasteEdits(document, [range], transfer) {
          const files = await filesIn(transfer);
          if (!range || files.length === 0 || (await isMainlyText(transfer, files))) return undefined;
          // After a refusal there still has to be an edit, or the built-in one would be applied.
          const text = await attachAll(sites, document, range.start.line, files).catch(showError);
          return [new DocumentPasteEdit(text ?? document.getText(range), TITLE, KIND)];
        },
      },
      { providedPasteEditKinds: [KIND], pasteMimeTypes: [...types, "text/plain"] },
    ),
    languages.registerDocumentDropEditProvider(
      selector,
      {
        async provideDocumentDropEdits(document, { line }, transfer) {
          const files = await filesIn(transfer);
          if (files.length === 0) return undefined;
          const text = await attachAll(sites, document, line, files).catch(showError);
          return new DocumentDropEdit(text ?? "", TITLE, KIND);
        },
      },
      { providedDropEditKinds: [KIND], dropMimeTypes: types },
    ),
  );
}

/** The text to insert: Markdown in the body, and the bare link among the fields. */
async function attachAll(
  sites: Sites,
  document: TextDocument,
  line: number,
  files: readonly Offered[],
): Promise<string> {
  const place = sites.locate(document.uri);
  if (!place) throw new CopydeskError("no-repository", "This file's site is not open. Open its folder first.");
  const { site, path } = place;
  const { format, bodyLine } = readDocument(path, Buffer.from(document.getText()));
  const inFields = format === "yaml-file" || line + 1 < bodyLine;
  const texts: string[] = [];
  for (const { name, read } of files) {
    const content = await read();
    const { link } = await site.run((desk) => attach(desk, { path, name, content }));
    texts.push(inFields ? link : markupFor(path, name, link));
  }
  return texts.join(inFields ? ", " : "\n\n");
}

async function filesIn(transfer: DataTransfer): Promise<Offered[]> {
  const carried = new Set([...transfer].flatMap(([, item]) => item.asFile() ?? []));
  const files = [...carried].map((file): Offered => ({ name: file.name, read: () => file.data() }));
  const listed = files.length > 0 ? "" : ((await transfer.get("text/uri-list")?.asString()) ?? "");
  const uris = listed.split(/\r?\n/).filter((line) => /^(file|vscode-remote):/.test(line));
  // The extension runs where the workspace is, so a remote file is a local one here.
  const local = uris.map((line) => Uri.parse(line)).map((uri) => (uri.scheme === "file" ? uri : Uri.file(uri.path)));
  return [...files, ...local.map(fileAt)].filter(({ name }) => isAsset(name));
}

function fileAt(uri: Uri): Offered {
  const name = posix.basename(uri.path);
  return {
    name,
    async read() {
      requireMediaSize(name, (await workspace.fs.stat(uri)).size);
      return workspace.fs.readFile(uri);
    },
  };
}

/** Word processors and spreadsheets copy a picture of the text along with it. File managers copy the file's name. */
async function isMainlyText(transfer: DataTransfer, files: readonly Offered[]): Promise<boolean> {
  const text = (await transfer.get("text/plain")?.asString())?.trim() ?? "";
  return text !== "" && !files.some(({ name }) => text.endsWith(name) || text.endsWith(encodeURIComponent(name)));
}
