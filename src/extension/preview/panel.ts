import { Disposable, env, Uri, ViewColumn, window, workspace, type WebviewPanel } from "vscode";
import { hasCode } from "../../base/errors";
import { buildSettingsOf, NO_COMMAND } from "../../desk/build/settings";
import { noPreview, preview } from "../../desk/preview/preview";
import { PreviewServer } from "../../desk/preview/server";
import type { SitePreview } from "../../desk/preview/site-preview";
import type { PageState } from "../../protocol/page";
import { previewMessage, type PreviewMessage, type PreviewView } from "../../protocol/preview";
import { offerTrust, onDidTrust } from "../build/trust";
import { LATEST, latestUri, openDocument } from "../shell/files/uris";
import { messageOf } from "../shell/messages/notifications";
import type { Sites } from "../shell/sites/sites";
import { Page } from "../shell/webviews/page";
import { SiteBuilds, type PreviewSubject } from "./site-builds";
import { pageOf, previewView } from "./view";

const TYPING_PAUSE_MS = 400;
const WITHOUT_SCRIPTS = { enableScripts: false, localResourceRoots: [] };
const UNREACHABLE = "This window can't reach the port that the built site is served on. Is port forwarding turned off?";

/** Shows the site's own pages where they can be built, and otherwise the text, with the reason. */
export class PreviewPanel implements Disposable {
  private readonly panel: WebviewPanel;
  private subject: PreviewSubject | undefined;
  private builds: SiteBuilds | undefined;
  private server: Promise<PreviewServer> | undefined;
  /** Present while the built pages are shown. */
  private page: Page<PreviewView, PreviewMessage> | undefined;
  /** Why the text is shown until the next command, whatever is built. */
  private textOnly: string | undefined;
  private offeredTrust = false;
  private timer: NodeJS.Timeout | undefined;
  private renderings = 0;

  constructor(
    sites: Sites,
    private readonly extension: Uri,
    onClose: () => void,
  ) {
    const column = { viewColumn: ViewColumn.Beside, preserveFocus: true };
    const options = { ...WITHOUT_SCRIPTS, enableFindWidget: true, retainContextWhenHidden: true };
    this.panel = window.createWebviewPanel("copydesk.preview", "Preview", column, options);
    const listeners = Disposable.from(
      sites.onDidChange(() => this.renderSoon()),
      workspace.onDidChangeTextDocument(({ document }) => document.uri.scheme === LATEST && this.renderSoon()),
      workspace.onDidCloseTextDocument(({ uri }) => uri.scheme === LATEST && this.renderSoon()),
      this.panel.onDidChangeViewState(() => this.renderSoon()),
      onDidTrust(() => this.render(true)),
    );
    this.panel.onDidDispose(() => {
      clearTimeout(this.timer);
      this.renderings++;
      this.subject = undefined;
      for (const each of [listeners, this.builds, this.page]) each?.dispose();
      this.server?.then((server) => server.close()).catch(() => undefined);
      onClose();
    });
  }

  show(subject: PreviewSubject): Promise<void> {
    this.builds?.dispose();
    this.builds = new SiteBuilds(subject, () => void this.render());
    [this.subject, this.textOnly, this.offeredTrust] = [subject, undefined, false];
    this.panel.title = `Preview: ${subject.title}`;
    this.panel.reveal(undefined, true);
    return this.render();
  }

  private renderSoon(): void {
    clearTimeout(this.timer);
    if (this.panel.visible) this.timer = setTimeout(() => void this.render(), TYPING_PAUSE_MS);
  }

  private async render(buildAgain = false): Promise<void> {
    const { subject, builds } = this;
    if (!subject || !builds) return;
    const rendering = ++this.renderings;
    const buildable = subject.site.context && buildSettingsOf(subject.site.context.rules);
    if (buildable && !this.textOnly) builds.update(buildAgain);
    const { result } = builds;
    if (hasCode(result, "not-trusted") && !this.offeredTrust) {
      this.offeredTrust = true;
      offerTrust(subject.site, builds.paths, `The preview can't use the site's theme. ${messageOf(result)}`);
    }
    if (this.textOnly ?? !buildable) return this.showText(subject, rendering, this.textOnly ?? NO_COMMAND);
    if (!result) return this.showText(subject, rendering, "The site is being built.");
    if (result instanceof Error) return this.showText(subject, rendering, messageOf(result));
    const { draft, item } = pageOf(result, subject.path) ?? {};
    if (result.pages.length === 1 && item?.latest && !draft?.url)
      return this.showText(subject, rendering, draft?.remark);
    return this.showSite(result, rendering).catch((error) => this.showText(subject, rendering, messageOf(error)));
  }

  private async showText({ site, path }: PreviewSubject, rendering: number, why = ""): Promise<void> {
    const unsaved = (file: string): string | undefined => {
      const document = openDocument(latestUri(site, file));
      return document?.isDirty ? document.getText() : undefined;
    };
    const remark = `This is the text without the site's theme. ${why}`;
    const html = await preview(site.desk, { path, unsaved, remark }).catch((error) => noPreview(messageOf(error)));
    if (rendering !== this.renderings) return;
    this.page?.dispose();
    this.page = undefined;
    Object.assign(this.panel.webview, { html, options: WITHOUT_SCRIPTS });
  }

  private async showSite({ sites }: SitePreview, rendering: number): Promise<void> {
    const server = await (this.server ??= PreviewServer.start(async (local) =>
      (await env.asExternalUri(Uri.parse(local))).toString(true),
    ));
    if (rendering !== this.renderings) return;
    server.show("live", sites.live);
    server.show("draft", sites.draft);
    if (this.page) return this.page.update();
    this.page = new Page(this.panel.webview, this.extension, {
      name: "preview",
      title: "Preview",
      frames: server.frameSources,
      messages: previewMessage,
      render: async () => this.stateOf(server),
      receive: (message) => this.receive(server, message),
    });
  }

  private stateOf(server: PreviewServer): PageState<PreviewView> {
    const { subject, builds } = this;
    const built = builds?.result instanceof Error ? undefined : builds?.result;
    const view = subject && built && previewView(subject, built, server, builds?.building ?? false);
    return view ? { kind: "view", view } : { kind: "loading", heading: "Building…" };
  }

  private async receive(server: PreviewServer, message: PreviewMessage): Promise<void> {
    if (message.kind === "select") this.subject &&= { ...this.subject, path: message.path };
    else if (message.kind === "textOnly") this.textOnly = "Run Preview again to see it with the theme.";
    else if (server.reached) return;
    else this.textOnly = UNREACHABLE;
    await this.render();
  }

  dispose(): void {
    this.panel.dispose();
  }
}
