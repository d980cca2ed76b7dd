import { hasCode, type CopydeskError } from "../../base/errors";
import type { RefMove, Remote, Repository, TransportOptions } from "../../git/repository";
import { movesBetween, SEEN, SENDING, tipsUnder, type Names } from "./branches";

/** Each ref takes up to 450 characters of a command line, of which Windows allows 32,767. */
const MOST_REFS = process.platform === "win32" ? 70 : 1500;
/** How many drafts are tried one by one after a refusal, which bounds the pushes that a sync makes. */
const MOST_TRIED_APART = 20;

/** Pushes branches, and notes what the server then has. */
export class Sender {
  constructor(
    private readonly repository: Repository,
    private readonly remote: Remote,
    private readonly names: Names,
    private readonly options: TransportOptions,
    /** Gains each branch that the server takes. */
    private readonly sent: Set<string>,
  ) {}

  /** The live branch goes first, with the deletions that it implies. Only a very large push is split. */
  async together(outgoing: readonly RefMove[]): Promise<void> {
    const rank = ({ ref, to }: RefMove): number => (ref === this.names.liveRef ? 0 : to ? 2 : 1);
    const ordered = outgoing.toSorted((one, other) => rank(one) - rank(other));
    for (let start = 0; start < ordered.length; start += MOST_REFS)
      await this.push(ordered.slice(start, start + MOST_REFS));
  }

  /**
   * After a refusal, so that one draft that the server will not take does not hold up everything else. A refusal of the
   * live branch is thrown, and those of drafts are returned by branch.
   */
  async apart(outgoing: readonly RefMove[]): Promise<Map<string, CopydeskError>> {
    const live = outgoing.find(({ ref }) => ref === this.names.liveRef);
    const tips = outgoing.flatMap(({ from, to }) => (from && !to ? from : []));
    const unpublished = new Set(
      (await this.repository.commitsBetween(tips, live?.to ? [live.to] : [])).map(({ oid }) => oid),
    );
    const withLive = outgoing.filter((move) => move === live || (move.from && !move.to && !unpublished.has(move.from)));
    await this.together(withLive);
    const refusals = new Map<string, CopydeskError>();
    for (const move of outgoing.filter((each) => !withLive.includes(each)).slice(0, MOST_TRIED_APART)) {
      await this.push([move]).catch((error: unknown) => {
        if (!hasCode(error, "rejected")) throw error;
        refusals.set(move.ref, error);
      });
    }
    return refusals;
  }

  private async push(batch: readonly RefMove[]): Promise<void> {
    const { repository, remote, names } = this;
    await remote.push(batch, this.options);
    const noted: RefMove[] = [];
    for (const namespace of [SEEN, SENDING, remote.trackingRef("refs/heads/")]) {
      const before = await tipsUnder(repository, namespace, names);
      const after = new Map(before);
      for (const { ref, to } of batch) {
        if (to && namespace !== SENDING) after.set(ref, to);
        else after.delete(ref);
      }
      noted.push(...movesBetween(before, after, namespace));
    }
    if (noted.length > 0) await repository.moveRefs(noted, "copydesk: sync");
    for (const { ref } of batch) this.sent.add(ref);
  }
}
