import { Catalog } from "../../catalog/catalog";
import { openRepository } from "../../git/local/open";
import type { Identity, Repository } from "../../git/repository";
import { Turn } from "./context";

/** Who acts and when, where that is not git's author and now. */
export interface Acting {
  readonly identity?: Identity;
  /** Seconds since the epoch. */
  readonly time?: number;
}

/** An open repository. Every use case takes one. */
export class Desk {
  constructor(
    readonly repository: Repository,
    readonly catalog = new Catalog(repository),
    readonly acting: Acting = {},
  ) {}

  static async open(folder: string, options?: { engine?: "embedded" }): Promise<Desk> {
    return new Desk(await openRepository(folder, options));
  }

  as(acting: Acting): Desk {
    return new Desk(this.repository, this.catalog, acting);
  }

  /** The site as it is now, seen by the acting person. Looking needs no identity; writing does. */
  async begin(): Promise<Turn> {
    const [snapshot, identity] = await Promise.all([this.catalog.snapshot(), this.identity()]);
    return new Turn(snapshot, identity, this.acting.time);
  }

  async identity(): Promise<Identity | undefined> {
    return this.acting.identity ?? this.repository.identity();
  }

  close(): void {
    this.repository.close();
  }
}
