import { Disposable, EventEmitter, workspace } from "vscode";
import { asCopydeskError, type CopydeskError } from "../../base/errors";
import { outboxOf, type Outbox } from "../../desk/sync/outbox";
import { sync, type Synced, type SyncRequest } from "../../desk/sync/sync";
import { notificationsBetween, type Notification } from "../../desk/workbench/notifications";
import type { Site } from "../shell/sites/site";

const SOON_MS = 2_000;
/** Sending a revision ends its run of auto-saves, so saved text waits for a pause. */
const PAUSE_MS = 60_000;
const LONGEST_WAIT_MS = 15 * 60_000;

/** How one sync ended. */
export interface SyncResult {
  readonly synced?: Synced;
  readonly error?: CopydeskError;
  readonly news: readonly Notification[];
  /** The person asked for it. */
  readonly asked: boolean;
}

const bySite = new WeakMap<Site, SiteSync>();

/** Syncs one site, one run at a time. It stays out of `site.run`, whose queue would hold saves behind the network. */
export class SiteSync implements Disposable {
  /** Missing without a server. */
  outbox: Outbox | undefined;
  last: SyncResult | undefined;
  /** When a sync last succeeded, in seconds since the epoch. */
  syncedAt: number | undefined;
  running = false;
  private readonly changed = new EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly ended = new EventEmitter<SyncResult>();
  readonly onDidEnd = this.ended.event;
  private readonly stop = new AbortController();
  private readonly subscription: Disposable;
  private queue: Promise<unknown> = Promise.resolve();
  private timer: NodeJS.Timeout | undefined;
  private failures = 0;
  /** When the last run ended, and the outbox that it began with. */
  private tried: { at: number; key: string | undefined } | undefined;
  private changedAt = 0;

  constructor(readonly site: Site) {
    bySite.set(site, this);
    this.subscription = Disposable.from(
      site.onDidChange(() => void this.look()),
      workspace.onDidChangeConfiguration((event) => event.affectsConfiguration("copydesk.sync") && this.plan()),
      this.changed,
      this.ended,
    );
    void this.look();
  }

  static of(site: Site): SiteSync | undefined {
    return bySite.get(site);
  }

  /** A server without the live branch would get the whole site, which is for the person to ask for. */
  get automatic(): boolean {
    return this.outbox?.shared === true && workspace.getConfiguration("copydesk.sync").get("automatic") === true;
  }

  run(request: Pick<SyncRequest, "all" | "interactive"> = {}): Promise<SyncResult> {
    const result = this.queue.then(() => this.attempt(request));
    this.queue = result;
    return result;
  }

  private async attempt(request: SyncRequest): Promise<SyncResult> {
    const { desk } = this.site;
    const [key, asked] = [this.outbox?.key, request.interactive === true];
    clearTimeout(this.timer);
    this.running = true;
    this.changed.fire();
    const before = await desk.begin().catch(() => undefined);
    const outcome = await sync(desk, { ...request, signal: this.stop.signal }).then(
      (synced) => ({ synced, error: undefined }),
      (error: unknown) => ({ synced: undefined, error: asCopydeskError(error) }),
    );
    if (this.stop.signal.aborted) return { ...outcome, news: [], asked };
    // A sync that fails to send has still taken in the others' work.
    const quiet = !before?.identity || outcome.synced?.received.length === 0;
    const news = quiet
      ? []
      : await desk
          .begin()
          .then((after) => notificationsBetween(before, after))
          .catch(() => []);
    await this.site.refresh();
    this.failures = outcome.error ? this.failures + 1 : 0;
    if (outcome.synced) this.syncedAt = Date.now() / 1000;
    [this.running, this.tried] = [false, { at: Date.now(), key }];
    const result = (this.last = { ...outcome, news, asked });
    await this.look();
    this.ended.fire(result);
    return result;
  }

  private async look(): Promise<void> {
    const snapshot = this.site.context?.snapshot;
    // While the rules are broken the last outbox stands, since a sync may bring their mending.
    const outbox = snapshot ? await outboxOf(snapshot).catch(() => this.outbox) : this.outbox;
    if (snapshot !== this.site.context?.snapshot) return this.look();
    if (outbox?.key !== this.outbox?.key) this.changedAt = Date.now();
    this.outbox = outbox;
    this.plan();
    this.changed.fire();
  }

  private plan(): void {
    clearTimeout(this.timer);
    if (!this.automatic || this.running || this.stop.signal.aborted) return;
    this.timer = setTimeout(() => void this.run(), Math.max(0, this.due() - Date.now()));
  }

  private due(): number {
    const { outbox, tried, changedAt } = this;
    if (!tried || !outbox) return 0;
    const seconds = Number(workspace.getConfiguration("copydesk.sync").get("interval"));
    const interval = Math.min(Math.max(seconds || 0, 10), 86_400) * 1000;
    const longest = Math.max(interval, LONGEST_WAIT_MS);
    if (outbox.count === 0 || outbox.key === tried.key)
      return tried.at + Math.min(interval * 2 ** this.failures, longest);
    if (outbox.urgent && this.failures === 0) return changedAt + SOON_MS;
    return Math.min(changedAt + PAUSE_MS, tried.at + longest);
  }

  dispose(): void {
    this.stop.abort();
    clearTimeout(this.timer);
    this.subscription.dispose();
  }
}
