import type { Item } from "../../catalog/item";
import { hasAddress, holds, personFor } from "../../rules/model/people";
import type { ContentType } from "../../rules/model/rules";
import { breadcrumbOf, topSectionsOf } from "../../rules/model/section";
import { decide } from "../../rules/workflow/decide";
import { Context } from "../core/context";
import type { Desk } from "../core/desk";
import { requireIdentity } from "../core/identity";
import { isWriterOf, waitingFor, type Work } from "./waiting";

export const SHELVES = ["sentBack", "review", "drafts", "edits", "recent"] as const;

export type ShelfId = (typeof SHELVES)[number];

export const SHELF_TITLES: Readonly<Record<ShelfId, string>> = {
  sentBack: "Sent Back to Me",
  review: "Needs My Review",
  drafts: "My Drafts",
  edits: "My Edits",
  recent: "All Recent Content",
};

/** The first rows of a list that may be very long. */
export interface Shelf {
  readonly total: number;
  readonly rows: readonly Work[];
}

export interface Workbench {
  readonly me: {
    readonly name: string;
    readonly email: string;
    readonly roles: readonly string[];
    /** Missing on a site without sections. */
    readonly sections: readonly string[] | undefined;
  };
  readonly shelves: Readonly<Record<ShelfId, Shelf>>;
  readonly creatable: readonly ContentType[];
}

export async function workbench(desk: Desk, rows = 10): Promise<Workbench> {
  requireIdentity(await desk.identity());
  return workbenchOf(await desk.begin(await desk.catalog.refresh()), desk.catalog.index.items, () => rows);
}

export async function workbenchOf(
  context: Context,
  items: ReadonlyMap<string, Item>,
  rowsOf: (shelf: ShelfId) => number,
): Promise<Workbench> {
  const { rules, person, snapshot } = context;
  const [waiting, historyIndex] = await Promise.all([waitingFor(context, items), snapshot.itemHistories()]);
  const returned = new Set(waiting.sentBack.map(({ item }) => item.path));
  const drafts = new Newest(rowsOf("drafts"));
  const edits = new Newest(rowsOf("edits"));
  const recent = new Newest(rowsOf("recent"));
  for (const item of items.values()) {
    const entry = item.live && historyIndex.get(item.path);
    const revisions = item.draft?.revisions ?? [];
    const time = revisions[0]?.author.time ?? entry?.time ?? 0;
    const writing = item.draft ? isWriterOf(context, item) : !item.state.default && hasAddress(person, entry?.owner);
    const edited =
      entry?.authors.some((email) => hasAddress(person, email)) ||
      revisions.some(({ author, tree }, at) => hasAddress(person, author.email) && tree !== revisions[at + 1]?.tree);
    recent.offer(item, time);
    if (edited) edits.offer(item, time);
    if (writing && !returned.has(item.path)) drafts.offer(item, time);
  }
  const nameOf = ({ path, draft }: Item): string =>
    draft?.revisions[0].author.name ?? personFor(rules.people, historyIndex.get(path)?.lastAuthor ?? "").name;
  const newest = ({ total, kept }: Newest): Shelf => ({
    total,
    rows: kept.map((row) => ({ ...row, by: nameOf(row.item) })),
  });
  const first = (id: keyof typeof waiting): Shelf => ({
    total: waiting[id].length,
    rows: waiting[id].slice(0, rowsOf(id)),
  });
  const sections = rules.schemes.flatMap((scheme) =>
    topSectionsOf(scheme, person).map((section) => (section.parent ? breadcrumbOf(section) : `All of ${scheme.label}`)),
  );
  return {
    me: {
      name: person.name,
      email: person.email,
      roles: person.roles.map(({ label }) => label),
      sections: rules.schemes.length === 0 ? undefined : holds(person, "bypass sections") ? ["All"] : sections,
    },
    shelves: {
      sentBack: first("sentBack"),
      review: first("review"),
      drafts: newest(drafts),
      edits: newest(edits),
      recent: newest(recent),
    },
    creatable: [...rules.types.values()].filter((type) => mayCreate(context, type)),
  };
}

function mayCreate({ rules, person }: Context, type: ContentType): boolean {
  const subject = { path: `a new ${type.label}`, type, state: type.workflow.initial };
  return type.create !== undefined && !type.isComponent && decide(rules, person, subject, { kind: "create" }).allowed;
}

/** Counts all that it is offered and keeps the newest few, so that a whole site is never sorted. */
class Newest {
  total = 0;
  readonly kept: { item: Item; time: number }[] = [];

  constructor(private readonly most: number) {}

  offer(item: Item, time: number): void {
    this.total++;
    if (time <= (this.kept[this.most - 1]?.time ?? -Infinity)) return;
    this.kept.splice(this.kept.findLastIndex((row) => row.time >= time) + 1, 0, { item, time });
    if (this.kept.length > this.most) this.kept.pop();
  }
}
