import type { Draft } from "../../catalog/drafts";
import type { Item } from "../../catalog/item";
import type { ItemFiles } from "../../catalog/item-files";
import { componentsOf, type Part } from "../../catalog/parts";
import type { ItemRecord } from "../../catalog/records";
import type { Snapshot } from "../../catalog/snapshot";
import { MODE, type Entry, type Oid, type Repository } from "../../git/repository";
import type { Rules } from "../../rules/model/rules";
import type { Step } from "../../rules/workflow/steps";

/** One item's part in a commit on the live branch. */
export interface LiveChange {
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

/**
 * Refuses a publish, or adds the edits that follow from it. It uses no clock and no chance, because `verify` composes
 * the same publish again and demands the same tree.
 */
export type PublishStep = (publish: PublishTree) => Promise<void>;

/** The next live tree while it is being made: the live one, with the changes and what follows from them. */
export class PublishTree {
  readonly edits = new Map<string, Entry | undefined>();
  readonly repository: Repository;
  readonly rules: Rules;

  constructor(
    readonly snapshot: Snapshot,
    readonly liveChanges: readonly LiveChange[],
    /** The person has confirmed taking down what live items use. */
    readonly force: boolean,
    /** It has been made already, and is only composed again to be compared. */
    readonly verifying: boolean,
  ) {
    this.repository = snapshot.repository;
    this.rules = snapshot.rules;
  }

  /** With the edits so far. */
  tree(): Promise<Oid> {
    return this.repository.editTree(this.snapshot.live.tree, this.edits);
  }

  async entryAt(path: string): Promise<Entry | undefined> {
    const { repository, snapshot } = this;
    return this.edits.has(path) ? this.edits.get(path) : repository.entryAt(snapshot.live.tree, path);
  }

  async read(path: string): Promise<Uint8Array | undefined> {
    const entry = await this.entryAt(path);
    return entry && this.repository.readBlob(entry.oid);
  }

  async write(path: string, bytes: Uint8Array): Promise<void> {
    const mode = (await this.entryAt(path))?.mode === MODE.executable ? MODE.executable : MODE.file;
    this.edits.set(path, { mode, oid: await this.repository.writeBlob(bytes) });
  }
}

/** Where the item's main file will stand. */
export function destinationOf({ item, draft }: LiveChange): string {
  return draft?.moveTo ?? item.path;
}

/** Whether the site will show it. */
export function goesLive({ step, files }: LiveChange): boolean {
  return step.to.published && files.size > 0;
}

/** The item's content files as the publish has them so far, the main one first. */
export async function partsAfter(publish: PublishTree, liveChange: LiveChange): Promise<Part[]> {
  const { snapshot, rules } = publish;
  const path = destinationOf(liveChange);
  const entry = await publish.entryAt(path);
  if (!entry) return [];
  const main = await snapshot.partAt(path, liveChange.item.type, entry.oid);
  return [main, ...(await componentsOf(rules, snapshot.summaries, main, (at) => publish.entryAt(at))).found];
}
