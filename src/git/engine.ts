import type { Layout } from "./layout";
import type { Transport } from "./remote";
import type { Commit, CommitWithPaths, Entry, Identity, NewCommit, Oid, RefMove } from "./repository";
import type { Settings } from "./settings";

export interface StoredObject {
  readonly type: string;
  readonly size: number;
  /** Missing when the object is over the size that was asked for. */
  readonly bytes?: Buffer;
}

/** Reads the objects that are not loose files of this repository. */
export interface PackReader {
  /** Whether many reads at once, loose objects included, are quicker through this reader. */
  readonly bulk: boolean;
  read(oid: Oid, maxBytes: number): Promise<StoredObject | undefined>;
  close(): void;
}

export interface IndexEntry extends Entry {
  readonly unmerged: boolean;
  /** Left out of the working tree, as by a sparse checkout. */
  readonly skipped: boolean;
}

export interface PathUpdate {
  readonly path: string;
  readonly entry: Entry | undefined;
  /** Whether the working file changes as well as the index entry. */
  readonly write: boolean;
  readonly skipped: boolean;
}

/** A working tree's index, and the conversions between its files and their blobs. */
export interface Worktree {
  readonly layout: Layout;
  settings(): Promise<Settings>;
  /** The index entries at or below `paths`. */
  staged(paths: readonly string[]): Promise<Map<string, IndexEntry>>;
  /** The ids that these regular files would have as blobs. */
  hash(paths: readonly string[]): Promise<Oid[]>;
  store(path: string): Promise<Oid>;
  list(): Promise<string[]>;
  /**
   * Writes the new working files below `<folder>/files` and changes nothing else. The function that it returns is
   * called with the paths that were then put in place, and leaves the new index at `<folder>/index`.
   */
  prepare(folder: string, updates: readonly PathUpdate[]): Promise<(written: readonly string[]) => Promise<void>>;
}

export interface History {
  commitsBetween(tips: readonly Oid[], excluded: readonly Oid[]): Promise<Commit[]>;
  changesBetween(tips: readonly Oid[], excluded: readonly Oid[]): AsyncIterable<CommitWithPaths>;
}

/** The texts of the .gitattributes files that apply to a path, by their own paths. */
export type Attributes = ReadonlyMap<string, string>;

/** Clean and smudge filters, such as Git LFS. Each gives nothing for a path that has no filter. */
export interface Filters {
  clean(attributes: Attributes, path: string, bytes: Uint8Array): Promise<Oid | undefined>;
  smudge(attributes: Attributes, path: string, oid: Oid): Promise<Uint8Array | undefined>;
}

export interface Signatures {
  /** Writes the commit, signed as git's settings say. */
  sign(commit: NewCommit): Promise<Oid>;
  isSignedWith(oid: Oid, keys: readonly string[]): Promise<boolean>;
}

/** What system git and the embedded engine each do in their own way. */
export interface Engine {
  readonly name: "system" | "embedded";
  readonly history: History;
  readonly filters: Filters;
  readonly transport: Transport;
  readonly signatures: Signatures;
  worktree(layout: Layout): Worktree;
  /** Compares and swaps refs under git's locks. Deletions come last. */
  updateRefs(moves: readonly RefMove[], reason: string): Promise<void>;
  /** The objects whose ids begin with `prefix`. */
  expandOid(prefix: string): Promise<Oid[]>;
  setIdentity(identity: Identity): Promise<void>;
}
