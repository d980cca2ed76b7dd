import { pace } from "../base/pace";
import { isDocument } from "../content/front-matter/read";
import type { Commit, CommitWithPaths, Oid, Repository } from "../git/repository";
import { unfoldPath } from "../rules/paths/item-path";
import { CacheFile } from "./cache-file";
import { CommitsByPath } from "./commits-by-path";
import { findStored } from "./locate";
import { isAnnotation, recordsOf, type ItemRecord } from "./records";

/** What the live branch's history says of one item. Addresses are in lower case. */
export interface ItemHistory {
  readonly owner: string;
  /** Everyone who has changed its text. */
  readonly authors: readonly string[];
  readonly lastAuthor: string;
  /** When its newest revision was made, in seconds since the epoch. */
  readonly time: number;
  /** The state that it last entered on the live branch. */
  readonly state?: string;
}

const VERSION = 4;
/** Walking this many commits again costs less than writing the whole cache. */
const WORTH_WRITING = 50;

/** Owners, authors, recorded states and commits of all items, from one pass over history and then from new commits only. */
export class HistoryIndex {
  commitsByPath = new CommitsByPath();
  private entries = new Map<string, ItemHistory>();
  private tip: Oid | undefined;
  private unwritten = 0;
  private queue: Promise<unknown> = Promise.resolve();
  private readonly file: CacheFile<[Oid] | [string, ItemHistory | string]>;

  constructor(private readonly repository: Repository) {
    this.file = new CacheFile(repository, "ledger", VERSION);
  }

  at(live: Oid): Promise<ReadonlyMap<string, ItemHistory>> {
    const result = this.queue.then(() => this.advance(live));
    this.queue = result.catch(() => (this.tip = undefined));
    return result;
  }

  private async advance(live: Oid): Promise<ReadonlyMap<string, ItemHistory>> {
    if (!this.tip) await this.restore();
    if (this.tip === live) return this.entries;
    if (!(await this.leadsTo(live)))
      [this.tip, this.entries, this.commitsByPath] = [undefined, new Map(), new CommitsByPath()];

    const arrived: CommitWithPaths[] = [];
    const onLive = new Set([live]);
    for await (const change of this.repository.changesBetween([live], this.tip ? [this.tip] : [])) {
      const { oid, parents } = change.commit;
      if (onLive.has(oid) && parents[0]) onLive.add(parents[0]);
      arrived.push(change);
    }
    const neverLive = new Set<string>();
    for (const { commit, paths } of arrived.reverse()) {
      const live = onLive.has(commit.oid);
      const records = recordsOf(commit);
      this.commitsByPath.note({ commit, paths }, records);
      const [drafted] = live ? [] : records;
      if (drafted?.change === "create") await this.forgetPredecessor(commit, drafted.item);
      if (drafted) this.noteRename(drafted, paths, neverLive);
      // A draft's edits count for its item, also while a pending move keeps the file at another path.
      for (const stored of drafted && paths.length > 0 ? [drafted.item] : paths) {
        const { path } = unfoldPath(stored);
        if (live) neverLive.delete(path);
        else if (!this.entries.has(path)) neverLive.add(path);
        this.noteEdit(commit, path);
        if (pace.due) await pace.rest();
      }
      if (!live) continue;
      this.notePublication(commit, records);
      for (const { item } of records) neverLive.delete(item);
    }
    this.unwritten += this.tip ? arrived.length : Infinity;
    this.tip = live;
    if (this.unwritten >= WORTH_WRITING) {
      this.unwritten = 0;
      await this.file.write([[live], ...this.entries, ...this.commitsByPath.byPath]);
    }
    return this.entries;
  }

  private async restore(): Promise<void> {
    [this.entries, this.commitsByPath] = [new Map(), new CommitsByPath()];
    for (const row of await this.file.read()) {
      if (pace.due) await pace.rest();
      if (row.length === 1) this.tip = row[0];
      else if (typeof row[1] === "string") this.commitsByPath.byPath.set(row[0], row[1]);
      else this.entries.set(row[0], row[1]);
    }
  }

  /** False when the live branch was rewritten, and what was learnt from it may no longer be true. */
  private async leadsTo(live: Oid): Promise<boolean> {
    if (!this.tip) return false;
    return this.repository.commitsBetween([this.tip], [live]).then(
      (lost) => lost.length === 0,
      () => false,
    );
  }

  /** An item that plain git removed or renamed gives its owner no claim on a new one at its path. */
  private async forgetPredecessor({ parents: [parent] }: Commit, path: string): Promise<void> {
    if (!parent || !this.entries.has(path)) return;
    const { tree } = await this.repository.readCommit(parent);
    if (!(await findStored(this.repository, tree, path))) this.entries.delete(path);
  }

  private noteEdit({ author }: Commit, path: string): void {
    if (!isDocument(path)) return;
    const email = author.email.toLowerCase();
    const before = this.entries.get(path);
    const authors = before?.authors.includes(email) ? before.authors : [...(before?.authors ?? []), email];
    this.entries.set(path, { ...before, owner: before?.owner ?? email, authors, lastAuthor: email, time: author.time });
  }

  /** A draft's trailers can't take an item from its owner. They only carry a new item through a change of name. */
  private noteRename({ item, movedFrom }: ItemRecord, paths: readonly string[], neverLive: Set<string>): void {
    if (movedFrom === undefined || !paths.includes(movedFrom) || this.entries.has(item)) return;
    const entry = this.entries.get(movedFrom);
    if (!entry || !neverLive.delete(movedFrom)) return;
    this.entries.delete(movedFrom);
    this.entries.set(item, entry);
    neverLive.add(item);
  }

  private notePublication(commit: Commit, records: readonly ItemRecord[]): void {
    const { email, time } = commit.author;
    for (const { item, state, change, movedFrom = item } of records.filter((record) => !isAnnotation(record))) {
      const entry = this.entries.get(movedFrom);
      this.entries.delete(movedFrom);
      if (entry && change !== "delete")
        this.entries.set(item, { ...entry, lastAuthor: email.toLowerCase(), time, state });
    }
  }
}
