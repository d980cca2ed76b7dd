import type { ChildProcessWithoutNullStreams } from "node:child_process";
import type { Socket } from "node:net";
import { CopydeskError } from "../../base/errors";
import type { PackReader, StoredObject } from "../engine";
import type { Oid } from "../repository";
import { failureOf, type Git } from "./process";

/** A running git keeps its packs open, and on Windows that stops `git gc` from replacing them. */
const IDLE_MS = 30_000;

interface Request {
  readonly maxBytes: number;
  resolve(object: StoredObject | undefined): void;
  reject(error: Error): void;
}

/** Reads objects through one `git cat-file --batch`, which is started when it is needed. */
export class CatFile implements PackReader {
  readonly bulk = true;
  private batch?: Batch;

  constructor(private readonly git: Git) {}

  read(oid: Oid, maxBytes: number): Promise<StoredObject | undefined> {
    if (!this.batch?.open) this.batch = new Batch(this.git.start(["cat-file", "--batch"]));
    return this.batch.read(oid, maxBytes);
  }

  close(): void {
    this.batch?.close();
  }
}

class Batch {
  open = true;
  private readonly requests: Request[] = [];
  private readonly idle = setTimeout(() => this.requests.length === 0 && this.close(), IDLE_MS).unref();
  private unsent = "";
  private header = "";
  private body?: { object: StoredObject; received: number };

  constructor(private readonly child: ChildProcessWithoutNullStreams) {
    child.stdout.on("data", (chunk: Buffer) => this.receive(chunk));
    void failureOf(child, "cat-file").then((failure) => {
      this.open = false;
      const error = failure ?? new CopydeskError("git-failed", '"git cat-file" ended early. Try again.');
      for (const request of this.requests.splice(0)) request.reject(error);
    });
  }

  read(oid: Oid, maxBytes: number): Promise<StoredObject | undefined> {
    if (this.requests.length === 0) this.keepAlive("ref");
    if (!this.unsent) process.nextTick(() => this.send());
    this.unsent += `${oid}\n`;
    return new Promise((resolve, reject) => this.requests.push({ maxBytes, resolve, reject }));
  }

  /** Git answers what it was asked, then ends. This process waits for that, so that the log has it. */
  close(): void {
    this.open = false;
    clearTimeout(this.idle);
    this.keepAlive("ref");
    this.send();
    this.child.stdin.end();
  }

  private send(): void {
    if (this.unsent) this.child.stdin.write(this.unsent);
    this.unsent = "";
  }

  private keepAlive(action: "ref" | "unref"): void {
    this.child[action]();
    for (const pipe of [this.child.stdin, this.child.stdout, this.child.stderr]) (pipe as Socket)[action]();
  }

  /** An answer is "<id> <type> <size>\n<bytes>\n", or "<id> missing\n". */
  private receive(chunk: Buffer): void {
    for (let at = 0; at < chunk.length;) {
      if (this.body) {
        const { object, received } = this.body;
        const end = Math.min(chunk.length, at + object.size + 1 - received);
        if (object.bytes) chunk.copy(object.bytes, received, at, end);
        this.body.received += end - at;
        at = end;
        if (this.body.received > object.size) this.answer(object);
        continue;
      }
      const newline = chunk.indexOf(10, at);
      this.header += chunk.toString("latin1", at, newline < 0 ? undefined : newline);
      if (newline < 0) return;
      at = newline + 1;
      const [, type = "", length] = this.header.split(" ");
      this.header = "";
      if (length === undefined) this.answer(undefined);
      else {
        const size = Number(length);
        const bytes = size <= (this.requests[0]?.maxBytes ?? 0) ? Buffer.allocUnsafe(size) : undefined;
        this.body = { object: { type, size, bytes }, received: 0 };
      }
    }
  }

  private answer(object: StoredObject | undefined): void {
    this.body = undefined;
    this.requests.shift()?.resolve(object);
    if (this.requests.length > 0 || !this.open) return;
    this.keepAlive("unref");
    this.idle.refresh();
  }
}
