import { CopydeskError } from "../base/errors";
import { MODE, type Entry } from "./repository";

const SPACE = 0x20;
const SLASH = Buffer.from("/");

/**
 * One folder in git's own encoding. It is searched and spliced in place, so a folder of 50,000 files costs little more
 * than a small one, and entries that are not edited keep their bytes even when their names are not UTF-8.
 */
export class TreeObject {
  readonly length: number;
  private readonly starts: number[] = [];

  constructor(
    readonly bytes: Buffer,
    private readonly oidBytes: number,
  ) {
    let at = 0;
    while (at < bytes.length) {
      this.starts.push(at);
      while (at < bytes.length && bytes[at] !== 0) at++;
      at += 1 + oidBytes;
    }
    if (at > bytes.length) throw new CopydeskError("git-failed", 'A tree object is damaged. Run "git fsck".');
    this.length = this.starts.length;
  }

  name(index: number): string {
    return this.bytes.toString("utf8", this.nameStart(index), this.nameEnd(index));
  }

  entry(index: number): Entry {
    return { mode: this.mode(index), oid: this.bytes.toString("hex", this.nameEnd(index) + 1, this.start(index + 1)) };
  }

  /** What git sorts by: the name's bytes, with a slash after a folder's. */
  key(index: number): Buffer {
    const name = this.bytes.subarray(this.nameStart(index), this.nameEnd(index));
    return this.mode(index) === MODE.folder ? Buffer.concat([name, SLASH]) : name;
  }

  get(name: string): Entry | undefined {
    const index = this.indexOf(name);
    return index === undefined ? undefined : this.entry(index);
  }

  /** Whether `count` entries from `index` are the same as those of `other` from `otherIndex`. */
  sameRun(index: number, other: TreeObject, otherIndex: number, count: number): boolean {
    const [from, to] = [other.start(otherIndex), other.start(otherIndex + count)];
    return this.bytes.compare(other.bytes, from, to, this.start(index), this.start(index + count)) === 0;
  }

  /** The encoding of this folder with the named entries set or removed. */
  edited(changes: ReadonlyMap<string, Entry | undefined>): Buffer {
    const splices: { index: number; key: Buffer; insert?: Buffer }[] = [];
    for (const [name, entry] of changes) {
      const old = this.indexOf(name);
      if (old !== undefined) splices.push({ index: old, key: this.key(old) });
      if (!entry) continue;
      const key = Buffer.from(entry.mode === MODE.folder ? `${name}/` : name);
      const head = Buffer.from(`${entry.mode.replace(/^0/, "")} ${name}\0`);
      splices.push({ index: this.search(key), key, insert: Buffer.concat([head, Buffer.from(entry.oid, "hex")]) });
    }
    const parts = [];
    let next = 0;
    for (const { index, insert } of splices.sort((a, b) => a.key.compare(b.key))) {
      if (index > next) parts.push(this.bytes.subarray(this.start(next), this.start(index)));
      if (insert) parts.push(insert);
      next = Math.max(next, insert ? index : index + 1);
    }
    return Buffer.concat([...parts, this.bytes.subarray(this.start(next))]);
  }

  private indexOf(name: string): number | undefined {
    for (const key of [Buffer.from(name), Buffer.from(`${name}/`)]) {
      const index = this.search(key);
      if (index < this.length && this.key(index).equals(key)) return index;
    }
    return undefined;
  }

  private search(key: Buffer): number {
    let [low, high] = [0, this.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.key(middle).compare(key) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private mode(index: number): Entry["mode"] {
    let mode = 0;
    for (let at = this.start(index), end = this.nameStart(index) - 1; at < end; at++) {
      mode = mode * 8 + (this.bytes[at] ?? 0) - 0x30;
    }
    if (mode >> 12 === 0o04) return MODE.folder;
    if (mode >> 12 === 0o12) return MODE.symlink;
    if (mode >> 12 === 0o16) return MODE.submodule;
    return mode & 0o100 ? MODE.executable : MODE.file;
  }

  private start(index: number): number {
    return this.starts[index] ?? this.bytes.length;
  }

  private nameStart(index: number): number {
    let at = this.start(index);
    while (at < this.bytes.length && this.bytes[at] !== SPACE) at++;
    return at + 1;
  }

  private nameEnd(index: number): number {
    return this.start(index + 1) - this.oidBytes - 1;
  }
}
