import { createHash } from "node:crypto";
import { closeSync, openSync, readSync, type BigIntStats, type Stats } from "node:fs";
import { CopydeskError } from "../../base/errors";
import { readBytes, sameFile, statOf } from "../disk";
import type { IndexEntry } from "../engine";
import type { Entry } from "../repository";

// Offsets in an entry of gitformat-index(5), version 2.
const MTIME = 8;
const MODE_AT = 24;
const SIZE = 36;
const OID = 40;
const FLAGS = 60;
const NAME = 62;
const HEADER = 12;
const CHECKSUM = 20;
const EMPTY = Buffer.concat([Buffer.from("DIRC\0\0\0\x02\0\0\0\0"), Buffer.alloc(CHECKSUM)]);

export function needsGitError(what: string, path?: string): CopydeskError {
  const message = `The checkout can't be updated without git, because ${what}. Install git 2.34 or later.`;
  return new CopydeskError("unsupported-repository", message, { path });
}

const entryLength = (nameLength: number): number => (NAME + nameLength + 8) & ~7;

/** Git's index, spliced as bytes. isomorphic-git would parse and rewrite every entry, in place and without a lock. */
export class IndexFile {
  private readonly bytes: Buffer;
  private readonly stat: Stats | undefined;
  private readonly starts: number[] = [];
  private readonly end: number;

  constructor(private readonly file: string) {
    this.stat = statOf(file);
    const bytes = (this.bytes = readBytes(file) ?? EMPTY);
    const claimed = bytes.subarray(-CHECKSUM);
    // With index.skipHash, git writes zeros.
    const whole = claimed.every((byte) => byte === 0) || claimed.equals(checksum(bytes.subarray(0, -CHECKSUM)));
    if (bytes.length < EMPTY.length || bytes.toString("latin1", 0, 4) !== "DIRC" || !whole) {
      throw new CopydeskError("git-failed", `The index ${file} is damaged. Delete it and run "git reset".`);
    }
    const version = bytes.readUInt32BE(4);
    if (version === 3) throw needsGitError('its index has version 3, as in a sparse checkout or after "git add -N"');
    if (version !== 2) throw needsGitError(`its index has version ${version}`);
    let at = HEADER;
    for (let left = bytes.readUInt32BE(8); left > 0; left--) {
      this.starts.push(at);
      at += entryLength(this.nameLength(at));
    }
    this.end = at;
    for (; at < bytes.length - CHECKSUM; at += 8 + bytes.readUInt32BE(at + 4)) {
      // An extension named in capitals is a cache or a convenience, and may be dropped.
      if (!/[A-Z]/.test(bytes.toString("latin1", at, at + 1))) throw needsGitError("its index is split or sparse");
    }
  }

  /** An index that was replaced within one tick of the disk's clock may look the same, but for its checksum. */
  isCurrent(): boolean {
    const own = this.bytes.subarray(-CHECKSUM);
    if (!this.stat || !sameFile(this.stat, statOf(this.file)) || own.every((byte) => byte === 0)) return false;
    const stored = Buffer.alloc(CHECKSUM);
    const descriptor = openSync(this.file, "r");
    try {
      readSync(descriptor, stored, 0, CHECKSUM, this.bytes.length - CHECKSUM);
    } finally {
      closeSync(descriptor);
    }
    return stored.equals(own);
  }

  paths(): string[] {
    return this.starts.map((_, index) => this.name(index).toString());
  }

  /** The entries at or below `path`. */
  *within(path: string): Iterable<[string, IndexEntry]> {
    // "0" is the character after "/".
    for (const [first, last] of [this.range(path, `${path}\0`), this.range(`${path}/`, `${path}0`)]) {
      for (let index = first; index < last; index++) {
        const at = this.start(index);
        const mode = this.bytes.readUInt32BE(at + MODE_AT).toString(8) as Entry["mode"];
        const oid = this.bytes.toString("hex", at + OID, at + FLAGS);
        const unmerged = (this.bytes.readUInt16BE(at + FLAGS) & 0x3000) !== 0;
        yield [this.name(index).toString(), { mode, oid, unmerged, skipped: false }];
      }
    }
  }

  /** The file's new bytes. An entry with no `stat` makes git compare the working file's content. */
  edited(changes: readonly { path: string; entry: Entry | undefined; stat?: BigIntStats }[]): Buffer {
    // A file changed in the second that the index was written would look unchanged beside a newer index.
    const writtenAt = Math.floor((this.stat?.mtimeMs ?? 0) / 1000);
    for (const at of this.starts) {
      if (this.bytes.readUInt32BE(at + MTIME) >= writtenAt) this.bytes.writeUInt32BE(0, at + SIZE);
    }
    const header = Buffer.from(this.bytes.subarray(0, HEADER));
    const parts: Buffer[] = [header];
    let [next, count] = [0, this.starts.length];
    const named = changes.map((change) => ({ ...change, name: Buffer.from(change.path) }));
    for (const { path, name, entry, stat } of named.sort((a, b) => a.name.compare(b.name))) {
      const [first, last] = this.range(path, `${path}\0`);
      parts.push(this.bytes.subarray(this.start(next), this.start(first)));
      if (entry) parts.push(encodeEntry(name, entry, stat));
      count += (entry ? 1 : 0) - (last - first);
      next = last;
    }
    header.writeUInt32BE(count, 8);
    const whole = Buffer.concat([...parts, this.bytes.subarray(this.start(next), this.end), Buffer.alloc(CHECKSUM)]);
    checksum(whole.subarray(0, -CHECKSUM)).copy(whole, whole.length - CHECKSUM);
    return whole;
  }

  private range(from: string, to: string): [number, number] {
    return [this.search(Buffer.from(from)), this.search(Buffer.from(to))];
  }

  private search(name: Buffer): number {
    let [low, high] = [0, this.starts.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.name(middle).compare(name) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private start(index: number): number {
    return this.starts[index] ?? this.end;
  }

  private name(index: number): Buffer {
    const at = this.start(index);
    return this.bytes.subarray(at + NAME, at + NAME + this.nameLength(at));
  }

  private nameLength(at: number): number {
    const length = this.bytes.readUInt16BE(at + FLAGS) & 0xfff;
    return length < 0xfff ? length : this.bytes.indexOf(0, at + NAME) - at - NAME;
  }
}

function checksum(bytes: Buffer): Buffer {
  return createHash("sha1").update(bytes).digest();
}

function encodeEntry(name: Buffer, entry: Entry, stat: BigIntStats | undefined): Buffer {
  const bytes = Buffer.alloc(entryLength(name.length));
  if (stat) {
    const times = [stat.ctimeNs, stat.mtimeNs].flatMap((time) => [time / 1_000_000_000n, time % 1_000_000_000n]);
    const fields = [...times, stat.dev, stat.ino, 0n, stat.uid, stat.gid, stat.size];
    fields.forEach((field, index) => bytes.writeUInt32BE(Number(BigInt.asUintN(32, field)), index * 4));
  }
  bytes.writeUInt32BE(parseInt(entry.mode, 8), MODE_AT);
  bytes.write(entry.oid, OID, "hex");
  bytes.writeUInt16BE(Math.min(name.length, 0xfff), FLAGS);
  name.copy(bytes, NAME);
  return bytes;
}
