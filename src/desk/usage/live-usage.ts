import type { Item, Version } from "../../catalog/item";
import { componentTypeOf, typeOf } from "../../catalog/item-type";
import type { Snapshot } from "../../catalog/snapshot";
import type { UsageIndex } from "../../catalog/usage-index";
import { addressesOfFile, type Address } from "../../content/markdown/addresses";
import { unfoldPath } from "../../rules/paths/item-path";

export type StoredItem = Item & { readonly live: Version };

/**
 * Usage on one live commit. The index shows the present, drafts included, so it only suggests where to look: the
 * answers are the same in every clone and at any later time.
 */
export class LiveUsage {
  private constructor(
    private readonly snapshot: Snapshot,
    private readonly usage: UsageIndex,
    /** The items of which the index may know something else. */
    private readonly differing: readonly string[],
  ) {}

  static async of(snapshot: Snapshot): Promise<LiveUsage> {
    const { repository, live, rules } = snapshot;
    const [index, usage] = [await snapshot.index(), await snapshot.usage()];
    const { moment } = index;
    const changed =
      moment?.rules === rules
        ? (await repository.diffTrees(live.tree, moment.live.tree)).map(({ path }) => path)
        : [...(await repository.listFiles(live.tree)).keys()];
    const paths = changed
      .map((stored) => unfoldPath(stored).path)
      .flatMap((path) => (componentTypeOf(rules, path) ? index.hostsOf(path).map((host) => host.path) : [path]));
    return new LiveUsage(
      snapshot,
      usage,
      paths.filter((path) => typeOf(rules, path)),
    );
  }

  /** Every item of the live branch, published or not, that mentions one of the addresses, and perhaps some others. */
  possibleUsers(addresses: Iterable<Address>): Promise<StoredItem[]> {
    return this.stored(this.usage.itemsNaming(addresses));
  }

  /** The items of the live branch that answer to an address. */
  async holders(address: Address): Promise<StoredItem[]> {
    return (await this.stored(this.usage.itemsAt(address))).filter((item) => liveAddresses(item).includes(address));
  }

  private async stored(suggested: readonly Item[]): Promise<StoredItem[]> {
    const items: StoredItem[] = [];
    for (const path of [...new Set([...suggested.map((item) => item.path), ...this.differing])].sort()) {
      const item = await this.snapshot.find(path);
      if (item?.live) items.push({ ...item, live: item.live });
    }
    return items;
  }
}

export function liveAddresses({ path, live, type }: Item): Address[] {
  return live ? addressesOfFile(path, live.fields, type.source.alias?.field) : [];
}
