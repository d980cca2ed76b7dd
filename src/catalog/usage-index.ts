import { pace } from "../base/pace";
import type { Address } from "../content/markdown/addresses";
import { versionsOf, type Item } from "./item";
import type { ItemIndex } from "./item-index";
import { GUESSED_MENTIONS, siteMentions, type ItemMentions } from "./item-mentions";
import type { Mention } from "./mentions";
import { PathTable } from "./path-table";

export interface Use extends Mention {
  readonly item: Item;
  /** Whether the site shows it. Otherwise it is in a draft, or in an item that is not published. */
  readonly live: boolean;
}

/** Which items point at which addresses, and which answer to them. */
export class UsageIndex {
  private readonly users = new PathTable();
  private readonly holders = new PathTable();
  /** Each with how it was read, so that exactly the same addresses are taken out again. */
  private readonly noted = new Map<string, readonly [Item, ItemMentions]>();
  private readonly waiting = new Set<string>();
  private mentions = GUESSED_MENTIONS;

  constructor(private readonly index: ItemIndex) {
    index.follow((before, after) => {
      const item = after ?? before;
      if (item) this.waiting.add(item.path);
    });
  }

  /** Takes in what has changed, with pauses. A query that comes first does the same without them, where it can. */
  async catchUp(source = this.index.moment): Promise<this> {
    if (source) {
      const { siteReader, live } = source;
      const map = await siteReader?.mapAt(live.tree);
      this.mentions =
        map && siteReader ? siteMentions(map.site, siteReader.scans, (path) => map.get(path)?.file) : GUESSED_MENTIONS;
    }
    await this.mentions.load([...this.waiting].flatMap((path) => this.index.items.get(path) ?? []));
    for (const path of this.waiting) {
      this.takeIn(path);
      if (pace.due) await pace.rest();
    }
    return this;
  }

  /** The uses of an item, a component or any other file, in the order of the users' paths. */
  usesOf(path: string): Use[] {
    const target = this.index.items.get(path);
    const wanted = new Set(target ? this.mentions.addressesOfItem(target) : this.mentions.addressesOfFile(path));
    const leadsHere = ({ addresses }: Mention): boolean => {
      const at = addresses.findIndex((address) => wanted.has(address));
      return at >= 0 && !addresses.slice(0, at).some((likelier) => this.itemsAt(likelier).some(isPublished));
    };
    return this.itemsNaming(wanted).flatMap((item) =>
      versionsOf(item).flatMap((version) =>
        (this.mentions.mentionsOf(item, version) ?? [])
          .filter(leadsHere)
          .map((mention) => ({ ...mention, item, live: item.published && version === item.live })),
      ),
    );
  }

  /** The items with a mention that may mean one of these addresses, live or in a draft. */
  itemsNaming(addresses: Iterable<Address>): Item[] {
    return this.itemsIn(this.users, addresses);
  }

  /** The item that a mention leads to. Of several at one address, a published one. */
  targetOf({ addresses }: Pick<Mention, "addresses">): Item | undefined {
    const items = addresses.flatMap((address) => this.itemsAt(address));
    return items.find(isPublished) ?? items[0];
  }

  /** The items that answer to an address, live or in a draft. */
  itemsAt(address: Address): Item[] {
    return this.itemsIn(this.holders, [address]);
  }

  private itemsIn(table: PathTable, addresses: Iterable<Address>): Item[] {
    for (const path of this.waiting) this.takeIn(path);
    const paths = new Set([...addresses].flatMap((address) => [...table.get(address)]));
    return [...paths].sort().flatMap((path) => this.index.items.get(path) ?? []);
  }

  private takeIn(path: string): void {
    const { mentions } = this;
    const [before, after] = [this.noted.get(path), this.index.items.get(path)];
    const named = after && addressesNamedBy(after, mentions);
    if (after && !named) return;
    this.waiting.delete(path);
    this.noted.delete(path);
    if (before) this.note(...before, addressesNamedBy(...before) ?? [], "remove");
    if (!after || !named) return;
    this.note(after, mentions, named, "add");
    this.noted.set(path, [after, mentions]);
  }

  private note(item: Item, mentions: ItemMentions, named: readonly Address[], change: "add" | "remove"): void {
    for (const address of mentions.addressesOfItem(item)) this.holders[change](address, item.path);
    for (const address of named) this.users[change](address, item.path);
  }
}

function isPublished({ published }: Item): boolean {
  return published;
}

/** Missing while some version of the item has not been read. */
function addressesNamedBy(item: Item, mentions: ItemMentions): Address[] | undefined {
  const found = versionsOf(item).map((version) => mentions.mentionsOf(item, version));
  return found.includes(undefined)
    ? undefined
    : found.flatMap((each = []) => each.flatMap(({ addresses }) => addresses));
}
