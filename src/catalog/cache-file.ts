import { createHash, randomBytes } from "node:crypto";
import { mkdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { restIfDue } from "../base/pace";
import type { Repository } from "../git/repository";

/** Rows are stored in lines of this many, so that a large cache is read and written without a long pause. */
const ROWS_PER_LINE = 1000;

/** Rows of JSON below the git directory. One that is missing, damaged or of another version reads as empty. */
export class CacheFile<Row> {
  private readonly path: string;

  constructor(
    repository: Repository,
    name: string,
    private readonly version: number,
  ) {
    this.path = join(repository.commonDir, "copydesk", `${name}.cache`);
  }

  async read(): Promise<Row[]> {
    const bytes = await readFile(this.path).catch(() => Buffer.alloc(0));
    const rows: Row[] = [];
    const digest = createHash("sha1");
    try {
      for (let start = 0, end = bytes.indexOf(10); end >= 0; start = end + 1, end = bytes.indexOf(10, start)) {
        const line = bytes.subarray(start, end);
        if (end === bytes.length - 1) return line.toString() === this.seal(digest.digest("hex")) ? rows : [];
        digest.update(line);
        rows.push(...(JSON.parse(line.toString()) as Row[]));
        await restIfDue();
      }
    } catch {
      // Damaged: the caller builds it again.
    }
    return [];
  }

  /** A cache that cannot be written, as on a full or read-only disk, only costs time. */
  async write(rows: readonly Row[]): Promise<void> {
    const temporary = `${this.path}.${randomBytes(4).toString("hex")}`;
    try {
      await mkdir(dirname(this.path), { recursive: true });
      await writeFile(temporary, this.lines(rows));
      await rename(temporary, this.path).catch(async () => {
        await rm(this.path, { recursive: true });
        await rename(temporary, this.path);
      });
    } catch {
      await rm(temporary, { force: true }).catch(() => undefined);
    }
  }

  private *lines(rows: readonly Row[]): Iterable<string> {
    const digest = createHash("sha1");
    for (let start = 0; start < rows.length; start += ROWS_PER_LINE) {
      const line = JSON.stringify(rows.slice(start, start + ROWS_PER_LINE));
      digest.update(line);
      yield `${line}\n`;
    }
    yield `${this.seal(digest.digest("hex"))}\n`;
  }

  private seal(digest: string): string {
    return `${this.version} ${digest}`;
  }
}
