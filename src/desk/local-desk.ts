import { Catalog } from "../catalog/catalog";
import type { Snapshot } from "../catalog/snapshot";
import { openRepository } from "../git/local/open";
import type { Identity, Repository } from "../git/repository";
import { requireBuild } from "./build/gate";
import { Context } from "./core/context";
import type { Acting, Desk, PublishGate } from "./core/desk";
import { PUBLISH_STEPS } from "./publish-steps";

/** A repository on this machine, with every feature. The library exports it as `Desk`. */
export class LocalDesk implements Desk {
  readonly gate?: PublishGate | undefined;

  constructor(
    readonly repository: Repository,
    readonly catalog = new Catalog(repository),
    readonly acting: Acting = {},
    rehearsing = false,
  ) {
    if (!rehearsing) this.gate = requireBuild;
  }

  static async open(folder: string, options?: { engine?: "embedded" }): Promise<Desk> {
    return new LocalDesk(await openRepository(folder, options));
  }

  as(acting: Acting): Desk {
    return new LocalDesk(this.repository, this.catalog, acting, !this.gate);
  }

  withRepository(repository: Repository, catalog: Catalog): Desk {
    return new LocalDesk(repository, catalog, this.acting, true);
  }

  async begin(given?: Snapshot): Promise<Context> {
    const [snapshot, identity] = await Promise.all([given ?? this.catalog.snapshot(), this.identity()]);
    return new Context(snapshot, PUBLISH_STEPS, identity, this.acting.time);
  }

  async identity(): Promise<Identity | undefined> {
    return this.acting.identity ?? this.repository.identity();
  }

  close(): void {
    this.repository.close();
  }
}
