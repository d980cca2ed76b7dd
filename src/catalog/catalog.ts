import { CopydeskError } from "../base/errors";
import type { Repository } from "../git/repository";
import type { Rules } from "../rules/model/rules";
import { DraftReader, type StrayBranch } from "./drafts";
import { HistoryIndex } from "./history-index";
import { ItemIndex, type Progress } from "./item-index";
import { findLiveBranch, RulesReader } from "./live-rules";
import { proposedPaths } from "./proposed";
import { SiteReader } from "./site-reader";
import { Snapshot } from "./snapshot";
import { Summaries } from "./summaries";
import { UnsentReader } from "./unsent";
import { UsageIndex } from "./usage-index";

/** Reads a repository as a site, and remembers what it has read by object id. */
export class Catalog {
  readonly summaries: Summaries;
  readonly index: ItemIndex<Snapshot>;
  readonly rules: RulesReader;
  private readonly historyIndex: HistoryIndex;
  private readonly drafts: DraftReader;
  private readonly unsent: UnsentReader;
  private siteReader: SiteReader | undefined;
  private usage: UsageIndex | undefined;
  private liveRef: string | undefined;
  private indexing: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly repository: Repository,
    summaries = new Summaries(repository),
  ) {
    this.summaries = summaries;
    this.unsent = new UnsentReader(repository);
    this.index = new ItemIndex(this.summaries);
    this.historyIndex = new HistoryIndex(repository);
    this.rules = new RulesReader(repository);
    this.drafts = new DraftReader(repository);
  }

  /** The site as it is now. The cost does not grow with the number of items. */
  async snapshot(): Promise<Snapshot> {
    const remembered = this.liveRef;
    this.liveRef = undefined;
    const snapshot = remembered ? await this.snapshotOf(remembered).catch(() => undefined) : undefined;
    const current = snapshot ?? (await this.snapshotOf(await findLiveBranch(this.repository)));
    if (!current) throw new CopydeskError("stale", "The live branch changed while it was being read. Try again.");
    this.liveRef = current.liveRef;
    return current;
  }

  /** Brings `index` up to date, and gives the snapshot that it now shows. */
  refresh(progress?: Progress): Promise<Snapshot> {
    const result = this.indexing.then(async () => {
      const snapshot = await this.snapshot();
      await this.index.update(snapshot, progress);
      return snapshot;
    });
    this.indexing = result.catch(() => undefined);
    return result;
  }

  private siteReaderFor(rules: Rules): SiteReader | undefined {
    const { repository, summaries } = this;
    if (this.siteReader?.rules !== rules) {
      this.siteReader = rules.site && new SiteReader(repository, summaries, rules, rules.site);
    }
    return this.siteReader;
  }

  /** Undefined if the branch is not the live one any more. */
  private async snapshotOf(liveRef: string): Promise<Snapshot | undefined> {
    const { repository, summaries, historyIndex } = this;
    const tip = await repository.readRef(liveRef);
    if (!tip) return undefined;
    const live = await repository.readCommit(tip);
    const rules = await this.rules.at(live.tree);
    if (liveRef !== `refs/heads/${rules.liveBranch}`) return undefined;
    const damaged: StrayBranch[] = [];
    const refs = await repository.listRefs(`refs/heads/${rules.draftPrefix}`, (ref, reason) =>
      damaged.push({ ref, reason, damaged: true }),
    );
    // A publish between the two reads would show neither the draft nor its text on the live branch.
    if ((await repository.readRef(liveRef)) !== tip) return this.snapshotOf(liveRef);
    const drafts = await this.drafts.read(rules, tip, refs, damaged);
    const index = (): Promise<ItemIndex<Snapshot>> => this.refresh().then(() => this.index);
    const usage = async (): Promise<UsageIndex> => {
      const present = await this.refresh();
      return (this.usage ??= new UsageIndex(this.index)).catchUp(present);
    };
    return new Snapshot(
      { repository, summaries, historyIndex, index, usage, siteReader: this.siteReaderFor(rules) },
      liveRef,
      live,
      rules,
      drafts,
      await this.unsent.read(liveRef, tip),
      rules.publishing === "pull-request" ? await proposedPaths(repository, tip) : undefined,
    );
  }
}
