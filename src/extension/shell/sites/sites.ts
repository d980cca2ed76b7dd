import { realpathSync } from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";
import { commands, Disposable, EventEmitter, Uri, window, workspace } from "vscode";
import { CopydeskError } from "../../../base/errors";
import { NO_PLUGINS, type Plugins } from "../../../rules/model/plugins";
import { showError } from "../messages/notifications";
import { withoutIcons } from "../messages/plain-text";
import { desksIn } from "./discover";
import { Site } from "./site";

/** A file of a site, which need not be an item. */
export interface SitePath {
  readonly site: Site;
  readonly path: string;
}

/** All the sites in the window. */
export class Sites implements Disposable {
  private readonly byRoot = new Map<string, Site>();
  private readonly changed = new EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly subscriptions: Disposable[];
  /** Settles when the repositories of the present workspace folders are open. */
  opened: Promise<void> = Promise.resolve();
  /** What other extensions have added to the rules of every site. */
  plugins: Plugins = NO_PLUGINS;
  /** Whether the trees show only the person's sections. */
  onlyMySections = false;

  constructor() {
    const repositories = workspace.createFileSystemWatcher("**/.git", false, true, false);
    const again = (): void => void this.discover();
    this.subscriptions = [
      repositories,
      repositories.onDidCreate(again),
      repositories.onDidDelete(again),
      workspace.onDidChangeWorkspaceFolders(again),
      this.changed,
    ];
  }

  get all(): Site[] {
    return [...this.byRoot.values()];
  }

  /** Those whose rules can be read. */
  get ready(): Site[] {
    return this.all.filter((site) => site.context);
  }

  discover(): Promise<void> {
    return (this.opened = this.opened.then(async () => {
      const folders = (workspace.workspaceFolders ?? []).filter(({ uri }) => uri.scheme === "file");
      const found = await Promise.allSettled(folders.map(({ uri }) => desksIn(uri.fsPath)));
      for (const result of found) if (result.status === "rejected") showError(result.reason);
      const desks = found.flatMap((result) => (result.status === "fulfilled" ? result.value : []));
      for (const [root, site] of this.byRoot) {
        if (!desks.some(({ repository }) => repository.root === root) && this.byRoot.delete(root)) site.dispose();
      }
      for (const desk of desks) {
        if (this.byRoot.has(desk.repository.root)) desk.close();
        else this.add(new Site(desk));
      }
      this.announce();
    }));
  }

  async refresh(): Promise<void> {
    await this.discover();
    await Promise.all(this.all.map((site) => site.refresh()));
  }

  usePlugins(plugins: Plugins): void {
    this.plugins = plugins;
    for (const site of this.all) {
      site.desk.catalog.rules.plugins = plugins;
      void site.refresh();
    }
  }

  filterToMySections(only: boolean): void {
    this.onlyMySections = only;
    this.announce();
  }

  /** For a working file, or any of Copydesk's own views of one. */
  locate(uri: Uri): SitePath | undefined {
    if (uri.scheme !== "file" && !uri.scheme.startsWith("copydesk")) return undefined;
    const file = throughLinks(uri.with({ scheme: "file" }));
    return this.all
      .map((site) => ({ site, path: relative(site.root, file).split(sep).join("/") }))
      .filter(({ path }) => !/^\.\.(\/|$)/.test(path) && !isAbsolute(path))
      .sort((one, other) => one.path.length - other.path.length)[0];
  }

  /** The only site that fits, or the one that the person picks. */
  async choose(among: readonly Site[] = this.ready): Promise<Site | undefined> {
    if (among.length === 0) {
      throw this.all[0]?.fault ?? new CopydeskError("no-repository", "No site is open. Open a site's folder first.");
    }
    if (among.length === 1) return among[0];
    const picks = among.map((site) => ({ label: withoutIcons(site.name), description: withoutIcons(site.root), site }));
    return (await window.showQuickPick(picks, { placeHolder: "Which site?" }))?.site;
  }

  private add(site: Site): void {
    this.byRoot.set(site.root, site);
    site.desk.catalog.rules.plugins = this.plugins;
    site.onDidChange(() => this.announce());
    void site.refresh();
  }

  private announce(): void {
    void commands.executeCommand("setContext", "copydesk.stage", this.stage());
    this.changed.fire();
  }

  /** Which welcome view fits. */
  stage(): string {
    const { all, ready } = this;
    if (!workspace.workspaceFolders?.length) return "no-folder";
    if (all.length === 0) return "no-repository";
    if (ready.length > 0) return ready.some((site) => site.identity) ? "ready" : "no-identity";
    if (all.some((site) => !site.fault)) return "reading";
    return all.every((site) => site.fault?.code === "not-set-up") ? "not-set-up" : "broken";
  }

  dispose(): void {
    Disposable.from(...this.subscriptions, ...this.all).dispose();
  }
}

/** Git reports real paths, and a workspace folder may have been opened through a symbolic link. */
function throughLinks(file: Uri): string {
  const folder = workspace.getWorkspaceFolder(file)?.uri.fsPath;
  try {
    return folder ? join(realpathSync.native(folder), relative(folder, file.fsPath)) : file.fsPath;
  } catch {
    return file.fsPath;
  }
}
