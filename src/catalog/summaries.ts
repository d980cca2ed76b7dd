import { pace } from "../base/pace";
import type { Fields, Problem } from "../content/document";
import { MAX_CONTENT_BYTES, readDocument } from "../content/front-matter/read";
import { hashedNamesIn } from "../content/markdown/addresses";
import { linksIn, type Link } from "../content/markdown/links";
import type { Oid, Repository } from "../git/repository";
import type { Rules } from "../rules/model/rules";
import { CacheFile } from "./cache-file";

/** What lists and rules need of a file. It depends on the bytes alone, so the object id can key it. */
export interface Summary {
  readonly title?: string;
  readonly fields: Fields;
  readonly problems?: readonly Problem[];
  readonly links?: readonly Link[];
  /** The names that look like those of attached files, wherever in the text they stand. */
  readonly attached?: readonly string[];
  /** Its front matter is JavaScript. */
  readonly isProgram?: boolean;
}

export interface BlobAt {
  readonly path: string;
  readonly oid: Oid;
}

/** Raise it whenever the same bytes would give another summary. */
const VERSION = 4;
/** Reading a few files again costs less than writing the whole cache. */
const WORTH_WRITING = 0.01;

export class Summaries {
  /** How many files have been read rather than found in the cache. */
  filesRead = 0;
  private readonly known = new Map<string, Summary>();
  private readonly file: CacheFile<[string, Summary]>;
  private restored: Promise<void> | undefined;
  private unwritten = 0;

  constructor(private readonly repository: Repository) {
    this.file = new CacheFile(repository, "summaries", VERSION);
  }

  /** Only for a blob that `load` has been given. */
  get(blob: BlobAt): Summary {
    const summary = this.known.get(keyOf(blob));
    if (!summary) throw new Error(`${blob.path} has not been read.`);
    return summary;
  }

  async of(blob: BlobAt): Promise<Summary> {
    await this.load([blob]);
    return this.get(blob);
  }

  async load(blobs: readonly BlobAt[]): Promise<void> {
    const missing = blobs.filter((blob) => !this.known.has(keyOf(blob)));
    if (missing.length === 0) return;
    const oids = missing.map(({ oid }) => oid);
    let index = 0;
    for await (const { bytes, size } of this.repository.readBlobs(oids, MAX_CONTENT_BYTES)) {
      const blob = missing[index++];
      if (blob) this.known.set(keyOf(blob), bytes ? summarize(blob.path, bytes) : tooLarge(size));
      if (pace.due) await pace.rest();
    }
    this.filesRead += missing.length;
    this.unwritten += missing.length;
  }

  /** Takes in the cache on disk, which pays only before reading the whole site. */
  restore(): Promise<void> {
    return (this.restored ??= this.file.read().then((rows) => {
      for (const [key, summary] of rows) this.known.set(key, summary);
    }));
  }

  /** Writes the summaries that are still in use, if enough of them are new. */
  async persist(inUse: () => Iterable<BlobAt>): Promise<void> {
    if (this.unwritten <= this.known.size * WORTH_WRITING) return;
    this.unwritten = 0;
    const rows: [string, Summary][] = [];
    for (const blob of inUse()) {
      rows.push([keyOf(blob), this.get(blob)]);
      if (pace.due) await pace.rest();
    }
    await this.file.write(rows);
  }
}

/** The same bytes read differently as a YAML file and as Markdown. */
function keyOf({ path, oid }: BlobAt): string {
  return /\.ya?ml$/i.test(path) ? `${oid}y` : oid;
}

export function summarize(path: string, bytes: Uint8Array): Summary {
  const { title, fields, problems, body, isProgram } = readDocument(path, bytes);
  const found = linksIn(body).map(({ target, kind }) => ({ target, kind }));
  // Cloned, because a piece of a string keeps the whole of it in memory.
  const links = found.length > 0 ? structuredClone(found) : undefined;
  const names = hashedNamesIn(`${JSON.stringify(fields)}\n${body}`);
  const attached = names.length > 0 ? { attached: structuredClone(names) } : undefined;
  return {
    title,
    fields,
    problems: problems.length > 0 ? problems : undefined,
    links,
    ...attached,
    ...(isProgram && { isProgram }),
  };
}

const UNREAD_PROGRAM: Problem = {
  severity: "error",
  line: 1,
  message:
    'This front matter is a program, and Copydesk never runs one. Write it as YAML, TOML or JSON, or name the generator ("copydesk init --update").',
};

/** Where config.yml names no generator, a program has no fields: the history of such a site was judged without them. */
export function summaryUnder({ site }: Rules, summary: Summary): Summary {
  return summary.isProgram && !site ? { ...summary, fields: {}, problems: [UNREAD_PROGRAM] } : summary;
}

/** Whether its fields could be read. Those of a broken file are unknown, which is not the same as none. */
export function isReadable({ problems }: Summary): boolean {
  return !problems?.some(({ severity }) => severity === "error");
}

function tooLarge(size: number): Summary {
  const megabytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20)} MB`;
  const message = `The file has ${megabytes(size)}, and Copydesk reads up to ${megabytes(MAX_CONTENT_BYTES)}. Split it.`;
  return { fields: {}, problems: [{ severity: "error", line: 1, message }] };
}
