import { basename } from "node:path";
import { Disposable, EventEmitter, ProgressLocation, RelativePattern, Uri, window, workspace } from "vscode";
import { asCopydeskError, type CopydeskError } from "../../../base/errors";
import { logFailure } from "../../../base/log";
import { latestBlobOf, type Item } from "../../../catalog/item";
import { componentTypeOf } from "../../../catalog/item-type";
import type { Context } from "../../../desk/core/context";
import type { Desk } from "../../../desk/core/desk";
import { viewedAs, type Who } from "../../../desk/permissions/can";
import type { Identity } from "../../../git/repository";
import { ViewOnlyError } from "../messages/view-only-error";

const SETTLE_MS = 100;
const PROGRESS_MS = 500;
/** File events can be excluded by a setting, and network disks send none. */
const POLL_MS = 10_000;

/** One repository in the window, with what the screens currently show of it. */
export class Site implements Disposable {
  /** The moment that the screens show. Missing until the first reading, and while there is a `fault`. */
  context: Context | undefined;
  fault: CopydeskError | undefined;
  /** Git's author, whoever `context` is seen by. */
  identity: Identity | undefined;
  /** Set while the screens show the site as someone else sees it. */
  viewingAs: Who | undefined;
  /** How far the first reading has come, from 0 to 1; missing once it is done. */
  progress: number | undefined = 0;
  private readonly changed = new EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly subscriptions: Disposable[];
  private timer: NodeJS.Timeout | undefined;
  private reading: Promise<void> = Promise.resolve();
  private writing: Promise<unknown> = Promise.resolve();
  private shown = "";

  constructor(readonly desk: Desk) {
    const gitDir = Uri.file(desk.repository.commonDir);
    const watchers = [
      new RelativePattern(Uri.joinPath(gitDir, "refs"), "**"),
      new RelativePattern(gitDir, "{HEAD,config,packed-refs}"),
    ].map((pattern) => workspace.createFileSystemWatcher(pattern));
    const soon = (): void => {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => void this.refresh(), SETTLE_MS);
    };
    desk.catalog.index.listeners.onCaughtUp = () => this.changed.fire();
    const poll = setInterval(() => window.state.focused && !this.fault && soon(), POLL_MS);
    this.subscriptions = [
      ...watchers.flatMap((each) => [each, each.onDidChange(soon), each.onDidCreate(soon), each.onDidDelete(soon)]),
      window.onDidChangeWindowState(({ focused }) => focused && soon()),
      new Disposable(() => clearInterval(poll)),
      this.changed,
    ];
  }

  get root(): string {
    return this.desk.repository.root;
  }

  get name(): string {
    return basename(this.root);
  }

  get items(): ReadonlyMap<string, Item> {
    return this.desk.catalog.index.items;
  }

  /** The item as the screens show it, which is what a decision is about. For a component, its host. */
  async find(path: string): Promise<Item | undefined> {
    if (this.fault) return undefined;
    const snapshot = this.context?.snapshot ?? (await this.desk.catalog.snapshot());
    if (componentTypeOf(snapshot.rules, path)) {
      const index = this.progress === undefined ? this.desk.catalog.index : await snapshot.index();
      return index.hostsOf(path).find((host) => latestBlobOf(host, path));
    }
    return this.items.get(path) ?? snapshot.find(path);
  }

  /** Runs a use case after this window's earlier ones, and shows the result whether or not it was refused. */
  run<T>(useCase: (desk: Desk) => Promise<T>): Promise<T> {
    const run = (): Promise<T> => {
      this.requireOwnView();
      return useCase(this.desk);
    };
    const result = this.writing.then(run).finally(() => this.refresh());
    this.writing = result.catch(() => undefined);
    return result;
  }

  requireOwnView(): void {
    if (this.viewingAs) throw new ViewOnlyError(this.context?.person.name ?? "someone else");
  }

  viewAs(who: Who | undefined): Promise<void> {
    this.viewingAs = who;
    return this.refresh();
  }

  refresh(): Promise<void> {
    return (this.reading = this.reading.then(async () => {
      if (this.progress === undefined) return this.read();
      await window.withProgress({ location: ProgressLocation.Window, title: "Copydesk: reading the site" }, () =>
        this.read(),
      );
    }));
  }

  private async read(): Promise<void> {
    const { catalog } = this.desk;
    const rules = this.context?.rules;
    let shown: string;
    let slow: NodeJS.Timeout | undefined;
    try {
      const identity = (this.identity = await this.desk.identity());
      if (!this.context) [this.context, this.fault] = [await this.desk.begin(), undefined];
      // The commands work before the first items are in, which on a slow disk takes a while.
      if (this.progress !== undefined) slow = setTimeout(() => this.changed.fire(), PROGRESS_MS);
      let reported = 0;
      const snapshot = await catalog.refresh((done, total) => {
        if (done === total || Date.now() - reported < PROGRESS_MS) return;
        [reported, this.progress] = [Date.now(), done / total];
        this.changed.fire();
      });
      const role = this.viewingAs?.role;
      if (role !== undefined && !snapshot.rules.people.roles.has(role)) this.viewingAs = undefined;
      const own = await this.desk.begin(snapshot);
      this.context = this.viewingAs ? viewedAs(own, this.viewingAs) : own;
      const tips = [...snapshot.drafts.byPath.values()].map(({ tip }) => tip.oid);
      const waits = JSON.stringify([[...snapshot.unsent], [...snapshot.proposed]]);
      shown = [
        identity?.name,
        identity?.email,
        JSON.stringify(this.viewingAs),
        snapshot.live.oid,
        waits,
        ...tips,
      ].join();
    } catch (error) {
      [this.context, this.viewingAs, this.fault] = [undefined, undefined, asCopydeskError(error)];
      shown = this.fault.message;
      if (shown !== this.shown) logFailure(error);
    }
    clearTimeout(slow);
    const unchanged = shown === this.shown && rules === this.context?.rules && this.progress === undefined;
    [this.shown, this.progress] = [shown, undefined];
    if (!unchanged) this.changed.fire();
  }

  dispose(): void {
    clearTimeout(this.timer);
    Disposable.from(...this.subscriptions).dispose();
    this.desk.close();
  }
}
