import type { Catalog } from "../../catalog/catalog";
import type { Snapshot } from "../../catalog/snapshot";
import type { Identity, Repository } from "../../git/repository";
import type { Context } from "./context";

/** Who acts and when, where that is not git's author and now. */
export interface Acting {
  readonly identity?: Identity;
  /** Seconds since the epoch. */
  readonly time?: number;
}

/** An open repository. Every use case takes one. `LocalDesk.open` gives it, with the features' publish steps. */
export interface Desk {
  readonly repository: Repository;
  readonly catalog: Catalog;
  readonly acting: Acting;
  as(acting: Acting): Desk;
  /** The same desk, writing to another repository, such as one whose refs move in memory. */
  withRepository(repository: Repository, catalog: Catalog): Desk;
  /** The site as it is now or in a snapshot, seen by the acting person. Looking needs no identity; writing does. */
  begin(snapshot?: Snapshot): Promise<Context>;
  identity(): Promise<Identity | undefined>;
  close(): void;
}
