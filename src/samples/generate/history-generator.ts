import { counted } from "../../base/phrases";
import { messageFor, type ItemRecord } from "../../catalog/records";
import type { PlannedCommit } from "../../git/local/import-history";
import { refNameFor } from "../../git/ref-names";
import { Articles, mayBeArchived, type Article } from "./articles";
import { LIVE_BRANCH, type Account, type Newsroom } from "./newsroom";
import { Random } from "./random";

export interface Size {
  /** Every item, those that exist only as drafts included. */
  readonly items: number;
  readonly drafts: number;
  /** All that the live branch reaches. Open drafts have up to three more each. */
  readonly commits: number;
  readonly people: number;
  readonly seed: number;
}

const LIVE_REF = `refs/heads/${LIVE_BRANCH}`;
const DAY = 86_400;
/** The clock has no say, or the same seed would give other commits tomorrow. */
const BEGINNING = Date.UTC(2022, 0, 3, 9) / 1000;
const YEARS_OF_NEWS = 4 * 360 * DAY;
const DAYS_OF_DRAFTS = 14 * DAY;
const REASONS = ["Please name the source of the figures.", "The opening buries the news.", "Ask the other side too."];

type Files = PlannedCommit["files"];
type Deed = Omit<ItemRecord, "item"> & { by: Account; text: string; files?: Files };

/** A site's past, commit by commit: archives brought in with plain git, reviewed stories, and then open drafts. */
export class HistoryGenerator {
  private readonly random: Random;
  private readonly articles: Articles;
  private readonly owners: Account[] = [];
  private readonly versions = new Map<Article, number>();
  private readonly archived = new Set<Article>();
  private written = 0;
  private live = 0;
  private time = BEGINNING;
  private pause: number;

  constructor(
    private readonly size: Size,
    private readonly newsroom: Newsroom,
  ) {
    this.random = new Random(size.seed, "history");
    this.articles = new Articles(size.seed);
    this.pause = YEARS_OF_NEWS / size.commits;
  }

  *commits(): Iterable<PlannedCommit> {
    const { items, drafts, commits } = this.size;
    const unpublished = Math.floor(drafts / 2);
    yield this.onLive([], this.newsroom.admin, "Set up the site\n", this.newsroom.files());
    yield* this.past(items - unpublished, commits - 1);
    this.pause = DAYS_OF_DRAFTS / (2 * drafts + 1);
    yield* this.openDrafts(drafts - unpublished, unpublished);
  }

  private *past(items: number, commits: number): Iterable<PlannedCommit> {
    const stories = Math.floor(commits / 4);
    const newStories = Math.min(stories, Math.floor(items / 2));
    const singles = commits - 3 * stories;
    const imports = Math.min(items - newStories, Math.ceil(singles * 0.8));
    const share = (total: number, parts: number, context: number): number =>
      Math.ceil((total * (context + 1)) / parts) - Math.ceil((total * context) / parts);
    for (let context = 0, imported = 0, told = 0; context < singles; context++) {
      yield share(imports, singles, context)
        ? this.import(share(items - newStories, imports, imported++))
        : this.tend();
      if (!share(stories, singles, context)) continue;
      yield* this.story(share(newStories, stories, told++) ? this.begin() : this.anyPublished());
    }
  }

  private import(count: number): PlannedCommit {
    const owner = this.random.pick(this.newsroom.reporters);
    const batch = Array.from({ length: count }, (_, at) => this.begin(owner, (this.pause * at) / count));
    const { articles } = this;
    function* files(): Files {
      for (const article of batch) yield [article.path, articles.text(article, 0)];
    }
    for (const article of batch) this.versions.set(article, 0);
    return this.onLive([this.live], owner, `Bring in ${counted(count, "article")} from the old site\n`, files());
  }

