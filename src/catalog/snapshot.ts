import { CopydeskError } from "../base/errors";
import type { Problem } from "../content/document";
import { MODE, type Commit, type Oid, type Repository } from "../git/repository";
import type { ContentType, Rules } from "../rules/model/rules";
import { requireItemPath } from "../rules/paths/item-path";
import { draftRefFor, type Drafts } from "./drafts";
import type { Ledger, LedgerEntry } from "./history-index";
import type { Item } from "./item";
import { placementOf, type Placement } from "./item-files";
import type { ItemIndex } from "./item-index";
import { componentTypeOf, typeOf } from "./item-type";
import { assembleItem, blobsOf, hasSeveralPublishedStates, type Content } from "./load";
import { findStored, type Located } from "./locate";
import { componentsOf, entriesOf, NO_COMPONENTS, type EntryFinder, type Part } from "./parts";
import { withLines } from "./problems";
import type { Summaries, Summary } from "./summaries";
import type { UsageIndex } from "./usage-index";

export interface Readers {
  readonly repository: Repository;
  readonly summaries: Summaries;
  readonly ledger: Ledger;
  readonly index: () => Promise<ItemIndex>;
  readonly usage: () => Promise<UsageIndex>;
}

/** The site at one moment: the live commit, its rules and the drafts. Items are read when they are asked for. */
export class Snapshot {
  readonly repository: Repository;
  readonly summaries: Summaries;

  constructor(
    private readonly readers: Readers,
    readonly liveRef: string,
    readonly live: Commit,
    readonly rules: Rules,
    readonly drafts: Drafts,
    /** The items whose last change on the live branch is not on the server yet. */
    readonly unsent: ReadonlySet<string> = new Set(),
    /** The items that wait for a pull request. */
    readonly proposed: ReadonlySet<string> = new Set(),
  ) {
    this.repository = readers.repository;
    this.summaries = readers.summaries;
  }

  async find(path: string): Promise<Item | undefined> {
    const located = await this.locate(path);
    return located && (await this.assemble([located]))[0];
  }

  /** The item, or a refusal that says why there is none at this path. */
  async item(path: string): Promise<Item> {
    requireItemPath(path);
    this.refuseDamaged(path);
    const item = (await this.find(path)) ?? (await this.find(path.normalize())) ?? (await this.movingTo(path));
    const found = item ?? (await this.find(path.normalize("NFD")));
    if (found) return found;
    await this.refuseLinks(path);
    if (componentTypeOf(this.rules, path)) {
      const message = `${path} is a component, which has no state of its own. Act on the item that owns it ("copydesk usage").`;
      throw new CopydeskError("not-found", message, { path });
    }
    const message = typeOf(this.rules, path)
      ? `There is no item at ${path}. Check the path against "copydesk list". A new file becomes one when it is moved to a draft ("copydesk adopt").`
      : `${path} is not an item: no content type covers it. The types are in .copydesk/config.yml.`;
    throw new CopydeskError("not-found", message, { path });
  }

  /** The item that a draft would move to this path. */
  async movingTo(path: string): Promise<Item | undefined> {
    for (const draft of this.drafts.byPath.values()) if (draft.moveTo === path) return this.find(draft.path);
    return undefined;
  }

  /** The item would otherwise pass for one without a draft. */
  refuseDamaged(path: string): void {
    const stray = this.drafts.strays.find(({ ref, damaged }) => damaged && ref === draftRefFor(this.rules, path));
    if (stray) throw new CopydeskError("git-failed", `The draft of ${path} can't be read. ${stray.reason}`, { path });
  }

  async refuseLinks(path: string): Promise<void> {
    const parts = path.split("/");
    for (let depth = 1; depth <= parts.length; depth++) {
      const start = parts.slice(0, depth).join("/");
      const mode = (await this.repository.entryAt(this.live.tree, start))?.mode;
      if (mode !== MODE.symlink && mode !== MODE.submodule) continue;
      const kind = mode === MODE.symlink ? "a symbolic link" : "a submodule";
      const message = `${path} can't be an item: ${start} is ${kind}. Work on the file where it really is.`;
      throw new CopydeskError("invalid-path", message, { path });
    }
  }

