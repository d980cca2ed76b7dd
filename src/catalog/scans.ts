import { pace } from "../base/pace";
import { MAX_CONTENT_BYTES } from "../content/front-matter/read";
import { decodeText, isBinary } from "../content/text";
import type { Repository } from "../git/repository";
import type { Scan, Site } from "../site/model/site";
import { CacheFile } from "./cache-file";
import type { BlobAt, Summaries } from "./summaries";

/** Raise it whenever the same text and syntax would give another scan. */
const VERSION = 1;
/** Parsing this many files again costs less than reading or writing the whole cache. */
const WORTH_CACHING = 50;
const NOTHING: Scan = { pointers: [] };

/** The pointers in files, by object id. Lists don't need them, so a file is parsed only when something asks. */
export class Scans {
  private readonly known = new Map<string, Scan>();
  private readonly file: CacheFile<[string, Scan]>;
  private restored: Promise<void> | undefined;

  constructor(private readonly repository: Repository) {
    this.file = new CacheFile(repository, "pointers", VERSION);
  }

  /** Missing until `load` has been given the blob. */
  get(site: Site, blob: BlobAt): Scan | undefined {
    const key = keyOf(site, blob);
    return key === undefined ? NOTHING : this.known.get(key);
  }

  async load(site: Site, blobs: readonly BlobAt[]): Promise<void> {
    let missing = blobs.filter((blob) => !this.get(site, blob));
    if (missing.length >= WORTH_CACHING) {
      await (this.restored ??= this.file.read().then((rows) => rows.forEach((row) => this.known.set(...row))));
      missing = missing.filter((blob) => !this.get(site, blob));
    }
    let index = 0;
    for await (const { bytes } of this.repository.readBlobs(
      missing.map(({ oid }) => oid),
      MAX_CONTENT_BYTES,
    )) {
      const blob = missing[index++];
      // Cloned, because a piece of a string keeps the whole of it in memory.
      if (blob) this.known.set(keyOf(site, blob) ?? "", structuredClone(scanOf(site, blob.path, bytes)));
      if (pace.due) await pace.rest();
    }
    if (missing.length >= WORTH_CACHING) await this.file.write([...this.known]);
  }
}

const shared = new WeakMap<Summaries, Scans>();

/** A site shares them with its sandboxes, as it does its summaries. */
export function scansOf(repository: Repository, summaries: Summaries): Scans {
  const scans = shared.get(summaries) ?? new Scans(repository);
  shared.set(summaries, scans);
  return scans;
}

export function scanOf(site: Site, path: string, bytes: Uint8Array | undefined): Scan {
  const readable = bytes && site.syntaxOf(path) !== undefined && !isBinary(bytes);
  return readable ? site.scan(path, decodeText(bytes).text) : NOTHING;
}

function keyOf(site: Site, { path, oid }: BlobAt): string | undefined {
  const syntax = site.syntaxOf(path);
  return syntax === undefined ? undefined : `${oid} ${path.slice(path.lastIndexOf(".") + 1)} ${syntax}`;
}