  /** Archives an article, or corrects one with plain git. */
  private tend(): PlannedCommit {
    const old = this.articles.all[25 * this.archived.size + 24];
    const article = old && this.mayArchive(old) ? old : this.anyPublished();
    const by = this.random.pick(this.newsroom.reviewersOf(article.section));
    if (article !== old || !this.mayArchive(old)) {
      return this.onLive([this.live], by, `Correct: ${article.title}\n`, this.nextVersion(article));
    }
    this.archived.add(article);
    const { path, title } = article;
    const record = { item: path, fromState: "published", state: "archived", transition: "archive" };
    return this.onLive([this.live], by, messageFor(`Archived: ${title}`, [record]), [
      [path, undefined],
      [`.copydesk/offline/${path}.archived`, this.articles.text(article, this.versions.get(article) ?? 0)],
    ]);
  }

  /** Enough must stay published for each draft that will revise an article. */
  private mayArchive({ number }: Article): boolean {
    return mayBeArchived(number) && this.archived.size < this.size.items - this.size.drafts;
  }

  private *story(article: Article): Iterable<PlannedCommit> {
    const deeds = this.deeds(article);
    yield* this.line(article, deeds.slice(0, 2));
    const record = { item: article.path, fromState: "needs_review", state: "published", transition: "publish" };
    const message = messageFor(`Published: ${article.title}`, [record]);
    const by = this.random.pick(this.newsroom.reviewersOf(article.section));
    yield this.onLive([this.live, this.written - 1], by, message, deeds[0]?.files ?? []);
  }

  private *openDrafts(pending: number, unpublished: number): Iterable<PlannedCommit> {
    const published = this.articles.all.filter((article) => !this.archived.has(article));
    const linkable = this.articles.all.length;
    for (let number = 0; number < pending + unpublished; number++) {
      const revised = number % 2 === 0 ? published[Math.floor((published.length * number) / 2 / pending)] : undefined;
      const article = revised ?? this.begin();
      const deeds = this.deeds(article, linkable).slice(0, [2, 1, 3, 2, 1][number % 5]);
      yield* this.line(article, deeds, `refs/heads/drafts/${refNameFor(article.path)}`);
    }
  }

  /** Written, submitted and sent back. A caller takes as many of these steps as it wants. */
  private deeds(article: Article, linkable?: number): Deed[] {
    const { title, number, section } = article;
    const by = this.owners[number] ?? this.newsroom.admin;
    const first = this.versions.has(article) ? { fromState: "published" } : { fromState: "draft", change: "create" };
    const files = this.nextVersion(article, linkable);
    const back = { by: this.random.pick(this.newsroom.reviewersOf(section)), text: this.random.pick(REASONS) };
    return [
      { ...first, by, text: `Draft: ${title}`, state: "draft", transition: "save_draft", files },
      { by, text: `Needs review: ${title}`, fromState: "draft", state: "needs_review", transition: "submit" },
      { ...back, fromState: "needs_review", state: "draft", transition: "send_back" },
    ];
  }

  private *line({ path }: Article, deeds: readonly Deed[], ref?: string): Iterable<PlannedCommit> {
    for (const [at, { by, text, files = [], ...record }] of deeds.entries()) {
      const message = messageFor(text, [{ item: path, ...record }]);
      yield { ...this.commit([at === 0 ? this.live : this.written - 1], by, message, files), ref };
    }
  }

  private begin(owner = this.random.pick(this.newsroom.reporters), later = 0): Article {
    this.owners.push(owner);
    return this.articles.add(Math.floor(this.time + later));
  }

  private anyPublished(): Article {
    const article = this.random.pick(this.articles.all);
    return this.archived.has(article) ? this.anyPublished() : article;
  }

  private nextVersion(article: Article, linkable?: number): Files {
    const version = (this.versions.get(article) ?? -1) + 1;
    this.versions.set(article, version);
    return [[article.path, this.articles.text(article, version, linkable)]];
  }

  private onLive(parents: readonly number[], by: Account, message: string, files: Files): PlannedCommit {
    this.live = this.written;
    return { ...this.commit(parents, by, message, files), ref: LIVE_REF };
  }

  private commit(parents: readonly number[], { name, email }: Account, message: string, files: Files): PlannedCommit {
    this.written++;
    this.time += this.pause;
    return { parents, author: { name, email, time: Math.floor(this.time) }, message, files };
  }
}
