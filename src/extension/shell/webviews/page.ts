import { randomBytes } from "node:crypto";
import { Disposable, Uri, type Webview } from "vscode";
import type { z } from "zod";
import { logFailure } from "../../../base/log";
import { READY, type PageState } from "../../../protocol/page";
import { messageOf, showError } from "../messages/notifications";

export interface PageOptions<View, Message> {
  /** The folder of src/webview that draws it. */
  readonly name: string;
  readonly title: string;
  /** The addresses that it may show in frames. */
  readonly frames?: readonly string[];
  /** A page is not trusted: what does not fit this is dropped. */
  readonly messages: z.ZodType<Message>;
  /** What to show now. A failure is shown as the page's error state. */
  readonly render: () => Promise<PageState<View>>;
  /** A failure is shown as a notification. The page is drawn again either way. */
  readonly receive: (message: Message) => unknown;
}

/** The extension's side of a webview, in a panel or a side bar. Nothing that users typed is ever in its HTML. */
export class Page<View, Message> implements Disposable {
  private readonly subscription: Disposable;
  private renders = 0;
  private closed = false;

  constructor(
    private readonly webview: Webview,
    extension: Uri,
    private readonly options: PageOptions<View, Message>,
  ) {
    const folder = Uri.joinPath(extension, "dist", "webview");
    webview.options = { enableScripts: true, localResourceRoots: [folder] };
    webview.html = htmlFor(webview, folder, options);
    this.subscription = webview.onDidReceiveMessage((message: unknown) => this.receive(message));
  }

  async update(): Promise<void> {
    const render = ++this.renders;
    const next = await this.options.render().catch((error: unknown): PageState<View> => {
      logFailure(error);
      return { kind: "error", heading: "This can't be shown", detail: messageOf(error) };
    });
    if (render === this.renders && !this.closed) await this.webview.postMessage(next);
  }

  private async receive(message: unknown): Promise<void> {
    if (message !== READY) {
      const parsed = this.options.messages.safeParse(message);
      if (!parsed.success) return;
      try {
        await this.options.receive(parsed.data);
      } catch (error) {
        showError(error);
      }
    }
    await this.update();
  }

  dispose(): void {
    this.closed = true;
    this.subscription.dispose();
  }
}

function htmlFor(
  webview: Webview,
  folder: Uri,
  { name, title, frames = ["'none'"] }: Pick<PageOptions<unknown, unknown>, "name" | "title" | "frames">,
): string {
  const nonce = randomBytes(16).toString("base64");
  const own = webview.cspSource;
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src ${own}; font-src ${own}; img-src data:; frame-src ${frames.join(" ")}; base-uri 'none'; form-action 'none'`;
  const asset = (ending: string): string => webview.asWebviewUri(Uri.joinPath(folder, `${name}.${ending}`)).toString();
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="stylesheet" href="${asset("css")}">
</head>
<body><main id="page"></main><script nonce="${nonce}" src="${asset("js")}"></script></body>
</html>`;
}
