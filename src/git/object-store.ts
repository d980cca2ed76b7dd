import { createHash } from "node:crypto";
import { join } from "node:path";
import { readAhead } from "../base/batches";
import { CopydeskError } from "../base/errors";
import { restIfDue } from "../base/pace";
import { formatCommit, parseCommit } from "./commit-object";
import { ParsedFileCache } from "./disk";
import type { PackReader, StoredObject } from "./engine";
import { readLoose, writeLoose } from "./loose-objects";
import type { Commit, NewCommit, Oid } from "./repository";
import { TreeObject } from "./tree-object";

const CACHE_BYTES = 24 * 1024 * 1024;
const BATCH = 128;

type Content = Omit<StoredObject, "type"> & { readonly oid: Oid };

/** Keeps what was used lately: when the young half is full, the old half is dropped. */
class Recent<T> {
  private young = new Map<Oid, T>();
  private old = new Map<Oid, T>();
  private weight = 0;

  constructor(private readonly weigh: (value: T) => number) {}

  get(oid: Oid): T | undefined {
    const value = this.young.get(oid);
    if (value) return value;
    const aged = this.old.get(oid);
    return aged && this.keep(oid, aged);
  }

  keep(oid: Oid, value: T): T {
    if (this.weight > CACHE_BYTES / 2) [this.old, this.young, this.weight] = [this.young, new Map(), 0];
    this.weight += this.weigh(value);
    this.young.set(oid, value);
    return value;
  }
}

/** The object database, with parsed trees and commits cached. */
export class ObjectStore {
  readonly emptyTree: TreeObject;
  private readonly oidBytes: number;
  private readonly trees = new Recent<TreeObject>((tree) => 400 + tree.bytes.length + tree.length * 8);
  private readonly commits = new Recent<Commit>((commit) => 800 + commit.message.length);
  private readonly shallow = new ParsedFileCache((text) => new Set(text.split("\n")));
  private readonly shallowFile: string;
  private readonly emptyTreeOid: Oid;

  constructor(
    commonDir: string,
    private readonly algorithm: "sha1" | "sha256",
    private readonly packs: PackReader,
    private readonly folder = join(commonDir, "objects"),
  ) {
    this.shallowFile = join(commonDir, "shallow");
    this.oidBytes = algorithm === "sha1" ? 20 : 32;
    this.emptyTree = new TreeObject(Buffer.alloc(0), this.oidBytes);
    this.emptyTreeOid = this.hash("tree", this.emptyTree.bytes);
  }

  isOid(text: string): boolean {
    return text.length === this.oidBytes * 2 && /^[0-9a-f]+$/.test(text);
  }

  checkOid(text: string): void {
    if (!this.isOid(text)) throw notFound("object", text);
  }

  hash(type: string, bytes: Uint8Array): Oid {
    return createHash(this.algorithm).update(`${type} ${bytes.length}\0`).update(bytes).digest("hex");
  }

  async find(oid: Oid, maxBytes = Infinity): Promise<StoredObject | undefined> {
    if (!this.isOid(oid)) return undefined;
    await restIfDue();
    return (await readLoose(this.folder, oid, maxBytes)) ?? this.packs.read(oid, maxBytes);
  }

  async read(type: string, oid: Oid): Promise<Buffer> {
    const object = await this.find(oid);
    if (object?.type !== type || !object.bytes) throw notFound(type, oid);
    return object.bytes;
  }

  readBlobs(oids: readonly Oid[], maxBytes?: number): AsyncIterable<Content> {
    return this.readMany("blob", oids, maxBytes);
  }

  /** Reads in order, one batch ahead of the caller. */
  private async *readMany(type: string, oids: readonly Oid[], maxBytes = Infinity): AsyncIterable<Content> {
    const bulk = this.packs.bulk && oids.length > 16;
    const one = (oid: Oid): Promise<StoredObject | undefined> =>
      bulk && this.isOid(oid) ? this.packs.read(oid, maxBytes) : this.find(oid, maxBytes);
    for await (const [batch, objects] of readAhead(oids, bulk ? BATCH : 8, (batch) => Promise.all(batch.map(one)))) {
      for (const [index, oid] of batch.entries()) {
        const object = objects[index];
        if (object?.type !== type) throw notFound(type, oid);
        yield object.bytes ? { oid, size: object.size, bytes: object.bytes } : { oid, size: object.size };
      }
      await restIfDue();
    }
  }

  async write(type: string, bytes: Uint8Array, oid = this.hash(type, bytes)): Promise<Oid> {
    await writeLoose(this.folder, oid, type, bytes);
    return oid;
  }

  async tree(oid: Oid | undefined): Promise<TreeObject> {
    if (oid === undefined || oid === this.emptyTreeOid) return this.emptyTree;
    return this.trees.get(oid) ?? this.trees.keep(oid, new TreeObject(await this.read("tree", oid), this.oidBytes));
  }

  async writeTree(bytes: Buffer, oid: Oid): Promise<void> {
    await this.write("tree", bytes, oid);
    this.trees.keep(oid, new TreeObject(bytes, this.oidBytes));
  }

  async commit(oid: Oid): Promise<Commit> {
    const commit = this.commits.get(oid) ?? this.commits.keep(oid, parseCommit(oid, await this.read("commit", oid)));
    return cut(commit, this.shallow.get(this.shallowFile));
  }

  async manyCommits(oids: readonly Oid[]): Promise<Commit[]> {
    const commits = new Map(oids.map((oid) => [oid, this.commits.get(oid)]));
    const missing = [...commits].flatMap(([oid, commit]) => (commit ? [] : oid));
    for await (const { oid, bytes } of this.readMany("commit", missing)) {
      if (bytes) commits.set(oid, this.commits.keep(oid, parseCommit(oid, bytes)));
    }
    const shallow = this.shallow.get(this.shallowFile);
    return oids.flatMap((oid) => commits.get(oid) ?? []).map((commit) => cut(commit, shallow));
  }

  async writeCommit(commit: NewCommit): Promise<Oid> {
    await Promise.all([this.tree(commit.tree), ...commit.parents.map((parent) => this.commit(parent))]);
    // Git reads the empty tree without having it, but `git fsck` wants it stored.
    if (commit.tree === this.emptyTreeOid) await this.write("tree", this.emptyTree.bytes);
    const bytes = formatCommit(commit);
    const oid = await this.write("commit", bytes);
    this.commits.keep(oid, parseCommit(oid, bytes));
    return oid;
  }
}

/** As in git, the oldest commits of a shallow clone have no parents. */
function cut(commit: Commit, shallow: ReadonlySet<Oid> | undefined): Commit {
  return shallow?.has(commit.oid) ? { ...commit, parents: [] } : commit;
}

function notFound(type: string, oid: string): CopydeskError {
  return new CopydeskError("not-found", `This repository has no ${type} ${oid}. Check the id, or fetch it first.`);
}
