/** Every code, with the CLI's exit status and the manual's line for it. Programs match on the codes, so none is ever renamed. */
export const ERRORS = {
  "no-transition": { exitStatus: 1, meaning: "The workflow has no such step." },
  "not-permitted": { exitStatus: 1, meaning: "Your roles do not allow it." },
  "outside-section": { exitStatus: 1, meaning: "The item is not in one of your sections." },
  stale: { exitStatus: 1, meaning: "The item has changed since you saw it." },
  conflict: { exitStatus: 1, meaning: "Two versions changed the same part." },
  "invalid-content": { exitStatus: 1, meaning: "The file has an error, so it can't be published or have a field set." },
  "invalid-path": { exitStatus: 1, meaning: "The path can't hold an item." },
  "not-found": { exitStatus: 1, meaning: "There is no such item, draft or revision." },
  "already-exists": { exitStatus: 1, meaning: "The path or address is taken, or the site is set up already." },
  "in-use": { exitStatus: 1, meaning: "Items depend on what would be removed." },
  "unpublished-reference": { exitStatus: 1, meaning: "A reference field points at something that is not live." },
  "no-administrator": { exitStatus: 1, meaning: "Nobody would be left to administer the site." },
  "foreign-changes": { exitStatus: 1, meaning: "The draft changes a file that is not the item's." },
  "shared-item": { exitStatus: 1, meaning: "Others use what you would edit inline." },
  "dirty-worktree": { exitStatus: 1, meaning: "Uncommitted work is in the way." },
  "build-failed": { exitStatus: 1, meaning: "The site's generator can't build it with this change." },
  "not-trusted": { exitStatus: 1, meaning: "Building would run a command or code that you have not agreed to." },
  cancelled: { exitStatus: 1, meaning: "You cancelled the build, so nothing was changed." },
  "too-large": { exitStatus: 1, meaning: "The file is over a limit." },
  rejected: { exitStatus: 1, meaning: "The server refused the changes." },
  unreachable: { exitStatus: 1, meaning: "The server could not be reached." },
  rewritten: { exitStatus: 1, meaning: "Shared history was rewritten, or a push would rewrite it." },
  "unproven-author": { exitStatus: 1, meaning: "The server can't tell who wrote a commit." },
  locked: { exitStatus: 1, meaning: "Another process holds a git lock." },
  "git-failed": { exitStatus: 1, meaning: "Git or the disk failed." },
  unexpected: { exitStatus: 1, meaning: "Something failed that Copydesk did not foresee." },
  usage: { exitStatus: 2, meaning: "A command, option or value is wrong." },
  "invalid-config": { exitStatus: 2, meaning: "A file in .copydesk/ is wrong." },
  "no-repository": { exitStatus: 2, meaning: "The folder is not a git working tree." },
  "unsupported-repository": { exitStatus: 2, meaning: "Copydesk can't work with this form of repository." },
  "no-identity": { exitStatus: 2, meaning: "Git has no author." },
  "no-remote": { exitStatus: 2, meaning: "There is no server to sync with." },
  "not-set-up": { exitStatus: 2, meaning: "The site has not been set up." },
} as const;

export type ErrorCode = keyof typeof ERRORS;

/** `path` and `line` are null where the generator does not say. */
export interface BuildProblem {
  readonly path: string | null;
  readonly line: number | null;
  readonly message: string;
}

/** What a refusal is about, for callers that open the place or offer a way out. */
export interface ErrorDetails {
  readonly path?: string;
  readonly line?: number;
  /** What the site's generator complained of. */
  readonly problems?: readonly BuildProblem[];
  /** The items that would have to be published too. */
  readonly targets?: readonly string[];
  /** The live items that use what would be taken down. */
  readonly users?: readonly string[];
  /** With `users`: the site would not build, so confirming does not help. */
  readonly breaksBuild?: boolean;
  /** With `users`: nothing that they use is taken down, but they would be hidden or lose a link all the same. */
  readonly sideEffect?: boolean;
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
    return ERRORS[this.code].exitStatus;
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
