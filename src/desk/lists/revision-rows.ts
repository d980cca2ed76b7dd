import { pace } from "../../base/pace";
import { labelFor } from "../../base/phrases";
import type { Catalog } from "../../catalog/catalog";
import { typeOf } from "../../catalog/item-type";
import { isAnnotation, recordsOf } from "../../catalog/records";
import type { Snapshot } from "../../catalog/snapshot";
import type { CommitWithPaths, Identity, Oid } from "../../git/repository";
import { parseMessage } from "../../git/trailers";
import type { Rules } from "../../rules/model/rules";
import { unfoldPath } from "../../rules/paths/item-path";
import { foldText, nameFor, sectionsAndTerms } from "./row";
import { RowTable } from "./row-table";

interface Revision {
  readonly author: Identity & { readonly time: number };
  readonly message: string;
  /** Missing if it was made with plain git, when `drafted` tells. */
  readonly state: string | undefined;
  readonly drafted: boolean;
}

const kept = new WeakMap<Catalog, RevisionRows>();

export function revisionRowsOf(catalog: Catalog, rules: Rules): RevisionRows {
  const known = kept.get(catalog);
  if (known?.rules === rules) return known;
  known?.stop();
  const rows = new RevisionRows(catalog, rules);
  kept.set(catalog, rows);
  return rows;
}

/** A row for each revision of each item, from one pass over history and then from what was gained or lost. */
class RevisionRows {
  readonly table = new RowTable();
  readonly stop: () => void;
  private readonly byPath = new Map<string, Map<Oid, Revision>>();
  private readonly outdated = new Set<string>();
  private tips: readonly Oid[] = [];
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly catalog: Catalog,
    readonly rules: Rules,
  ) {
    this.stop = catalog.index.follow((before, after) => this.outdated.add((after ?? before)?.path ?? ""));
  }

  readHistory(snapshot: Snapshot): Promise<void> {
    const result = this.queue.then(() => this.catchUp(snapshot));
    this.queue = result.catch(() => undefined);
    return result;
  }

  private async catchUp({ repository, live, drafts }: Snapshot): Promise<void> {
    const draftTips = [...drafts.byPath.values()].map(({ tip }) => tip.oid);
    const tips = [live.oid, ...draftTips];
    if (tips.join() !== this.tips.join()) {
      // The old tips can't be read if git has cleared them away since.
      const lost = this.tips.length > 0 ? await repository.commitsBetween(this.tips, tips).catch(() => undefined) : [];
      if (lost?.length !== 0) this.forget(lost && new Set(lost.map(({ oid }) => oid)));
      const [onLive, drafted] = [new Set([live.oid]), new Set(draftTips)];
      for await (const change of repository.changesBetween(tips, lost ? this.tips : [])) {
        const { oid, parents } = change.commit;
        if (onLive.has(oid) && parents[0]) onLive.add(parents[0]);
        const inDraft = drafted.has(oid) && !onLive.has(oid);
        if (inDraft || recordsOf(change.commit).length > 0)
          for (const parent of parents.slice(inDraft ? 0 : 1)) drafted.add(parent);
        this.note(change, inDraft);
        if (pace.due) await pace.rest();
      }
      this.tips = tips;
    }
    for (const path of this.outdated) {
      this.outdated.delete(path);
      this.putRowsOf(path);
      if (pace.due) await pace.rest();
    }
  }

  private note({ commit, paths }: CommitWithPaths, drafted: boolean): void {
    const records = recordsOf(commit);
    const about =
      records.length > 0
        ? records.filter((record) => !isAnnotation(record)).map(({ item, state }) => ({ path: item, state }))
        : paths.map(unfoldPath).map(({ path, offlineState }) => ({ path, state: offlineState }));
    const message = parseMessage(commit.message).text;
    for (const { path, state } of about) {
      const revisions = this.byPath.get(path) ?? new Map<Oid, Revision>();
      this.byPath.set(path, revisions.set(commit.oid, { author: commit.author, message, state, drafted }));
      this.outdated.add(path);
    }
  }

  /** Without any named, all of them. */
  private forget(lost: ReadonlySet<Oid> | undefined): void {
    for (const [path, revisions] of this.byPath) {
      for (const oid of revisions.keys()) {
        if (lost && !lost.has(oid)) continue;
        revisions.delete(oid);
        this.table.remove(`${path}\0${oid}`);
      }
    }
  }

  private putRowsOf(path: string): void {
    const item = this.catalog.index.items.get(path);
    const type = item?.type ?? typeOf(this.rules, path);
    if (!type) return;
    const { states, initial, firstPublished } = type.workflow;
    const { sections, terms } = sectionsAndTerms(this.rules, item);
    const title = item?.title ?? path;
    for (const [oid, revision] of this.byPath.get(path) ?? []) {
      const author = revision.author.email.toLowerCase();
      const id = revision.state ?? (revision.drafted ? initial : firstPublished).id;
      this.table.put({
        key: `${path}\0${oid}`,
        path,
        item,
        title,
        type,
        state: states.get(id) ?? { id, label: labelFor(id), published: false, default: false },
        sections,
        terms,
        author,
        authorName: nameFor(this.rules, author, revision.author.name),
        authors: [author],
        time: revision.author.time,
        text: foldText(`${title} ${path} ${revision.message}`),
        revision: { oid, message: revision.message },
      });
    }
  }
}
