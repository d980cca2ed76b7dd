import { commands, Uri, type Disposable } from "vscode";
import { asCopydeskError, CopydeskError } from "../../../base/errors";
import { partsOf, type Item } from "../../../catalog/item";
import { boundTo } from "../../../desk/items/bound";
import { latestUri, openDocument } from "../files/uris";
import { showError, type Offers } from "../messages/notifications";
import type { ActiveItem, Target } from "../sites/active-item";
import type { Place, Sites } from "../sites/sites";
import { pickItem } from "./pick-item";

export interface Aim {
  /** Which items to offer when the command is run without one. */
  readonly among?: (item: Item) => boolean;
  /** Saves the item's open editor first, since the command is about what is on the screen. */
  readonly saveFirst?: boolean;
}

/** Registers commands, finds what they are aimed at, and shows their refusals with a way out. */
export class Registry {
  constructor(
    readonly sites: Sites,
    private readonly active: ActiveItem,
    private readonly subscriptions: Disposable[],
  ) {}

  add<Args extends unknown[]>(name: string, run: (...args: Args) => unknown): void {
    const guarded = async (...args: Args): Promise<void> => {
      try {
        await this.sites.opened;
        await run(...args);
      } catch (error) {
        showError(error);
      }
    };
    this.subscriptions.push(commands.registerCommand(`copydesk.${name}`, guarded));
  }

  /** For the clicked row or file, else the active item, else one that the person picks. */
  addForItem(name: string, aim: Aim, run: (target: Target) => unknown): void {
    this.add(name, async (argument?: unknown) => {
      let target = await this.targetOf(argument, aim);
      if (aim.saveFirst) target?.site.requireOwnView();
      if (target && aim.saveFirst) target = await saved(target);
      if (!target) return;
      try {
        await run(target);
      } catch (error) {
        showError(error, waysOut(asCopydeskError(error), target));
      }
    });
  }

  /** Like `addForItem`, but for all the selected rows if the clicked one is among them. */
  addForItems(name: string, aim: Aim, run: (first: Target, all: readonly Target[]) => unknown): void {
    this.add(name, async (argument?: unknown, selection?: unknown) => {
      const rows = Array.isArray(selection) && selection.includes(argument) ? (selection as Partial<Target>[]) : [];
      const selected = rows.flatMap(({ site, item }) => (site && item ? { site, item } : []));
      const byPath = new Map<string, Target>();
      for (const each of selected.length > 0 ? selected : [await this.targetOf(argument, aim)]) {
        if (selected.some(({ site }) => site !== each?.site)) {
          throw new CopydeskError("usage", "The selected items are of several sites. Select those of one at a time.");
        }
        if (aim.saveFirst) each?.site.requireOwnView();
        const target = each && aim.saveFirst ? await saved(each) : each;
        if (!target) return;
        byPath.set(target.item.path, target);
      }
      const all = [...byPath.values()];
      const [first] = all;
      if (!first) return;
      try {
        await run(first, all);
      } catch (error) {
        const refusal = asCopydeskError(error);
        showError(error, waysOut(refusal, byPath.get(refusal.details.path ?? "") ?? first));
      }
    });
  }

  private async targetOf(argument: unknown, aim: Aim): Promise<Target | undefined> {
    const given = (argument instanceof Uri ? this.sites.placeOf(argument) : argument) as
      Partial<Target & Place> | undefined;
    const { site, item, path } = given ?? {};
    if (site && item) return { site, item };
    if (site && path !== undefined) {
      return { site, item: (await site.find(path)) ?? (await (await site.desk.catalog.snapshot()).item(path)) };
    }
    await this.active.update();
    if (this.active.current) return this.active.current;
    const chosen = await this.sites.choose();
    return chosen && pickItem(chosen, aim.among);
  }
}

/** Saves the editors of the item's files, and of the items that go live with it. */
export async function saved({ site, item }: Target): Promise<Target | undefined> {
  const items = [item, ...(site.context ? await boundTo(site.context.snapshot, item) : [])];
  const files = items.flatMap((each) => (each.latest ? partsOf(each, each.latest) : []));
  const unsaved = files
    .flatMap(({ path }) => openDocument(latestUri(site, path)) ?? [])
    .filter(({ isDirty }) => isDirty);
  for (const document of unsaved) if (!(await document.save())) return undefined;
  return { site, item: unsaved.length > 0 ? ((await site.find(item.path)) ?? item) : item };
}

function waysOut({ code, details }: CopydeskError, { site, item }: Target): Offers {
  const run =
    (command: string): (() => unknown) =>
    () =>
      commands.executeCommand(`copydesk.${command}`, { site, path: item.path });
  const file = Uri.joinPath(Uri.file(site.root), details.path ?? item.path);
  const offers: Partial<Record<typeof code, Offers>> = {
    "not-permitted": { "Check Permissions": run("explainPermissions") },
    "outside-section": { "Check Permissions": run("explainPermissions") },
    conflict: { "Resolve Conflict": run("merge") },
    "foreign-changes": { "Update from Live": run("merge") },
    stale: { "Open Latest": run("open") },
    "invalid-content": { "Open Draft": run("open") },
    "dirty-worktree": { "Move changes to a draft": () => commands.executeCommand("copydesk.moveToDraft", file) },
  };
  return offers[code] ?? {};
}
