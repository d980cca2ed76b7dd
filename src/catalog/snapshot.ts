import { CopydeskError } from "../base/errors";
import type { Problem } from "../content/document";
import type { Commit, Oid, Repository } from "../git/repository";
import type { ContentType, Rules } from "../rules/model/rules";
import { requireItemPath } from "../rules/paths/item-path";
import type { Site } from "../site/model/site";
import { draftRefFor, type Drafts } from "./drafts";
import type { HistoryIndex, ItemHistory } from "./history-index";
import type { Item } from "./item";
import { placementOf, type Placement } from "./item-files";
import type { ItemIndex } from "./item-index";
import { loadItems, type ItemSource } from "./load";
import { locate, type Located } from "./locate";
import { linkAt, noItemAt } from "./no-item";
import type { Part } from "./parts";
import { withLines } from "./problems";
import type { SiteReader } from "./site-reader";
import { summaryUnder, type Summaries, type Summary } from "./summaries";
import type { UsageIndex } from "./usage-index";

export interface Readers {
  readonly repository: Repository;
  readonly summaries: Summaries;
  readonly historyIndex: HistoryIndex;
  readonly siteReader?: SiteReader | undefined;
  readonly index: () => Promise<ItemIndex<Snapshot>>;
  readonly usage: () => Promise<UsageIndex>;
}

/** The site at one moment: the live commit, its rules and the drafts. Items are read when they are asked for. */
export class Snapshot implements ItemSource {
  readonly repository: Repository;
  readonly summaries: Summaries;
  /** Missing unless config.yml names the generator. */
  readonly siteReader: SiteReader | undefined;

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
    this.siteReader = readers.siteReader;
  }

  async find(path: string): Promise<Item | undefined> {
    const located = await this.locate(path);
    return located && (await this.assemble([located]))[0];
  }

  /** The item that a person means: also in another Unicode form, or where its draft moves it. */
  async lookUp(path: string): Promise<Item | undefined> {
    requireItemPath(path);
    this.refuseDamaged(path);
    const item = (await this.find(path)) ?? (await this.find(path.normalize())) ?? (await this.movingTo(path));
    return item ?? this.find(path.normalize("NFD"));
  }

  /** The item, or a refusal that says why there is none at this path. */
  async item(path: string): Promise<Item> {
    const item = await this.lookUp(path);
    if (item) return item;
    throw await noItemAt(this, path);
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
    const refusal = await linkAt(this, path);
    if (refusal) throw refusal;
  }

  locate(path: string): Promise<Located | undefined> {
    return locate(this, path);
  }

  assemble(places: readonly Located[]): Promise<(Item | undefined)[]> {
    return loadItems(this, places);
  }

  /** The generator with the live commit's settings, if config.yml names one. */
  async site(): Promise<Site | undefined> {
    return this.siteReader?.siteAt(this.live.tree);
  }

  async summaryOf(path: string, oid: Oid): Promise<Summary> {
    return summaryUnder(this.rules, await this.summaries.of({ path, oid }));
  }

  async partAt(path: string, type: ContentType, oid: Oid): Promise<Part> {
    return { path, type, summary: await this.summaryOf(path, oid) };
  }

  /** All items. It reads the whole site the first time, and may show a later moment than this snapshot. */
  index(): Promise<ItemIndex<Snapshot>> {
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
  async itemHistories(): Promise<ReadonlyMap<string, ItemHistory>> {
    return this.readers.historyIndex.at((await this.repository.readRef(this.liveRef)) ?? this.live.oid);
  }

  /** @deprecated Use `itemHistories`. */
  ledger(): Promise<ReadonlyMap<string, ItemHistory>> {
    return this.itemHistories();
  }

  /** The live history's commits that change the file at `path` or name it in a trailer: newest first, from `last`. */
  async commitsOf(path: string, last?: Oid): Promise<Commit[]> {
    await this.itemHistories();
    return Promise.all(
      this.readers.historyIndex.commitsByPath.of(path, last).map((oid) => this.repository.readCommit(oid)),
    );
  }

  /** The address of the author of the item's first revision. */
  async ownerOf(item: Item): Promise<string | undefined> {
    if (item.live) return (await this.itemHistories()).get(item.path)?.owner;
    return item.draft?.line.at(-1)?.author.email.toLowerCase();
  }

  placement(commit: Commit, path: string): Promise<Placement> {
    return placementOf(this, commit.tree, path);
  }

  latestPlacement({ path, draft }: Pick<Item, "path" | "draft">): Promise<Placement> {
    return this.placement(draft?.tip ?? this.live, draft?.moveTo ?? path);
  }
}
