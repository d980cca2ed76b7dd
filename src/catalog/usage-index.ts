import { pace } from "../base/pace";
import { addressesOfFile, type Address } from "../content/markdown/addresses";
import { partsOf, versionsOf, type Item, type Version } from "./item";
import type { ItemIndex } from "./item-index";
import { mentionsIn, type Mention } from "./mentions";
import { PathTable } from "./path-table";

export interface Use extends Mention {
  readonly item: Item;
  /** Whether the site shows it. Otherwise it is in a draft, or in an item that is not published. */
  readonly live: boolean;
}

/** Which items point at which addresses, and which answer to them. It reads no file: the item index has it all. */
export class UsageIndex {
  private readonly users = new PathTable();
  private readonly holders = new PathTable();
  private readonly noted = new Map<string, Item>();
  private readonly waiting = new Set<string>();

  constructor(private readonly index: ItemIndex) {
    index.follow((before, after) => {
      const item = after ?? before;
      if (item) this.waiting.add(item.path);
    });
  }

  /** Takes in what has changed, with pauses. A query that comes first does the same without them. */
  async catchUp(): Promise<this> {
    for (const path of this.waiting) {
      this.takeIn(path);
      if (pace.due) await pace.rest();
    }
    return this;
  }

  /** The uses of an item, a component or any other file, in the order of the users' paths. */
  usesOf(path: string): Use[] {
    const target = this.index.items.get(path);
    const wanted = new Set(target ? addressesOfItem(target) : addressesOfFile(path));
    const leadsHere = ({ addresses }: Mention): boolean => {
      const at = addresses.findIndex((address) => wanted.has(address));
      return at >= 0 && !addresses.slice(0, at).some((likelier) => this.itemsAt(likelier).some(isPublished));
    };
    return this.itemsNaming(wanted).flatMap((item) =>
      versionsOf(item).flatMap((version) =>
        mentionsOf(item, version)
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
    const [before, after] = [this.noted.get(path), this.index.items.get(path)];
    this.waiting.delete(path);
    this.noted.delete(path);
    if (before) this.note(before, "remove");
    if (!after) return;
    this.note(after, "add");
    this.noted.set(path, after);
  }

  private note(item: Item, change: "add" | "remove"): void {
    for (const address of addressesOfItem(item)) this.holders[change](address, item.path);
    for (const version of versionsOf(item)) {
      for (const { addresses } of mentionsOf(item, version)) {
        for (const address of addresses) this.users[change](address, item.path);
      }
    }
  }
}

function isPublished({ published }: Item): boolean {
  return published;
}

function mentionsOf(item: Item, version: Version): Mention[] {
  return partsOf(item, version).flatMap(mentionsIn);
}

function addressesOfItem(item: Item): Address[] {
  const paths = item.draft?.moveTo === undefined ? [item.path] : [item.path, item.draft.moveTo];
  return versionsOf(item).flatMap(({ fields }) =>
    paths.flatMap((path) => addressesOfFile(path, fields, item.type.source.alias?.field)),
  );
}
