import type { Catalog } from "../../catalog/catalog";
import type { Item } from "../../catalog/item";
import type { Snapshot } from "../../catalog/snapshot";
import type { Commit, Identity, Repository } from "../../git/repository";
import type { Context } from "./context";

/** Who acts and when, where that is not git's author and now. */
export interface Acting {
  readonly identity?: Identity;
  /** Seconds since the epoch. */
  readonly time?: number;
}

/** May refuse a publish that is composed and written, before any ref moves. It may depend on this machine. */
export type PublishGate = (context: Context, commit: Commit, items: readonly Item[]) => Promise<void>;

/** An open repository. Every use case takes one. `LocalDesk.open` gives it, with the features' publish steps. */
export interface Desk {
  readonly repository: Repository;
  readonly catalog: Catalog;
  readonly acting: Acting;
  /** Missing where publishes are only rehearsed or replayed. */
  readonly gate?: PublishGate | undefined;
  as(acting: Acting): Desk;
  /** The same desk, writing to another repository, such as one whose refs move in memory. It has no gate. */
  withRepository(repository: Repository, catalog: Catalog): Desk;
  /** The site as it is now or in a snapshot, seen by the acting person. Looking needs no identity; writing does. */
  begin(snapshot?: Snapshot): Promise<Context>;
  identity(): Promise<Identity | undefined>;
  close(): void;
}
