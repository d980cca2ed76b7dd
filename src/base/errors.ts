/** Every code with the CLI's exit status for it. Programs match on the codes, so none is ever renamed. */
const EXIT_STATUS = {
  "no-transition": 1,
  "not-permitted": 1,
  "outside-section": 1,
  stale: 1,
  conflict: 1,
  "invalid-content": 1,
  "invalid-path": 1,
  "not-found": 1,
  "already-exists": 1,
  "in-use": 1,
  "unpublished-reference": 1,
  "no-administrator": 1,
  "foreign-changes": 1,
  "shared-item": 1,
  "dirty-worktree": 1,
  "too-large": 1,
  rejected: 1,
  unreachable: 1,
  rewritten: 1,
  "unproven-author": 1,
  locked: 1,
  "git-failed": 1,
  unexpected: 1,
  usage: 2,
  "invalid-config": 2,
  "no-repository": 2,
  "unsupported-repository": 2,
  "no-identity": 2,
  "no-remote": 2,
  "not-set-up": 2,
} as const;

export type ErrorCode = keyof typeof EXIT_STATUS;

/** What a refusal is about, for callers that open the place or offer a way out. */
export interface ErrorDetails {
  readonly path?: string;
  readonly line?: number;
  /** The items that would have to be published too. */
  readonly targets?: readonly string[];
  /** The live items that use what would be taken down. */
  readonly users?: readonly string[];
}

/** A refusal or a failure. Its message says what happened, why, and what to do. */
export class CopydeskError extends Error {
  override readonly name = "CopydeskError";

  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly details: ErrorDetails = {},
  ) {
    super(message);
  }

  get exitStatus(): 1 | 2 {
    return EXIT_STATUS[this.code];
  }
}

export function hasCode(error: unknown, ...codes: ErrorCode[]): error is CopydeskError {
  return error instanceof CopydeskError && codes.includes(error.code);
}

export function asCopydeskError(error: unknown): CopydeskError {
  if (error instanceof CopydeskError) return error;
  const wrapped = new CopydeskError("unexpected", error instanceof Error ? error.message : String(error));
  wrapped.cause = error;
  return wrapped;
}
