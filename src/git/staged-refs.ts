import { CopydeskError } from "../base/errors";
import type { Oid, RefMove, Repository } from "./repository";

/**
 * A repository whose refs move in memory only, so that a series of actions can be tried and then applied at once, or
 * never. Objects are written as usual.
 */
export class StagedRefs {
  readonly repository: Repository;
  private readonly refs: Map<string, Oid>;

  /** `start` is all the refs that it will appear to have. */
  constructor(
    real: Repository,
    private readonly start: ReadonlyMap<string, Oid>,
  ) {
    const refs = (this.refs = new Map(start));
    const own: Partial<Repository> = {
      readRef: (ref) => Promise.resolve(refs.get(ref)),
      listRefs: (prefix) => Promise.resolve(new Map([...refs].filter(([ref]) => ref.startsWith(prefix)))),
      currentBranch: () => Promise.resolve(undefined),
      moveRefs: (moves) => Promise.resolve().then(() => this.move(moves)),
      remoteFor: () => Promise.resolve(undefined),
      close: () => undefined,
    };
    this.repository = new Proxy(real, {
      get(target, key: keyof Repository) {
        const member: unknown = own[key] ?? target[key];
        return typeof member === "function" ? member.bind(target) : member;
      },
    });
  }

  get(ref: string): Oid | undefined {
    return this.refs.get(ref);
  }

  set(ref: string, oid: Oid | undefined): void {
    if (oid === undefined) this.refs.delete(ref);
    else this.refs.set(ref, oid);
  }

  /** The moves that take the refs from where they started to where they are. */
  moves(): RefMove[] {
    return [...new Set([...this.start.keys(), ...this.refs.keys()])]
      .map((ref) => ({ ref, from: this.start.get(ref), to: this.refs.get(ref) }))
      .filter(({ from, to }) => from !== to);
  }

  private move(moves: readonly RefMove[]): void {
    const lost = moves.find(({ ref, from }) => this.refs.get(ref) !== from);
    if (lost) throw new CopydeskError("stale", `${lost.ref} has moved. Try again.`);
    for (const { ref, to } of moves) this.set(ref, to);
  }
}
