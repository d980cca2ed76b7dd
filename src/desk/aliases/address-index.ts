import { CopydeskError } from "../../base/errors";
import type { Item } from "../../catalog/item";
import type { Part } from "../../catalog/parts";
import type { Snapshot } from "../../catalog/snapshot";
import { numbered } from "../../content/aliases/alias";
import { redirectTarget, sameAddress } from "../../content/aliases/redirects-file";
import { addressesOfFile, urlAddress } from "../../content/markdown/addresses";
import { decodeText } from "../../content/text";
import { aliasFault, type AliasRule } from "../../rules/schema/aliases";
import { addressOf, pageOf, withAlias } from "./page";

/** Who has which address on the live branch, and after some planned changes. Other drafts reserve nothing. */
export class AddressIndex {
  /** By the item's present path. Undefined for one that is deleted. */
  readonly planned = new Map<string, Part | undefined>();
  private usage: ReturnType<Snapshot["usage"]> | undefined;

  constructor(private readonly snapshot: Snapshot) {}

  /** The first of the alias, alias-0, alias-1… that nobody else has or is just giving up. */
  async unique(item: Item, page: Part, rule: AliasRule, base: string): Promise<string> {
    const tried = new Set<string>();
    for (let number = -1; ; number++) {
      const alias = number < 0 ? base : numbered(base, number, rule);
      const address = addressOf(withAlias(page, rule, alias), rule);
      // If the address doesn't depend on the field, as a slug beside a url, no suffix will help.
      if (tried.has(address) && number > 1) return base;
      tried.add(address);
      if (!(await this.holderOf(address, item, rule, true))) return alias;
    }
  }

  /** Refuses an alias that a person chose, if it is malformed or someone else's. */
  async requireUsable(item: Item, page: Part, rule: AliasRule, alias: string): Promise<void> {
    const fault = aliasFault(alias);
    if (fault) {
      const message = `The address ${JSON.stringify(alias)} of ${item.path} ${fault}. Write a path such as /news/budget.`;
      throw new CopydeskError("invalid-content", message, { path: item.path });
    }
    await this.requireFree(addressOf(withAlias(page, rule, alias), rule), item, rule);
  }

  async requireFree(address: string, item: Item, rule: AliasRule): Promise<void> {
    const holder = await this.holderOf(address, item, rule);
    if (!holder) return;
    const message = `${item.path} can't have the address ${address}: it is taken by ${holder}. Choose another, or free it there first.`;
    throw new CopydeskError("already-exists", message, { path: item.path });
  }

  /** The file that has an address, as its own or as a redirect, unless that is this item. */
  async holderOf(address: string, item: Item, rule: AliasRule, formerly = false): Promise<string | undefined> {
    const wanted = urlAddress(address);
    const answers = ({ path, type, summary }: Part): boolean =>
      addressesOfFile(path, summary.fields, this.snapshot.rules.aliases.get(type.id)?.field).includes(wanted);
    for (const [path, page] of this.planned) if (path !== item.path && page && answers(page)) return path;
    for (const other of (await (this.usage ??= this.snapshot.usage())).itemsAt(wanted)) {
      const counts = other.path !== item.path && (formerly || !this.planned.has(other.path));
      if (counts && other.live && answers(pageOf(other, other.live))) return other.path;
    }
    const { file } = rule.redirects;
    const target = file && redirectTarget(await this.liveText(file), address);
    const own = target && item.live && sameAddress(target, addressOf(pageOf(item, item.live), rule));
    return target && !own ? `a redirect in ${file}` : undefined;
  }

  private async liveText(file: string): Promise<string> {
    const { repository, live } = this.snapshot;
    const entry = await repository.entryAt(live.tree, file);
    return entry ? decodeText(await repository.readBlob(entry.oid)).text : "";
  }
}
