import { Disposable, ViewColumn, window, type Event, type Uri, type WebviewPanel } from "vscode";
import { Page, type PageOptions } from "./page";

/** A page in an editor tab. There is one of its kind, and opening it again brings it to the front. */
export class Panel<View, Message> implements Disposable {
  private open: { readonly panel: WebviewPanel; readonly page: Page<View, Message> } | undefined;

  constructor(
    private readonly extension: Uri,
    private readonly options: PageOptions<View, Message>,
    /** Draws the page again, while it is in sight. */
    private readonly onDidChange: Event<unknown>,
  ) {}

  async show(column = ViewColumn.Active, title = this.options.title): Promise<void> {
    if (this.open) {
      this.open.panel.title = title;
      this.open.panel.reveal();
      return this.open.page.update();
    }
    const panel = window.createWebviewPanel(`copydesk.${this.options.name}`, title, column);
    const page = new Page(panel.webview, this.extension, this.options);
    const following = this.onDidChange(() => panel.visible && page.update());
    this.open = { panel, page };
    panel.onDidDispose(() => {
      this.open = undefined;
      Disposable.from(following, page).dispose();
    });
  }

  dispose(): void {
    this.open?.panel.dispose();
  }
}
