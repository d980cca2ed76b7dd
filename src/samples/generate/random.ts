import { createHash } from "node:crypto";

/** Repeatable chance. Each name has a sequence of its own, so that an article can be written again without keeping it. */
export class Random {
  private state: number;

  constructor(seed: number, name: string) {
    this.state = createHash("sha1").update(`${seed} ${name}`).digest().readUInt32BE() || 1;
  }

  /** A whole number from 0 up to, but not including, `limit`. */
  below(limit: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return Math.floor(((this.state >>> 0) / 2 ** 32) * limit);
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)] as T;
  }
}
