import { Disposable, TextDocumentSaveReason, workspace, type Uri } from "vscode";
import type { Oid } from "../../../git/repository";

/** A pause this long ends a run, so that a day's work is more than one revision. */
const PAUSE_MS = 10 * 60_000;

/** Tracks runs of auto-saves. A save by hand joins the run and ends it, as does closing the editor. */
export class AutoSaves implements Disposable {
  private readonly automatic = new Set<string>();
  private readonly runs = new Map<string, { revision: Oid; at: number }>();
  private readonly subscription = Disposable.from(
    workspace.onWillSaveTextDocument(({ document, reason }) => {
      if (reason === TextDocumentSaveReason.Manual) this.automatic.delete(document.uri.toString());
      else this.automatic.add(document.uri.toString());
    }),
    workspace.onDidCloseTextDocument(({ uri }) => this.runs.delete(uri.toString())),
  );

  /** The revision that the next save may take the place of. */
  replaceable(uri: Uri): Oid | undefined {
    const run = this.runs.get(uri.toString());
    return run && Date.now() - run.at < PAUSE_MS ? run.revision : undefined;
  }

  /** `revision` is missing if the save made none. */
  saved(uri: Uri, revision: Oid | undefined): void {
    const key = uri.toString();
    if (!this.automatic.delete(key)) this.runs.delete(key);
    else if (revision) this.runs.set(key, { revision, at: Date.now() });
  }

  dispose(): void {
    this.subscription.dispose();
  }
}
