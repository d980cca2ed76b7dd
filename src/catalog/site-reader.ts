import { pace } from "../base/pace";
import type { Fields } from "../content/document";
import { isDocument } from "../content/front-matter/read";
import { isFile, type Difference, type Entry, type Oid, type Repository } from "../git/repository";
import type { Rules } from "../rules/model/rules";
import { CONFIG_FOLDER, folderOf, offlinePath, unfoldPath } from "../rules/paths/item-path";
import { isInside } from "../site/common/paths";
import { GENERATORS } from "../site/generators";
import type { Site } from "../site/model/site";
import { fileTypeOf } from "./item-type";
import { findStored } from "./locate";
import { scansOf, type Scans } from "./scans";
import { SiteMap, type MappedFile } from "./site-map";
import { pointersOf } from "./site-pointers";
import { siteTreeOf } from "./site-tree";
import type { Summaries, Summary } from "./summaries";

/** A file as a tree has it, under its own path. */
export interface TreeFile {
  readonly path: string;
  readonly stored: string;
  readonly oid: Oid;
}

/** With more differences than this, a map stands by itself and becomes the base of later ones. */
const MOST_DIFFERENCES = 1000;
const TREES_KEPT = 8;
const NO_SUMMARY: Summary = { fields: {} };

/** Reads any tree of the repository as its generator would, under one set of rules. */
export class SiteReader {
  readonly scans: Scans;
  private readonly sites = new Map<Oid, Promise<Site>>();
  private readonly maps = new Map<Oid, Promise<SiteMap>>();
  private base: { tree: Oid; map: SiteMap } | undefined;

  constructor(
    private readonly repository: Repository,
    private readonly summaries: Summaries,
    readonly rules: Rules,
    private readonly settings: NonNullable<Rules["site"]>,
  ) {
    this.scans = scansOf(repository, summaries);
  }

  /** Reads only the site's settings. */
  siteAt(tree: Oid): Promise<Site> {
    const { generator, root } = this.settings;
    return recent(this.sites, tree, () =>
      GENERATORS[generator].open(siteTreeOf(this.repository, this.summaries, tree), root),
    );
  }

  /** The first one reads the whole site. Later ones cost by what differs. */
  mapAt(tree: Oid): Promise<SiteMap> {
    return recent(this.maps, tree, async () => {
      const { base } = this;
      const site = await this.siteAt(tree);
      const paths = base && (await this.pathsBetween(base.tree, tree));
      if (base && paths && paths.length <= MOST_DIFFERENCES)
        return SiteMap.of(site, await this.filesAt(tree, paths), base.map);
      const map = await SiteMap.of(site, await this.read(tree, await this.listAll(tree, "")));
      this.base = { tree, map };
      return map;
    });
  }

  /** Undefined for a path at which the tree has no file, online or offline. */
  async filesAt(tree: Oid, paths: readonly string[]): Promise<Map<string, MappedFile | undefined>> {
    const found: TreeFile[] = [];
    for (const path of paths) {
      const stored = await findStored(this.repository, tree, path);
      if (stored)
        found.push({
          path,
          stored: stored.offlineState === undefined ? path : offlinePath(path, stored.offlineState),
          oid: stored.entry.oid,
        });
    }
    const files = await this.read(tree, found);
    return new Map(paths.map((path) => [path, files.get(path)]));
  }

  /** The files that differ between two trees, and those that the generator may treat differently because of them. */
  async pathsBetween(before: Oid, after: Oid): Promise<string[]> {
    const differences = await this.repository.diffTrees(before, after);
    const paths = differences.map(({ path }) => unfoldPath(path).path).filter(isOfSite);
    for (const folder of await this.reachOf(before, after, differences)) {
      for (const { path } of await this.listAll(after, folder)) paths.push(path);
    }
    return [...new Set(paths)].sort();
  }

  /** The folders whose files may be described differently after these changes. */
  async reachOf(before: Oid, after: Oid, differences: readonly Difference[]): Promise<string[]> {
    const folders = new Set<string>();
    const note = async (site: Site, path: string, entry: Entry | undefined): Promise<void> => {
      const folder = entry && site.reachOf(path, await this.fieldsOf(path, entry));
      if (folder !== undefined) folders.add(folder);
    };
    const [then, now] = [await this.siteAt(before), await this.siteAt(after)];
    for (const difference of differences) {
      if (folders.has("")) break;
      await note(then, difference.path, difference.before);
      await note(now, difference.path, difference.after);
    }
    return [...folders].filter((folder) => ![...folders].some((other) => other !== folder && isInside(folder, other)));
  }

  private async fieldsOf(path: string, entry: Entry): Promise<Fields> {
    return isFile(entry) && isDocument(path) ? (await this.summaries.of({ path, oid: entry.oid })).fields : {};
  }

  /** A file at its own path wins over one that is kept offline for it. */
  private async listAll(tree: Oid, folder: string): Promise<TreeFile[]> {
    const files = new Map<string, TreeFile>();
    for (const start of folder === "" ? [""] : [folder, folderOf(offlinePath(`${folder}/`, ""))]) {
      for (const [stored, entry] of await this.repository.listFiles(tree, start)) {
        const { path } = unfoldPath(stored);
        if (isFile(entry) && isOfSite(path) && (stored === path || !files.has(path)))
          files.set(path, { path, stored, oid: entry.oid });
      }
    }
    return [...files.values()];
  }

  private async read(tree: Oid, found: readonly TreeFile[]): Promise<Map<string, MappedFile>> {
    const { summaries, scans, rules } = this;
    const site = await this.siteAt(tree);
    if (found.length > MOST_DIFFERENCES) await summaries.restore();
    await summaries.load(found.filter(({ path }) => isDocument(path)));
    await scans.load(site, found);
    const files = new Map<string, MappedFile>();
    for (const each of found) {
      const { path, stored, oid } = each;
      const summary = isDocument(path) ? summaries.get(each) : NO_SUMMARY;
      const scan = scans.get(site, each) ?? { pointers: [] };
      const pointers = pointersOf(path, fileTypeOf(rules, path), summary, scan);
      files.set(path, {
        file: await site.describe(path, summary.fields),
        stored,
        oid,
        pointers,
        problems: scan.problems,
      });
      if (pace.due) await pace.rest();
    }
    return files;
  }
}

function isOfSite(path: string): boolean {
  return !isInside(path, CONFIG_FOLDER);
}

/** Remembers the last few trees, and no failure. */
function recent<T>(known: Map<Oid, Promise<T>>, tree: Oid, read: () => Promise<T>): Promise<T> {
  const result = known.get(tree) ?? read();
  known.delete(tree);
  known.set(tree, result);
  for (const oldest of known.keys()) if (known.size > TREES_KEPT) known.delete(oldest);
  result.catch(() => known.delete(tree));
  return result;
}
