import { CopydeskError } from "../../base/errors";
import type { Commit, Repository } from "../../git/repository";
import { hasAddress, personFor, type People, type Person } from "../../rules/model/people";

export interface Evidence {
  /** Whom the server has authenticated: an email address, or a name under `logins` in people.yml. */
  readonly pusher?: string | undefined;
  /** Refuses an author who is neither the pusher nor a signer, even when nothing speaks against them. */
  readonly requireProof?: boolean | undefined;
  /** Takes every author at their word, as for a rehearsal on a person's own machine. */
  readonly trusting?: boolean | undefined;
}

/** Decides whether a commit's author line may be believed. */
export class Authorship {
  /** How many authors were believed with nothing to prove them. */
  unproven = 0;

  constructor(
    private readonly repository: Repository,
    private readonly evidence: Evidence,
  ) {}

  pusher(people: People): Person | undefined {
    const login = this.evidence.pusher?.trim().toLowerCase();
    if (!login) return undefined;
    const listed = [...people.byAddress.values()].find(({ logins }) => logins?.includes(login));
    return personFor(people, listed?.email ?? login);
  }

  /** Why the author does not count, if so. */
  async doubt(people: People, { oid, author }: Commit): Promise<CopydeskError | undefined> {
    if (this.evidence.trusting) return undefined;
    const pusher = this.pusher(people);
    const { keys = [] } = personFor(people, author.email);
    if (pusher && hasAddress(pusher, author.email)) return undefined;
    if (keys.length > 0 && (await this.repository.isSignedWith(oid, keys))) return undefined;
    if (!pusher && keys.length === 0 && !this.evidence.requireProof) return void this.unproven++;
    const pushed = pusher ? `it was pushed by ${pusher.email}` : "the server does not say who pushed it";
    const message = `It names ${author.email} as its author, but ${pushed}, and it is not signed with a key that people.yml lists for them. Commit under your own address, or let them push or sign it.`;
    return new CopydeskError("unproven-author", message);
  }

  async require(people: People, commit: Commit): Promise<void> {
    const doubt = await this.doubt(people, commit);
    if (doubt) throw doubt;
  }
}
