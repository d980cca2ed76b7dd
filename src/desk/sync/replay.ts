import type { Commit, Oid, Repository } from "../../git/repository";
import type { Desk } from "../core/desk";
import { Sandbox } from "../core/sandbox";
import type { Notice } from "./notice";

/** The server's branches in a sandbox, while this clone's unsent work is put on top of them. */
export class Replay {
  readonly repository: Repository;
  readonly sandbox: Sandbox;
  readonly notices: Notice[] = [];
  /** Tips that are replaced or dropped, and need a safety copy. */
  readonly kept = new Set<Oid>();

  constructor(
    readonly desk: Desk,
    liveRef: string,
    /** The commits that the server has never had. */
    readonly unsent: ReadonlySet<Oid>,
    /** The person's address, if git is set to sign their commits. */
    private readonly signer?: string,
  ) {
    this.repository = desk.repository;
    this.sandbox = new Sandbox(desk, liveRef);
  }

  get live(): Oid {
    return this.sandbox.refs.get(this.sandbox.liveRef) ?? "";
  }

  /** What is in the sandbox now, by branch. */
  tips(): Map<string, Oid> {
    return new Map(this.sandbox.refs.moves().flatMap(({ ref, to }) => (to ? [[ref, to] as const] : [])));
  }

  /** Work from before signing was turned on is made again, since a server that knows the key would refuse it. */
  lacksSignature({ author, signed }: Commit): boolean {
    return author.email === this.signer && !signed;
  }

  keep({ oid }: Commit): void {
    this.kept.add(oid);
  }

  tell(kind: Notice["kind"], path: string | undefined, message: string): void {
    if (!this.notices.some((notice) => notice.kind === kind && notice.path === path && path))
      this.notices.push({ kind, path, message });
  }
}
