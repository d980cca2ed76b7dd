import { CopydeskError } from "../../base/errors";

/** Something about a sync that the person has to know. */
export interface Notice {
  /**
   * - `conflict`: the draft holds both texts, between markers.
   * - `returned`: a publish or another change of state did not happen, and the item is where it was before.
   * - `restarted`: the draft had ended elsewhere, and the unsent edits are a new one.
   * - `held`: it is kept here, and not sent.
   * - `unrelated`: the live branch has commits that Copydesk did not make, and waits for consent to send them.
   * - `stray`: a branch under the draft prefix is not a draft, and is left alone.
   * - `proposed`: changes to a protected live branch wait for their pull request.
   */
  readonly kind: "conflict" | "returned" | "restarted" | "held" | "unrelated" | "stray" | "proposed";
  readonly path?: string | undefined;
  readonly message: string;
  /** With `proposed`: the branch, and the host's page for opening its pull request. */
  readonly branch?: string;
  readonly url?: string | undefined;
}

/** A sync that failed, with what it had already changed here. */
export class SyncFailure extends CopydeskError {
  constructor(
    readonly reason: CopydeskError,
    readonly notices: readonly Notice[],
  ) {
    // The reason that a notice gives is often the failure itself.
    const told = notices.map(({ message }) => message.replace(`${reason.message} `, ""));
    super(reason.code, [reason.message, ...told].join("\n"), reason.details);
  }
}
