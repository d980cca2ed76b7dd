import type { Commit } from "../git/repository";
import type { Rules } from "../rules/model/rules";
import { DraftReader } from "./drafts";
import { HistoryIndex } from "./history-index";
import type { Item } from "./item";
import { ItemIndex } from "./item-index";
import { SiteReader } from "./site-reader";
import { Snapshot, type Readers } from "./snapshot";
import { UsageIndex } from "./usage-index";

/** The items as rules other than the live ones would have them. It takes a reading of its own. */
export async function itemsUnder(
  { repository, summaries }: Pick<Readers, "repository" | "summaries">,
  rules: Rules,
  ref: string,
  live: Commit,
): Promise<Item[]> {
  const refs = await repository.listRefs(`refs/heads/${rules.draftPrefix}`);
  const drafts = await new DraftReader(repository).read(rules, live.oid, refs);
  const index = new ItemIndex<Snapshot>(summaries);
  const readers: Readers = {
    repository,
    summaries,
    historyIndex: new HistoryIndex(repository),
    siteReader: rules.site && new SiteReader(repository, summaries, rules, rules.site),
    index: async () => index,
    usage: async () => new UsageIndex(index),
  };
  await index.update(new Snapshot(readers, ref, live, rules, drafts));
  return [...index.items.values()];
}
