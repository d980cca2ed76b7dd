import { commands, Uri, type Disposable } from "vscode";
import { asCopydeskError, CopydeskError } from "../../../base/errors";
import { log } from "../../../base/log";
import type { Item } from "../../../catalog/item";
import { saveEditors } from "../files/save-editors";
import { showError, type Buttons } from "../messages/notifications";
import type { ActiveItem, Target } from "../sites/active-item";
import type { SitePath, Sites } from "../sites/sites";
import { pickItem } from "./pick-item";

interface ItemCommandOptions {
  /** Which items to offer when the command is run without one. */
  readonly among?: (item: Item) => boolean;
  /** Saves the item's open editor first, since the command is about what is on the screen. */
  readonly saveFirst?: boolean;
}

/** The buttons that lead out of an error of a command for this item, if it knows any. */
export type ItemRemedy = (error: CopydeskError, item: SitePath) => Buttons | undefined;

/** Registers and logs commands, finds the items that they are for, and shows their errors. */
export class CommandRegistry {
  private readonly remedies: ItemRemedy[] = [];

  constructor(
    readonly sites: Sites,
    private readonly active: ActiveItem,
    private readonly subscriptions: Disposable[],
  ) {}

  /** `name` is the command's id after "copydesk.". It runs once the sites are open. */
  add<Args extends unknown[]>(name: string, run: (...args: Args) => unknown): void {
    this.addImmediate(name, async (...args: Args) => {
      await this.sites.opened;
      await run(...args);
    });
  }

  /** For a command that must work even while opening a site hangs. */
  addImmediate<Args extends unknown[]>(name: string, run: (...args: Args) => unknown): void {
    const id = `copydesk.${name}`;
    const guarded = async (...args: Args): Promise<void> => {
      log.info(`Command ${id}`);
      try {
        await run(...args);
      } catch (error) {
        showError(error);
      }
    };
    this.subscriptions.push(commands.registerCommand(id, guarded));
  }

  addItemRemedy(remedy: ItemRemedy): void {
    this.remedies.push(remedy);
  }

  /** For the clicked row or file, else the active item, else one that the person picks. */
  addForItem(name: string, options: ItemCommandOptions, run: (target: Target) => unknown): void {
    this.add(name, async (argument?: unknown) => {
      let target = await this.targetOf(argument, options);
      if (options.saveFirst) target?.site.requireOwnView();
      if (target && options.saveFirst) target = await saveEditors(target);
      if (!target) return;
      log.info(`On ${target.item.path} (${target.item.state.id})`);
      try {
        await run(target);
      } catch (error) {
        this.showItemError(error, target);
      }
    });
  }

  /** Like `addForItem`, but for all the selected rows if the clicked one is among them. */
  addForItems(
    name: string,
    options: ItemCommandOptions,
    run: (first: Target, all: readonly Target[]) => unknown,
  ): void {
    this.add(name, async (argument?: unknown, selection?: unknown) => {
      const rows = Array.isArray(selection) && selection.includes(argument) ? (selection as Partial<Target>[]) : [];
      const selected = rows.flatMap(({ site, item }) => (site && item ? { site, item } : []));
      const byPath = new Map<string, Target>();
      for (const each of selected.length > 0 ? selected : [await this.targetOf(argument, options)]) {
        if (selected.some(({ site }) => site !== each?.site)) {
          throw new CopydeskError("usage", "The selected items are of several sites. Select those of one at a time.");
        }
        if (options.saveFirst) each?.site.requireOwnView();
        const target = each && options.saveFirst ? await saveEditors(each) : each;
        if (!target) return;
        byPath.set(target.item.path, target);
      }
      const all = [...byPath.values()];
      const [first] = all;
      if (!first) return;
      try {
        await run(first, all);
      } catch (error) {
        this.showItemError(error, byPath.get(asCopydeskError(error).details.path ?? "") ?? first);
      }
    });
  }

  private showItemError(error: unknown, { site, item: { path } }: Target): void {
    const buttons = this.remedies.map((remedy) => remedy(asCopydeskError(error), { site, path }));
    showError(error, Object.assign({}, ...buttons));
  }

  private async targetOf(argument: unknown, options: ItemCommandOptions): Promise<Target | undefined> {
    const given = (argument instanceof Uri ? this.sites.locate(argument) : argument) as
      Partial<Target & SitePath> | undefined;
    const { site, item, path } = given ?? {};
    if (site && item) return { site, item };
    if (site && path !== undefined) {
      return { site, item: (await site.find(path)) ?? (await (await site.desk.catalog.snapshot()).item(path)) };
    }
    await this.active.update();
    if (this.active.current) return this.active.current;
    const chosen = await this.sites.choose();
    return chosen && pickItem(chosen, options.among);
  }
}
