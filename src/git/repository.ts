/** A full object id, in lower-case hexadecimal. */
export type Oid = string;

export interface Identity {
  readonly name: string;
  readonly email: string;
}

export interface Signature extends Identity {
  /** Seconds since the epoch. */
  readonly time: number;
}

export interface Commit {
  readonly oid: Oid;
  readonly tree: Oid;
  readonly parents: readonly Oid[];
  readonly author: Signature;
  readonly committer: Signature;
  readonly message: string;
  /** Present if it carries a signature, good or not. */
  readonly signed?: true;
}

export interface NewCommit {
  readonly tree: Oid;
  readonly parents: readonly Oid[];
  /** Also the committer. */
  readonly author: Identity;
  readonly message: string;
  /** Seconds since the epoch; now by default. */
  readonly time?: number;
  /** Leaves out this machine's time zone, which is otherwise part of the commit and so of its id. */
  readonly utc?: boolean;
}

export const MODE = {
  file: "100644",
  executable: "100755",
  symlink: "120000",
  submodule: "160000",
  folder: "040000",
} as const;

export interface Entry {
  readonly mode: (typeof MODE)[keyof typeof MODE];
  readonly oid: Oid;
}

/** A file, symbolic link or submodule that differs between two trees. */
export interface Difference {
  readonly path: string;
  readonly before?: Entry;
  readonly after?: Entry;
}

/** Moves `ref` only if it is at `from`. No `from`: it must not exist. No `to`: it is deleted. Equal: only checked. */
export interface RefMove {
  readonly ref: string;
  readonly from: Oid | undefined;
  readonly to: Oid | undefined;
}

export interface CommitWithPaths {
  readonly commit: Commit;
  /** The files that it changes; none for a merge. */
  readonly paths: readonly string[];
}

/**
 * All that Copydesk asks of git. Paths run from the repository's root with forward slashes and are never patterns.
 * Refs are full names. Every failure is a `CopydeskError`.
 */
export interface Repository {
  /** The top of the working tree. */
  readonly root: string;
  /** This working tree's own git directory, which holds its HEAD and index. */
  readonly gitDir: string;
  /** The git directory that linked working trees share, which holds objects and refs. */
  readonly commonDir: string;
  readonly engine: "system" | "embedded";

  /** The author as git would find them now: the environment, then local, global and system settings. */
  identity(): Promise<Identity | undefined>;
  /** Stores the author in this repository's own settings. */
  setIdentity(identity: Identity): Promise<void>;

  readBlob(oid: Oid): Promise<Uint8Array>;
  /** Reads many blobs, in order, without holding them all. One over `maxBytes` comes without its bytes. */
  readBlobs(oids: readonly Oid[], maxBytes?: number): AsyncIterable<{ oid: Oid; size: number; bytes?: Uint8Array }>;
  writeBlob(bytes: Uint8Array): Promise<Oid>;
  /** Stores a file's exact bytes, through the filter (such as Git LFS) that `tree`'s attributes give its path, if any. */
  storeFile(tree: Oid, path: string, bytes: Uint8Array): Promise<Oid>;
  /** The reverse of `storeFile`. */
  readFile(tree: Oid, path: string, oid: Oid): Promise<Uint8Array>;
  readCommit(oid: Oid): Promise<Commit>;
  /** Signed, if git is set to sign commits. */
  writeCommit(commit: NewCommit): Promise<Oid>;

  /** What stands at `path`, a folder included. Nothing is found through a symbolic link or a submodule. */
  entryAt(tree: Oid, path: string): Promise<Entry | undefined>;
  /** The entries directly in `folder` ("" is the root) by name; empty when there is no such folder. */
  listFolder(tree: Oid, folder: string): Promise<ReadonlyMap<string, Entry>>;
  /** Everything but folders at any depth below `folder`, by path from the root. */
  listFiles(tree: Oid, folder?: string): Promise<Map<string, Entry>>;
  /** Costs by the size of the difference. A missing tree is the empty one. */
  diffTrees(before: Oid | undefined, after: Oid | undefined): Promise<Difference[]>;
  /**
   * Writes `tree` with the given paths set, or removed where the entry is undefined. Refuses as `invalid-path` a path
   * that git would not check out, or that needs a file, link or submodule to be a folder, or the reverse.
   */
  editTree(tree: Oid | undefined, changes: ReadonlyMap<string, Entry | undefined>): Promise<Oid>;