  async locate(path: string): Promise<Located | undefined> {
    const type = typeOf(this.rules, path);
    return type && { path, type, stored: await findStored(this.repository, this.live.tree, path) };
  }

  /** The items at these places, in order, with a gap where there is none. */
  async assemble(places: readonly Located[]): Promise<(Item | undefined)[]> {
    const { summaries } = this.readers;
    await summaries.load(places.flatMap(({ path, stored }) => blobsOf(path, stored, this.drafts.byPath.get(path))));
    const ledger = places.some(({ type }) => hasSeveralPublishedStates(type)) ? await this.ledger() : undefined;
    const { rules, repository, live } = this;
    const items: (Item | undefined)[] = [];
    for (const { path, type, stored } of places) {
      const draft = this.drafts.byPath.get(path);
      const plain = (oid: Oid): Content => ({ summary: summaries.get({ path, oid }), components: NO_COMPONENTS });
      let kept = stored && plain(stored.entry.oid);
      let drafted = draft?.blob ? plain(draft.blob) : undefined;
      if (type.hasReferences) {
        const withComponents = async ({ summary }: Content, find: EntryFinder): Promise<Content> => ({
          summary,
          components: await componentsOf(rules, summaries, { path, type, summary }, find),
        });
        kept &&= await withComponents(kept, entriesOf(repository, live.tree, stored?.offlineState));
        if (draft) drafted &&= await withComponents(drafted, entriesOf(repository, draft.tip.tree));
      }
      const onLive = stored &&
        kept && {
          entry: stored.entry,
          offlineState: stored.offlineState,
          summary: kept.summary,
          components: kept.components,
          recordedState: ledger?.get(path)?.state,
        };
      items.push(
        assembleItem({
          rules,
          path,
          type,
          liveCommit: live.oid,
          stored: onLive,
          draft,
          drafted,
          unsent: this.unsent.has(path),
          proposed: this.proposed.has(path),
        }),
      );
    }
    return items;
  }

  summaryOf(path: string, oid: Oid): Promise<Summary> {
    return this.summaries.of({ path, oid });
  }

  async partAt(path: string, type: ContentType, oid: Oid): Promise<Part> {
    return { path, type, summary: await this.summaryOf(path, oid) };
  }

  /** All items. It reads the whole site the first time, and may show a later moment than this snapshot. */
  index(): Promise<ItemIndex> {
    return this.readers.index();
  }

  /** Costs what `index` does. */
  usage(): Promise<UsageIndex> {
    return this.readers.usage();
  }

  /** The item's problems, each with its line. */
  async problemsOf({ path, latest, problems }: Item): Promise<readonly Problem[]> {
    const located = latest && problems.some((problem) => "field" in problem);
    return withLines(path, located ? await this.repository.readBlob(latest.blob) : new Uint8Array(), problems);
  }

  /** It follows the live branch, which may have moved on: going back to this snapshot would mean reading all history. */
  async ledger(): Promise<ReadonlyMap<string, LedgerEntry>> {
    return this.readers.ledger.at((await this.repository.readRef(this.liveRef)) ?? this.live.oid);
  }

  /** The live history's commits that change the file at `path` or name it in a trailer: newest first, from `last`. */
  async commitsOf(path: string, last?: Oid): Promise<Commit[]> {
    await this.ledger();
    return Promise.all(this.readers.ledger.touches.of(path, last).map((oid) => this.repository.readCommit(oid)));
  }

  /** The address of the author of the item's first revision. */
  async ownerOf(item: Item): Promise<string | undefined> {
    if (item.live) return (await this.ledger()).get(item.path)?.owner;
    return item.draft?.line.at(-1)?.author.email.toLowerCase();
  }

  placement(commit: Commit, path: string): Promise<Placement> {
    return placementOf(this, commit.tree, path);
  }

  latestPlacement({ path, draft }: Pick<Item, "path" | "draft">): Promise<Placement> {
    return this.placement(draft?.tip ?? this.live, draft?.moveTo ?? path);
  }
}
