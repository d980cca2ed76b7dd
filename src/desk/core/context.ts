import { CopydeskError } from "../../base/errors";
import { authorsOf } from "../../catalog/authors";
import type { Draft } from "../../catalog/drafts";
import type { Item } from "../../catalog/item";
import { sameFiles } from "../../catalog/item-files";
import { sectionRevisionsOf } from "../../catalog/item-sections";
import { typeOf } from "../../catalog/item-type";
import { noItemAt } from "../../catalog/no-item";
import { messageFor, recordFor, type ItemRecord } from "../../catalog/records";
import type { Snapshot } from "../../catalog/snapshot";
import type { Commit, Identity, Oid, Repository } from "../../git/repository";
import { tidyText } from "../../git/trailers";
import { personFor, type Person } from "../../rules/model/people";
import type { Rules } from "../../rules/model/rules";
import { dependsOnOwner, permit, type Action, type Subject } from "../../rules/workflow/decide";
import type { Step } from "../../rules/workflow/steps";
import { requireIdentity } from "./identity";
import type { PublishStep } from "./publish-tree";

/** What every request that changes an item may carry. */
export interface ItemRequest {
  readonly path: string;
  /** The revision that the person saw. If it is not the latest any more, the request is refused as `stale`. */
  readonly expect?: string;
  /** The log message. One is made up if it is missing or blank. */
  readonly message?: string;
}

export interface CommitContent {
  readonly tree: Oid;
  readonly parents: readonly Oid[];
  readonly message: string | undefined;
  readonly fallback: string;
  readonly records: readonly ItemRecord[];
}

const LONGEST_SUBJECT = 120;

/** One person and one snapshot: all that a use case loads and decides is about the same moment. */
export class Context {
  readonly repository: Repository;
  readonly rules: Rules;
  readonly person: Person;

  constructor(
    readonly snapshot: Snapshot,
    readonly publishSteps: readonly PublishStep[],
    readonly identity: Identity | undefined,
    readonly time?: number,
    person?: Person,
  ) {
    this.repository = snapshot.repository;
    this.rules = snapshot.rules;
    this.person = person ?? personFor(this.rules.people, identity?.email ?? "", identity?.name);
  }

  /** The same moment, as another person meets it. It has no author, so nothing can be written through it. */
  viewedBy(person: Person): Context {
    return new Context(this.snapshot, this.publishSteps, undefined, undefined, person);
  }

  /** The item, unless it has changed since the revision that the person saw. */
  async load({ path, expect }: ItemRequest, of: "latest" | "live" = "latest"): Promise<Item> {
    const { snapshot } = this;
    const item = await snapshot.lookUp(path);
    const seen = expect === undefined ? undefined : await this.revision(expect);
    if (!item) {
      const existed = seen && typeOf(this.rules, path) && (await snapshot.placement(seen, path)).files.size > 0;
      throw existed ? stale(path, "was moved or removed") : await noItemAt(snapshot, path);
    }
    if (!seen || isLatest(item.draft, seen)) return item;
    if ((!item.draft || of === "live") && (await this.isLiveRevision(item, seen))) return item;
    throw stale(item.path, item.draft ? `was changed by ${item.draft.revisions[0].author.name}` : "has changed");
  }

  /** Each item once, however often it is named. */
  async loadAll(requests: readonly ItemRequest[], of?: "latest" | "live"): Promise<Item[]> {
    const items = new Map<string, Item>();
    for (const request of requests) {
      const item = await this.load(request, of);
      items.set(item.path, item);
    }
    return [...items.values()];
  }

  async revision(name: string): Promise<Commit> {
    const oid = await this.repository.resolveCommit(name);
    if (oid) return this.repository.readCommit(oid);
    throw new CopydeskError("not-found", `There is no revision "${name}". Take one from the item's history.`);
  }

  async subject(item: Item): Promise<Subject> {
    const owner = dependsOnOwner(this.person, item.type) ? await this.snapshot.ownerOf(item) : undefined;
    return {
      path: item.path,
      type: item.type,
      state: item.state,
      liveState: item.live?.state,
      owner,
      authors: authorsOf(item.draft),
      standing: await sectionRevisionsOf(this.snapshot, item),
    };
  }

  async permit(item: Item, action: Action): Promise<Step> {
    return this.permitOn(await this.subject(item), action);
  }

  permitOn(subject: Subject, action: Action): Step {
    requireIdentity(this.identity);
    return permit(this.rules, this.person, subject, action);
  }

  commit({ tree, parents, message, fallback, records }: CommitContent): Promise<Oid> {
    const letters = [...fallback.replace(/\s+/g, " ")];
    const made = letters.length > LONGEST_SUBJECT ? [...letters.slice(0, LONGEST_SUBJECT - 1), "…"] : letters;
    return this.repository.writeCommit({
      tree,
      parents,
      author: requireIdentity(this.identity),
      time: this.time,
      message: messageFor(tidyText(message ?? "") || made.join(""), records),
    });
  }

  /** Whether a commit shows the item as the live branch has it. Other items may have been published since. */
  async isLiveRevision(item: Item, seen: Commit): Promise<boolean> {
    const { snapshot } = this;
    if (seen.oid === snapshot.live.oid) return true;
    const state = recordFor(seen, item.path)?.state;
    if (!item.live || (state !== undefined && state !== item.live.state.id)) return false;
    const [then, now] = [await snapshot.placement(seen, item.path), await snapshot.placement(snapshot.live, item.path)];
    return then.offlineState === now.offlineState && sameFiles(then.files, now.files);
  }
}

/** Notes that have been added since do not make a revision any older. */
function isLatest(draft: Draft | undefined, seen: Commit): boolean {
  return draft?.line.slice(0, draft.line.indexOf(draft.revisions[0]) + 1).some(({ oid }) => oid === seen.oid) ?? false;
}

export function stale(path: string, what: string): CopydeskError {
  const message = `${path} ${what} since you looked at it, so nothing was done. Look at its latest revision and try again.`;
  return new CopydeskError("stale", message, { path });
}
