import {
  commands,
  Disposable,
  EventEmitter,
  TabInputText,
  TabInputTextDiff,
  TabInputWebview,
  window,
  type Uri,
} from "vscode";
import type { Item } from "../../../catalog/item";
import { abilitiesOf, type Abilities } from "../../../desk/permissions/abilities";
import type { Site } from "./site";
import type { SitePath, Sites } from "./sites";

/** An item of a site, as the screens showed it. */
export interface Target {
  readonly site: Site;
  readonly item: Item;
}

export interface ActiveTarget extends Target {
  readonly abilities: Abilities;
}

/** Words for `when` clauses, in a tree item's context value and in the context key `copydesk.can`. */
export function flagsOf(item: Item, { can }: Abilities): string {
  const facts = [
    item.draft && "review",
    item.draft && item.live && "compare",
    item.draft && item.live && can.has("edit") && "merge",
  ];
  return ` ${[...can, ...facts].filter(Boolean).join(" ")} `;
}

/** The item in the active editor. It stays while a preview or another page without a file is in front. */
export class ActiveItem implements Disposable {
  current: ActiveTarget | undefined;
  private place: SitePath | undefined;
  private readonly pages = new Map<string, SitePath>();
  private updates = 0;
  private newest: Promise<void> = Promise.resolve();
  private readonly changed = new EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly subscription: Disposable;

  constructor(private readonly sites: Sites) {
    const follow = (): void => void this.update();
    this.subscription = Disposable.from(
      window.tabGroups.onDidChangeTabs(follow),
      window.tabGroups.onDidChangeTabGroups(follow),
      sites.onDidChange(follow),
      this.changed,
    );
  }

  /** Makes this the active item whenever the page of this name is in front. */
  shownOn(page: string, place: SitePath): void {
    this.pages.set(page, place);
    void this.update();
  }

  /** Settles once `current` is the item in front, even if a later update has overtaken this one. */
  update(): Promise<void> {
    return (this.newest = this.follow(++this.updates));
  }

  private async follow(update: number): Promise<void> {
    const tab = window.tabGroups.activeTabGroup.activeTab;
    const uri = uriOf(tab?.input);
    if (uri || !tab) this.place = uri && this.sites.locate(uri);
    const page = tab?.input instanceof TabInputWebview ? tab.input.viewType.split("copydesk.")[1] : undefined;
    this.place = this.pages.get(page ?? "") ?? this.place;
    const next = await this.describe(this.place).catch(() => undefined);
    if (update !== this.updates) return this.newest;
    const flags = next ? flagsOf(next.item, next.abilities) : "";
    const before = this.current;
    this.current = next;
    const sameReason = before?.abilities.whyReadOnly === next?.abilities.whyReadOnly;
    if (before?.item === next?.item && sameReason && flags === (before ? flagsOf(before.item, before.abilities) : ""))
      return;
    void commands.executeCommand("setContext", "copydesk.can", flags);
    this.changed.fire();
  }

  private async describe(place: SitePath | undefined): Promise<ActiveTarget | undefined> {
    const context = place?.site.context;
    const item = context && (await place.site.find(place.path));
    return item && { site: place.site, item, abilities: await abilitiesOf(context, item) };
  }

  dispose(): void {
    this.subscription.dispose();
  }
}

export function uriOf(input: unknown): Uri | undefined {
  return input instanceof TabInputText ? input.uri : input instanceof TabInputTextDiff ? input.modified : undefined;
}
