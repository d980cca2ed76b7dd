import type { Oid } from "../git/repository";
import type { ContentType } from "../rules/model/rules";
import { takeDownState, type State } from "../rules/model/workflow";
import { folderOf, nameOf } from "../rules/paths/item-path";
import type { Site } from "../site/model/site";
import type { Draft, Drafts } from "./drafts";
import type { ItemHistory } from "./history-index";
import { draftFlags, type Item, type Version } from "./item";
import type { LiveSite, Located, StoredFile } from "./locate";
import { componentsOf, entriesOf, NO_COMPONENTS, type EntryFinder } from "./parts";
import { problemsOfVersion } from "./problems";
import type { SiteReader } from "./site-reader";
import { summaryUnder, type BlobAt } from "./summaries";
import { withVisibility } from "./visibility";

/** All that items are made from. */
export interface ItemSource extends LiveSite {
  readonly drafts: Drafts;
  readonly unsent: ReadonlySet<string>;
  readonly proposed: ReadonlySet<string>;
  /** Missing unless config.yml names the generator. */
  readonly siteReader?: SiteReader | undefined;
  itemHistories(): Promise<ReadonlyMap<string, ItemHistory>>;
}

type Content = Pick<Version, "summary" | "components" | "page">;

/** The items at these places, in order, with a gap where there is none. */
export async function loadItems(source: ItemSource, places: readonly Located[]): Promise<(Item | undefined)[]> {
  const { rules, repository, summaries, live, drafts } = source;
  await summaries.load(places.flatMap(({ path, stored }) => blobsOf(path, stored, drafts.byPath.get(path))));
  const histories = places.some(({ type }) => hasSeveralPublishedStates(type))
    ? await source.itemHistories()
    : undefined;
  const site = await source.siteReader?.siteAt(live.tree);
  const items: (Item | undefined)[] = [];
  for (const place of places) {
    const { path, type, stored } = place;
    const draft = drafts.byPath.get(path);
    const plain = (oid: Oid): Content => ({
      summary: summaryUnder(rules, summaries.get({ path, oid })),
      components: NO_COMPONENTS,
    });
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
    if (site) {
      kept &&= { ...kept, page: await site.describe(path, kept.summary.fields) };
      drafted &&= { ...drafted, page: await site.describe(path, drafted.summary.fields) };
    }
    const onLive =
      stored && kept && version(stored.entry.oid, liveState(site, place, kept, histories?.get(path)), kept);
    items.push(itemOf(source, place, onLive, drafted));
  }
  return items;
}

function version(blob: Oid, state: State, { summary, components, page }: Content): Version {
  return { blob, state, fields: summary.fields, summary, components, page };
}

function itemOf(
  { rules, drafts, unsent, proposed, live: liveCommit }: ItemSource,
  { path, type }: Located,
  live: Version | undefined,
  drafted: Content | undefined,
): Item | undefined {
  const draft = drafts.byPath.get(path);
  const claimed = draft?.claimedState === undefined ? undefined : type.workflow.states.get(draft.claimedState);
  // Only the live branch can hold a default state, whatever a draft's trailer says.
  const state = draft ? (claimed && !claimed.default ? claimed : type.workflow.initial) : live?.state;
  if (!state) return undefined;
  const latest = draft ? (draft.blob && drafted ? version(draft.blob, state, drafted) : undefined) : live;
  const published = live?.state.published ?? false;
  const item: Item = {
    path,
    type,
    title: (latest ?? live)?.summary.title ?? titleFromPath(path),
    state,
    published,
    pending: published && draft !== undefined,
    unsent: unsent.has(path),
    proposed: proposed.has(path),
    live,
    latest,
    draft,
    problems: latest ? problemsOfVersion(rules, { path, type, summary: latest.summary }, latest.components) : [],
    seen: draft?.tip.oid ?? liveCommit.oid,
  };
  return withVisibility(item, (published ? live : (latest ?? live))?.page);
}

function liveState(
  site: Site | undefined,
  { path, type: { workflow }, stored }: Located,
  { summary }: Content,
  history: ItemHistory | undefined,
): State {
  if (stored?.offlineState !== undefined) {
    const state = workflow.states.get(stored.offlineState);
    return state && !state.published ? state : takeDownState(workflow);
  }
  if (draftFlags(site, path, summary.fields).length > 0) return workflow.initial;
  const recorded = history?.state === undefined ? undefined : workflow.states.get(history.state);
  return recorded?.published ? recorded : workflow.firstPublished;
}

function titleFromPath(path: string): string {
  const stem = nameOf(path).replace(/\.[^.]+$/, "");
  return /^_?index$/i.test(stem) ? nameOf(folderOf(path)) || stem : stem;
}

function blobsOf(path: string, stored: StoredFile | undefined, draft: Draft | undefined): BlobAt[] {
  return [stored?.entry.oid, draft?.blob].flatMap((oid) => (oid ? [{ path, oid }] : []));
}

/** With one published state, a file's place tells its state. With several, only history does. */
function hasSeveralPublishedStates({ workflow }: ContentType): boolean {
  for (const state of workflow.states.values()) if (state.published && state !== workflow.firstPublished) return true;
  return false;
}
