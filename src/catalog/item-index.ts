import { readAhead } from "../base/batches";
import { pace } from "../base/pace";
import { isFile } from "../git/repository";
import { unfoldPath } from "../rules/paths/item-path";
import { isInside } from "../site/common/paths";
import { versionsOf, type Item } from "./item";
import { ItemListeners, type ItemListener } from "./item-listeners";
import { typeOf } from "./item-type";
import { loadItems, type ItemSource } from "./load";
import { locate, type Located } from "./locate";
import { PathTable } from "./path-table";
import { recordsOf } from "./records";
import type { BlobAt, Summaries } from "./summaries";

/** Called as a first reading goes on, when the index already holds `done` items. */
export type Progress = (done: number, total: number) => void;

const BATCH = 250;

/** Every item of the site. After the first reading, an update costs by what changed. */
export class ItemIndex<Source extends ItemSource = ItemSource> {
  private readonly byPath = new Map<string, Item>();
  readonly listeners = new ItemListeners(this.byPath);
  /** By the components that they name, whether or not those exist. */
  private readonly hosts = new PathTable();
  private at: Source | undefined;

  constructor(private readonly summaries: Summaries) {}

  /** @deprecated Use `listeners`. */
  get followers(): ItemListeners {
    return this.listeners;
  }

  get items(): ReadonlyMap<string, Item> {
    return this.byPath;
  }

  /** The snapshot that the items are of. Missing during an update. */
  get moment(): Source | undefined {
    return this.at;
  }

  /** The items that name a component, on the live branch or in a draft. More than one is a fault. */
  hostsOf(component: string): Item[] {
    return [...this.hosts.get(component)].sort().flatMap((path) => this.byPath.get(path) ?? []);
  }

  /** For a listener that does next to nothing. It hears of all present items before this returns. */
  follow(listener: ItemListener): () => void {
    return this.listeners.add(listener, false);
  }

  /** On a large site it has heard of the present items only after `listeners.caughtUp`. */
  followGradually(listener: ItemListener): () => void {
    return this.listeners.add(listener, true);
  }

  /** Not to be called again before it has finished. */
  async update(next: Source, progress?: Progress): Promise<void> {
    const before = this.at;
    // An update that fails halfway leaves a mixture, so the one after it reads everything.
    this.at = undefined;
    const changed = before?.rules === next.rules ? await this.pathsChanged(before, next) : undefined;
    const whole = changed === undefined;
    const places = changed ? await locateEach(next, changed) : await this.locateAll(next);
    let done = 0;
    // Git unpacks the next files while these are parsed.
    for await (const [batch, items] of readAhead(places, BATCH, (batch) => loadItems(next, batch))) {
      batch.forEach(({ path }, index) => this.put(path, items[index]));
      done += batch.length;
      if (whole) progress?.(done, places.length);
      if (pace.due) await pace.rest();
    }
    this.at = next;
    await this.summaries.persist(() => this.blobsInUse());
  }

  private put(path: string, item: Item | undefined): void {
    const before = this.byPath.get(path);
    for (const component of componentsNamedBy(before)) this.hosts.remove(component, path);
    for (const component of componentsNamedBy(item)) this.hosts.add(component, path);
    if (item) this.byPath.set(path, item);
    else this.byPath.delete(path);
    this.listeners.tell(path, before, item);
  }

  /** Undefined if the generator's own settings have changed, which may concern every item. */
  private async pathsChanged(before: ItemSource, next: ItemSource): Promise<Set<string> | undefined> {
    const differences = await next.repository.diffTrees(before.live.tree, next.live.tree);
    const folders = (await next.siteReader?.reachOf(before.live.tree, next.live.tree, differences)) ?? [];
    if (folders.includes("")) return undefined;
    const paths = await pathsRecorded(before, next);
    for (const { path } of differences) {
      const own = unfoldPath(path).path;
      for (const each of [own, ...this.hosts.get(own)]) paths.add(each);
    }
    for (const folder of folders) for (const path of this.byPath.keys()) if (isInside(path, folder)) paths.add(path);
    return paths;
  }

  /** Drafts come first, since they are what people wait to see. */
  private async locateAll({ repository, live, rules, drafts }: ItemSource): Promise<Located[]> {
    const [files] = await Promise.all([repository.listFiles(live.tree), this.summaries.restore()]);
    const places = new Map<string, Located>();
    for (const path of drafts.byPath.keys()) {
      const type = typeOf(rules, path);
      if (type) places.set(path, { path, type, stored: undefined });
    }
    for (const [at, entry] of files) {
      const { path, offlineState } = unfoldPath(at);
      const shadowed = at !== path && (files.has(path) || places.get(path)?.stored !== undefined);
      const type = isFile(entry) && !shadowed ? typeOf(rules, path) : undefined;
      if (type) places.set(path, { path, type, stored: { entry, offlineState } });
      if (pace.due) await pace.rest();
    }
    for (const path of this.byPath.keys()) if (!places.has(path)) this.put(path, undefined);
    return [...places.values()];
  }

  private *blobsInUse(): Iterable<BlobAt> {
    for (const item of this.byPath.values()) {
      for (const { blob, components } of versionsOf(item)) {
        yield { path: item.path, oid: blob };
        for (const { path, entry } of components.found) yield { path, oid: entry.oid };
      }
    }
  }
}

function componentsNamedBy(item: Item | undefined): string[] {
  if (!item?.type.hasReferences) return [];
  return versionsOf(item).flatMap(({ components: { found, missing } }) => [
    ...found.map(({ path }) => path),
    ...missing,
  ]);
}

/** The items whose state or draft differs, which no file has to show. */
async function pathsRecorded(before: ItemSource, next: ItemSource): Promise<Set<string>> {
  const paths = new Set<string>();
  if (before.live.oid !== next.live.oid) {
    const { repository } = next;
    // A step from one published state to another changes no file, and a reset can take one back.
    const gained = await repository.commitsBetween([next.live.oid], [before.live.oid]);
    const grew = gained.some(({ parents }) => parents.includes(before.live.oid));
    const lost = grew ? [] : await repository.commitsBetween([before.live.oid], [next.live.oid]);
    for (const commit of [...gained, ...lost]) {
      for (const { item } of recordsOf(commit)) paths.add(item);
    }
  }
  for (const path of [...before.proposed, ...next.proposed])
    if (before.proposed.has(path) !== next.proposed.has(path)) paths.add(path);
  for (const path of [...before.unsent, ...next.unsent])
    if (before.unsent.has(path) !== next.unsent.has(path)) paths.add(path);
  for (const [path, draft] of next.drafts.byPath) if (before.drafts.byPath.get(path) !== draft) paths.add(path);
  for (const path of before.drafts.byPath.keys()) if (!next.drafts.byPath.has(path)) paths.add(path);
  return paths;
}

async function locateEach(next: ItemSource, paths: Iterable<string>): Promise<Located[]> {
  const places: Located[] = [];
  for (const path of paths) {
    const place = await locate(next, path);
    if (place) places.push(place);
  }
  return places;
}