  readRef(ref: string): Promise<Oid | undefined>;
  /** The refs whose names begin with `prefix`, which ends in a slash. Symbolic and damaged ones are left out. */
  listRefs(prefix: string, onDamaged?: (ref: string, why: string) => void): Promise<Map<string, Oid>>;
  /** The branch that HEAD names, even before its first commit; undefined when HEAD is detached. */
  currentBranch(): Promise<string | undefined>;
  /** The commit meant by a full or shortened id, or by a branch or tag name. */
  resolveCommit(name: string): Promise<Oid | undefined>;
  /**
   * The only way that refs change: all of them move or none does, and one that is not at `from` is `stale`.
   * Where a moved branch is checked out, in any working tree, the files that differ and their index entries follow
   * and nothing else is touched. If that would overwrite uncommitted work, or a checked-out branch would be deleted,
   * it is refused as `dirty-worktree` before anything is written.
   */
  moveRefs(moves: readonly RefMove[], reason: string): Promise<void>;

  /** The commits that `tips` reach and `excluded` do not, children first. Costs by how far they have parted. */
  commitsBetween(tips: readonly Oid[], excluded: readonly Oid[]): Promise<Commit[]>;
  /** Each commit of `commitsBetween` with the files that it changes, in one pass, for indexing a whole history. */
  changesBetween(tips: readonly Oid[], excluded: readonly Oid[]): AsyncIterable<CommitWithPaths>;

  /** Stores a working file as `git add` would (line endings, filters) and leaves the index alone. */
  storeWorkingFile(path: string): Promise<Oid | undefined>;
  /** Whether the working file or its index entry differs from HEAD. */
  isModified(path: string): Promise<boolean>;
  /** Puts a working file and its index entry back as HEAD has them, removing both if HEAD has none. */
  restoreWorkingFile(path: string): Promise<void>;
  /** The working tree's files that git does not ignore, tracked or not. */
  listWorkingFiles(): Promise<string[]>;

  /** The server that a branch is shared through, if there is one. */
  remoteFor(branch: string): Promise<Remote | undefined>;
  signsCommits(): Promise<boolean>;
  /** Whether the commit has a good signature by one of these SSH public keys. Takes system git. */
  isSignedWith(oid: Oid, keys: readonly string[]): Promise<boolean>;
  hooksFolder(): Promise<string>;

  /** Ends any helper process. An open repository never keeps the program alive. */
  close(): void;
}

export interface TransportOptions {
  readonly signal?: AbortSignal | undefined;
  /** Lets a credential helper open its own window. A prompt on a terminal is never waited for. */
  readonly interactive?: boolean | undefined;
}

/** A git server. Reaching it takes system git, so that the user's own credentials and SSH settings apply. */
export interface Remote {
  readonly name: string;
  readonly url: string;
  /** Where `fetch` keeps a branch of the server's, or a prefix of branches. */
  trackingRef(branch: string): string;
  /** Brings the tracking refs of all branches up to date. A failure is `unreachable`. */
  fetch(options?: TransportOptions): Promise<void>;
  /**
   * Moves the server's refs, all or none, each only if it is still at `from`. A refusal, also for a lost race, is
   * `rejected`. After `unreachable` it is unknown whether they moved.
   */
  push(moves: readonly RefMove[], options?: TransportOptions): Promise<void>;
}

export function isFile(entry: Entry | undefined): entry is Entry {
  return entry?.mode === MODE.file || entry?.mode === MODE.executable;
}
