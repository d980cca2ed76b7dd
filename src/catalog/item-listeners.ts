import { pace } from "../base/pace";
import type { Item } from "./item";

/** Told of each item that appears, changes or goes. */
export type ItemListener = (before: Item | undefined, after: Item | undefined) => void;

/** A listener that comes late hears of this many items at once, and of the rest with pauses. */
const AT_ONCE = 1000;

/** Those who keep something in step with the items. */
export class ItemListeners {
  /** Called when a late listener has heard of everything. */
  onCaughtUp: (() => void) | undefined;
  /** Each with the paths that it has not heard of yet. */
  private readonly listeners = new Map<ItemListener, Set<string>>();
  private catching: Promise<unknown> = Promise.resolve();

  constructor(private readonly items: ReadonlyMap<string, Item>) {}

  /** Tells the listener of the present items, and then of every change until the returned function is called. */
  add(listener: ItemListener, gradually: boolean): () => void {
    const unheard = new Set<string>();
    let heard = 0;
    for (const item of this.items.values()) {
      if (gradually && heard++ >= AT_ONCE) unheard.add(item.path);
      else listener(undefined, item);
    }
    this.listeners.set(listener, unheard);
    if (unheard.size > 0) this.catching = this.catching.then(() => this.catchUp(listener, unheard));
    return () => {
      unheard.clear();
      this.listeners.delete(listener);
    };
  }

  tell(path: string, before: Item | undefined, after: Item | undefined): void {
    for (const [listener, unheard] of this.listeners) {
      const known = unheard.delete(path) ? undefined : before;
      if (known ?? after) listener(known, after);
    }
  }

  async caughtUp(): Promise<void> {
    await this.catching;
  }

  private async catchUp(listener: ItemListener, unheard: Set<string>): Promise<void> {
    await pace.rest();
    for (const path of unheard) {
      unheard.delete(path);
      listener(undefined, this.items.get(path));
      if (pace.due) await pace.rest();
    }
    this.onCaughtUp?.();
  }
}
