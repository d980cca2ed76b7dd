import { join } from "node:path";
import { commands, Disposable, Uri, window, workspace, type TextDocument, type WebviewView } from "vscode";
import { CopydeskError } from "../../base/errors";
import type { PageState } from "../../protocol/page";
import { sidebarMessage, type SidebarMessage, type SidebarView } from "../../protocol/sidebar";
import type { CommandRegistry } from "../shell/commands/registry";
import { LATEST } from "../shell/files/uris";
import type { ActiveItem, Target } from "../shell/sites/active-item";
import type { Sites } from "../shell/sites/sites";
import { Page } from "../shell/webviews/page";
import { runAction } from "./actions";
import { applyChange } from "./documents";
import { picturesOf, sidebarView, type WantedPictures } from "./view";

const VIEW = "copydesk.moderation";
const SETTLE_MS = 50;

export function addSidebar(registry: CommandRegistry, active: ActiveItem, extension: Uri): Disposable {
  registry.add("showSidebar", () => commands.executeCommand(`${VIEW}.focus`));
  return window.registerWebviewViewProvider(VIEW, {
    resolveWebviewView: (view) => new Sidebar(registry.sites, active).attach(view, extension),
  });
}

class Sidebar {
  private changes: Promise<unknown> = Promise.resolve();
  private applied = 0;
  private wanted: WantedPictures = [];

  constructor(
    private readonly sites: Sites,
    private readonly active: ActiveItem,
  ) {}

  attach(view: WebviewView, extension: Uri): void {
    const page = new Page(view.webview, extension, {
      name: "sidebar",
      title: "Moderation",
      messages: sidebarMessage,
      render: () => this.render(),
      receive: (message) => this.receive(message),
    });
    let timer: NodeJS.Timeout | undefined;
    const soon = (): void => {
      clearTimeout(timer);
      timer = setTimeout(() => view.visible && page.update(), SETTLE_MS);
    };
    const follow = ({ uri }: TextDocument): unknown => uri.scheme === LATEST && soon();
    const subscription = Disposable.from(
      page,
      new Disposable(() => clearTimeout(timer)),
      this.active.onDidChange(soon),
      this.sites.onDidChange(soon),
      workspace.onDidChangeTextDocument(({ document }) => follow(document)),
      workspace.onDidSaveTextDocument(follow),
      workspace.onDidCloseTextDocument(follow),
    );
    view.onDidDispose(() => subscription.dispose());
  }

  private async render(): Promise<PageState<SidebarView>> {
    const { applied, wanted } = this;
    const target = this.active.current;
    const context = target?.site.context;
    if (!context) {
      return { kind: "empty", heading: "No item is open", detail: "Open one to see its state and fill in its fields." };
    }
    const pictures = await picturesOf(context, target.item, wanted);
    return { kind: "view", view: { ...(await sidebarView(context, target)), applied, pictures } };
  }

  private async receive(message: SidebarMessage): Promise<unknown> {
    if (message.kind === "pictures") return (this.wanted = message.wanted);
    if (message.kind !== "change")
      return this.changes.then(async () => runAction(await this.targetOf(message), message));
    // Each change is worked out from the text that the one before has left.
    const done = this.changes
      .then(async () => applyChange(await this.targetOf(message), message, message.change))
      .finally(() => (this.applied = message.serial));
    this.changes = done.catch(() => undefined);
    return done;
  }

  /** A field's last keys can arrive after another item has become the active one, so a message names its own. */
  private async targetOf({ root, file }: { root: string; file: string }): Promise<Target> {
    const place = this.sites.locate(Uri.file(join(root, file)));
    const item = await place?.site.find(place.path);
    if (place && item) return { site: place.site, item };
    throw new CopydeskError("not-found", `${file} is no longer there: it was moved, deleted or discarded.`);
  }
}
