import { Disposable, ViewColumn, window, workspace, type WebviewPanel } from "vscode";
import { noPreview, preview } from "../../desk/preview/preview";
import type { CommandRegistry } from "../shell/commands/registry";
import { LATEST, latestUri, openDocument } from "../shell/files/uris";
import { messageOf } from "../shell/messages/notifications";
import type { Site } from "../shell/sites/site";

const TYPING_PAUSE_MS = 400;

/** One panel, which shows the item that was last asked for. */
export function addPreviewCommand(registry: CommandRegistry): Disposable {
  let current: PreviewPanel | undefined;
  registry.addForItem("preview", {}, ({ site, item }) => {
    current ??= new PreviewPanel(registry, () => (current = undefined));
    return current.show(site, item.path, item.title);
  });
  return new Disposable(() => current?.dispose());
}

class PreviewPanel implements Disposable {
  private readonly panel: WebviewPanel;
  private shown: { site: Site; path: string } | undefined;
  private timer: NodeJS.Timeout | undefined;
  private renderings = 0;

  constructor({ sites }: CommandRegistry, onClose: () => void) {
    const column = { viewColumn: ViewColumn.Beside, preserveFocus: true };
    const options = { enableScripts: false, enableFindWidget: true, localResourceRoots: [] };
    this.panel = window.createWebviewPanel("copydesk.preview", "Preview", column, options);
    const listeners = Disposable.from(
      sites.onDidChange(() => this.renderSoon()),
      workspace.onDidChangeTextDocument(({ document }) => document.uri.scheme === LATEST && this.renderSoon()),
      workspace.onDidCloseTextDocument(({ uri }) => uri.scheme === LATEST && this.renderSoon()),
      this.panel.onDidChangeViewState(() => this.renderSoon()),
    );
    this.panel.onDidDispose(() => {
      clearTimeout(this.timer);
      this.renderings++;
      listeners.dispose();
      onClose();
    });
  }

  show(site: Site, path: string, title: string): Promise<void> {
    this.shown = { site, path };
    this.panel.title = `Preview: ${title}`;
    this.panel.reveal(undefined, true);
    return this.render();
  }

  private renderSoon(): void {
    clearTimeout(this.timer);
    if (this.panel.visible) this.timer = setTimeout(() => void this.render(), TYPING_PAUSE_MS);
  }

  private async render(): Promise<void> {
    if (!this.shown) return;
    const { site, path } = this.shown;
    const rendering = ++this.renderings;
    const unsaved = (file: string): string | undefined => {
      const document = openDocument(latestUri(site, file));
      return document?.isDirty ? document.getText() : undefined;
    };
    const page = await preview(site.desk, { path, unsaved }).catch((error) => noPreview(messageOf(error)));
    if (rendering === this.renderings) this.panel.webview.html = page;
  }

  dispose(): void {
    this.panel.dispose();
  }
}
