import { commands, Disposable, window, workspace, type TextDocument } from "vscode";
import { typeOf } from "../../catalog/item-type";
import { showWarning, type Buttons } from "../shell/messages/notifications";
import { quoted } from "../shell/messages/plain-text";
import type { SitePath, Sites } from "../shell/sites/sites";

/** The place of a content file in a checkout of the live branch. On other branches, people know what they do. */
export async function liveFileAt(sites: Sites, { uri }: TextDocument): Promise<SitePath | undefined> {
  const place = uri.scheme === "file" ? sites.locate(uri) : undefined;
  const context = place?.site.context;
  if (!context || !typeOf(context.rules, place.path)) return undefined;
  return (await context.repository.currentBranch()) === context.snapshot.liveRef ? place : undefined;
}

/** Tells someone who opens or edits the live file, once for each, that there is a draft to work in. */
export function watchWorkingFiles(sites: Sites): Disposable {
  const told = new Set<string>();
  const notice = async (document: TextDocument | undefined, edited: boolean): Promise<void> => {
    const key = `${edited} ${document?.uri.toString()}`;
    if (!document || told.has(key) || !workspace.getConfiguration("copydesk").get("warnOnLiveFile")) return;
    const place = await liveFileAt(sites, document);
    const item = await place?.site.find(place.path);
    if (!place || told.has(key) || !(edited ? document.isDirty : item?.draft)) return;
    told.add(key);
    const offers: Buttons = {
      ...(edited && { "Move changes to a draft": () => commands.executeCommand("copydesk.moveToDraft", document.uri) }),
      ...(item?.draft && { "Open the draft": () => commands.executeCommand("copydesk.open", place) }),
    };
    const sentences = [
      edited && "You are editing the live file, where changes skip review.",
      item?.draft &&
        `${quoted(item.title)} already has a draft by ${item.draft.revisions[0].author.name} (${item.state.label}).`,
      !edited && "This file is the older, live text.",
    ];
    showWarning(sentences.filter(Boolean).join(" "), offers);
  };
  return Disposable.from(
    window.onDidChangeActiveTextEditor((editor) => notice(editor?.document, false)),
    workspace.onDidChangeTextDocument(({ document }) => document.isDirty && notice(document, true)),
    workspace.onDidCloseTextDocument(({ uri }) =>
      [true, false].map((edited) => told.delete(`${edited} ${uri.toString()}`)),
    ),
  );
}
