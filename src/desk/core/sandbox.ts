import { Catalog } from "../../catalog/catalog";
import type { Identity, Oid } from "../../git/repository";
import { StagedRefs } from "../../git/staged-refs";
import type { Context } from "./context";
import type { Desk } from "./desk";

/** A site that has only the branches put in it, and whose refs move in memory. Every use case works on it. */
export class Sandbox {
  readonly refs: StagedRefs;
  readonly desk: Desk;

  constructor(
    real: Desk,
    readonly liveRef: string,
  ) {
    this.refs = new StagedRefs(real.repository, new Map());
    const catalog = new Catalog(this.refs.repository, real.catalog.summaries);
    catalog.rules.plugins = real.catalog.rules.plugins;
    this.desk = real.withRepository(this.refs.repository, catalog);
  }

  /** Clears the sandbox, and puts these branches in it. */
  set(live: Oid, drafts: Iterable<readonly [string, Oid]> = []): void {
    for (const { ref } of this.refs.moves()) this.refs.set(ref, undefined);
    for (const [ref, oid] of [...drafts, [this.liveRef, live]] as const) this.refs.set(ref, oid);
  }

  contextOf(identity: Identity & { readonly time?: number }): Promise<Context> {
    return this.desk.as({ identity: { name: identity.name, email: identity.email }, time: identity.time }).begin();
  }
}
