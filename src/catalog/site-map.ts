import { pace } from "../base/pace";
import type { Address } from "../content/markdown/addresses";
import type { Oid } from "../git/repository";
import { hasPrefix } from "../site/model/addresses";
import type { Candidate, Pointer, Resolution, Scan, Site, SiteFile } from "../site/model/site";
import { PathTable } from "./path-table";
import { addressesOf, redirectAddressesOf, resolvePointer } from "./site-pointers";

/** A file of the tree, under its own path even if it is kept offline. */
export interface MappedFile {
  readonly file: SiteFile;
  /** Where the tree has it. */
  readonly stored: string;
  readonly oid: Oid;
  readonly pointers: readonly Pointer[];
  readonly problems: Scan["problems"];
}

/** Where a pointer leads. Only by "address" and "redirect" does a reader get there. */
export interface Destination {
  readonly to: MappedFile;
  readonly candidate: Candidate;
  readonly by: "address" | "redirect" | "hidden" | "offline";
}

export function isOnline({ file, stored }: MappedFile): boolean {
  return stored === file.path;
}

/**
 * Every file of one tree, with the addresses that it has and those that it points at. It never changes. The map of a
 * tree that differs little from another holds only the differences, and asks `base` for the rest.
 */
export class SiteMap {
  private readonly holders = new PathTable();
  private readonly redirected = new PathTable();
  private readonly users = new PathTable();
  private urlPrefixes: string[] | undefined;

  private constructor(
    readonly site: Site,
    /** Undefined for a file of `base` that this tree lacks. */
    private readonly own: ReadonlyMap<string, MappedFile | undefined>,
    private readonly base: SiteMap | undefined,
  ) {}

  static async of(site: Site, files: ReadonlyMap<string, MappedFile | undefined>, base?: SiteMap): Promise<SiteMap> {
    const map = new SiteMap(site, files, base);
    for (const [path, mapped] of files) {
      if (!mapped) continue;
      for (const address of addressesOf(site, mapped.file)) map.holders.add(address, path);
      for (const address of redirectAddressesOf(mapped.file)) map.redirected.add(address, path);
      for (const pointer of mapped.pointers) {
        for (const { address } of map.resolve(pointer, mapped.file).candidates) map.users.add(address, path);
      }
      if (pace.due) await pace.rest();
    }
    return map;
  }

  get(path: string): MappedFile | undefined {
    return this.own.has(path) ? this.own.get(path) : this.base?.get(path);
  }

  *files(): Iterable<MappedFile> {
    for (const mapped of this.base?.files() ?? []) if (!this.own.has(mapped.file.path)) yield mapped;
    for (const mapped of this.own.values()) if (mapped) yield mapped;
  }

  holdersOf(address: Address): MappedFile[] {
    return this.lookUp("holders", address);
  }

  redirectedFrom(address: Address): MappedFile[] {
    return this.lookUp("redirected", address);
  }

  /** The files with a pointer that may mean this address. */
  usersOf(address: Address): MappedFile[] {
    return this.lookUp("users", address);
  }

  resolve(pointer: Pointer, from: SiteFile): Resolution {
    return resolvePointer(this.site, pointer, from);
  }

  /** Whether a page whose address is not known may be at one of these. */
  mayHold(candidates: readonly Candidate[]): boolean {
    const prefixes = (this.urlPrefixes ??= [
      ...new Set([...this.files()].filter(isOnline).flatMap(({ file }) => file.urlPrefix ?? [])),
    ]);
    return candidates.some(({ address }) => hasPrefix(address, prefixes));
  }

  /** What the site shows comes first, whichever candidate finds it: a generator does not see the rest. */
  follow(pointer: Pointer, from: SiteFile): Destination | undefined {
    const found: Destination[] = [];
    for (const candidate of this.resolve(pointer, from).candidates) {
      const holders = this.holdersOf(candidate.address);
      const online = holders.filter(isOnline);
      const [shown, rival] = online.filter(({ file }) => !file.hidden || file.linkable || pointer.kind === "include");
      if (shown) return rival && candidate.unique ? undefined : { to: shown, candidate, by: "address" };
      const redirect = this.redirectedFrom(candidate.address).find((each) => isOnline(each) && !each.file.hidden);
      const to = redirect ?? online[0] ?? holders[0];
      if (to) found.push({ to, candidate, by: redirect ? "redirect" : isOnline(to) ? "hidden" : "offline" });
    }
    return found.find(({ by }) => by === "redirect") ?? found[0];
  }

  /** In the order of their paths, so that no answer depends on the order in which trees were read. */
  private lookUp(table: "holders" | "redirected" | "users", address: Address): MappedFile[] {
    const inherited = [...(this.base?.[table].get(address) ?? [])].filter((path) => !this.own.has(path));
    return [...inherited, ...this[table].get(address)].sort().flatMap((path) => this.get(path) ?? []);
  }
}
