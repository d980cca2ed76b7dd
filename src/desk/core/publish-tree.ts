import type { Draft } from "../../catalog/drafts";
import type { Item } from "../../catalog/item";
import type { ItemFiles } from "../../catalog/item-files";
import { componentsOf, type Part } from "../../catalog/parts";
import type { ItemRecord } from "../../catalog/records";
import { MODE, type Entry } from "../../git/repository";
import type { Step } from "../../rules/workflow/steps";
import type { Turn } from "./context";

/** One item's part in a commit on the live branch. */
export interface Arrival {
  readonly item: Item;
  readonly step: Step;
  /** Empty to remove the item. */
  readonly files: ItemFiles;
  /** The draft that this commit takes in and ends. */
  readonly draft?: Draft;
  readonly change?: string;
  /** More trailers for its record, such as the name of a release. */
  readonly more?: ItemRecord["more"];
}

/** The next live tree while it is being made: the live one, with the arrivals and what follows from them. */
export class Edition {
  readonly changes = new Map<string, Entry | undefined>();

  constructor(
    readonly turn: Turn,
    readonly arrivals: readonly Arrival[],
    /** The person has confirmed taking down what live items use. */
    readonly force: boolean,
  ) {}

  async entryAt(path: string): Promise<Entry | undefined> {
    const { repository, snapshot } = this.turn;
    return this.changes.has(path) ? this.changes.get(path) : repository.entryAt(snapshot.live.tree, path);
  }

  async read(path: string): Promise<Uint8Array | undefined> {
    const entry = await this.entryAt(path);
    return entry && this.turn.repository.readBlob(entry.oid);
  }

  async write(path: string, bytes: Uint8Array): Promise<void> {
    const mode = (await this.entryAt(path))?.mode === MODE.executable ? MODE.executable : MODE.file;
    this.changes.set(path, { mode, oid: await this.turn.repository.writeBlob(bytes) });
  }
}

/** Where the arrival's main file will stand. */
export function destinationOf({ item, draft }: Arrival): string {
  return draft?.moveTo ?? item.path;
}

/** Whether the site will show it. */
export function goesLive({ step, files }: Arrival): boolean {
  return step.to.published && files.size > 0;
}

export async function arrivingParts(edition: Edition, arrival: Arrival): Promise<Part[]> {
  const { snapshot, rules } = edition.turn;
  const path = destinationOf(arrival);
  const entry = await edition.entryAt(path);
  if (!entry) return [];
  const main = await snapshot.partAt(path, arrival.item.type, entry.oid);
  return [main, ...(await componentsOf(rules, snapshot.summaries, main, (at) => edition.entryAt(at))).found];
}
