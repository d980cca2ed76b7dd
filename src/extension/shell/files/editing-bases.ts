import { Disposable, workspace, type Memento, type TextDocument, type Uri } from "vscode";
import { decodeText } from "../../../content/text";
import type { Oid } from "../../../git/repository";

/**
 * Which text each open editor started from. VS Code's own check for a newer file misses a change that keeps the size,
 * so saving relies on this instead. It is stored, because unsaved editors outlive the window.
 */
export class EditingBases implements Disposable {
  /** What was last read for a URI. A preview reads too, so it counts only once the editor shows that text. */
  private readonly offered = new Map<string, { blob: Oid; text: string }>();
  private readonly subscription: Disposable;

  constructor(private readonly storage: Memento) {
    this.subscription = Disposable.from(
      workspace.onDidOpenTextDocument((document) => this.take(document, !document.isDirty)),
      workspace.onDidChangeTextDocument(({ document }) => this.take(document, false)),
      workspace.onDidCloseTextDocument(({ uri, isDirty }) => isDirty || this.offered.delete(uri.toString())),
    );
  }

  get(uri: Uri): Oid | undefined {
    return this.storage.get<Oid>(keyOf(uri));
  }

  set(uri: Uri, blob: Oid): void {
    this.offered.delete(uri.toString());
    void this.storage.update(keyOf(uri), blob);
  }

  offer(uri: Uri, blob: Oid, bytes: Uint8Array, open: TextDocument | undefined): void {
    this.offered.set(uri.toString(), { blob, text: withPlainLines(decodeText(bytes).text) });
    // VS Code reports no change when it reloads a text that is the same as the editor's.
    if (open) this.take(open, false);
  }

  private take(document: TextDocument, fresh: boolean): void {
    const offer = this.offered.get(document.uri.toString());
    if (offer && (fresh || offer.text === withPlainLines(document.getText()))) this.set(document.uri, offer.blob);
  }

  dispose(): void {
    this.subscription.dispose();
  }
}

function keyOf(uri: Uri): string {
  return `base ${uri.toString()}`;
}

function withPlainLines(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}
