import type { Catalog } from "../../catalog/catalog";
import type { Item } from "../../catalog/item";
import { referencePath } from "../../rules/fields/references";
import { nameIn, termsOf } from "../../rules/fields/terms";
import type { Rules, Term, Vocabulary } from "../../rules/model/rules";

/** A term as the site now has it, with its content. */
export interface TermEntry {
  readonly term: Term;
  /** The term itself, in a vocabulary whose terms are items. */
  readonly page: Item | undefined;
  /** The items that name this very term. */
  readonly items: ReadonlySet<Item>;
  readonly children: readonly TermEntry[];
}

interface Usage {
  readonly items: Set<Item>;
  /** How many items write it in each way. */
  readonly spellings: Map<string, number>;
}

const NONE: ReadonlySet<Item> = new Set();
const collator = new Intl.Collator(undefined, { numeric: true });
const kept = new WeakMap<Catalog, TermIndex>();

/** The catalog's index for these rules. It shows what `catalog.index` shows. */
export function termIndexOf(catalog: Catalog, rules: Rules): TermIndex {
  const known = kept.get(catalog);
  if (known?.rules === rules) return known;
  known?.stop();
  const index = new TermIndex(catalog, rules);
  kept.set(catalog, index);
  return index;
}

/** On a large site, a new index needs a moment to hear of every item. */
export async function wholeTermIndex(catalog: Catalog, rules: Rules): Promise<TermIndex> {
  const index = termIndexOf(catalog, rules);
  await catalog.index.listeners.caughtUp();
  return index;
}

/** Items by the terms of their latest revisions. It reads no file, and an update costs by what changed. */
export class TermIndex {
  readonly stop: () => void;
  private readonly usages = new Map<string, Map<string, Usage>>();
  /** The items of the types that serve as vocabularies. */
  private readonly pages = new Set<Item>();
  /** Remembered, since another extension's scheme need not give the same answer twice. */
  private readonly termsByPath = new Map<string, readonly Term[]>();

  constructor(
    catalog: Catalog,
    readonly rules: Rules,
  ) {
    const termTypes = new Set([...rules.vocabularies.values()].map(({ type }) => type?.id));
    this.stop = catalog.index.followGradually((before, after) => {
      if (before) this.forget(before);
      if (after) this.note(after);
      if (after && termTypes.has(after.type.id)) this.pages.add(after);
    });
  }

  /** The top terms: listed ones in their order, then the others by label. */
  treeOf(vocabulary: Vocabulary): TermEntry[] {
    const usages = this.usages.get(vocabulary.id) ?? new Map<string, Usage>();
    const pages = new Map(
      [...this.pages].flatMap((page) => (page.type.id === vocabulary.type?.id ? [[page.path, page]] : [])),
    );
    const listed = new Set(vocabulary.terms.map(({ id }) => id));
    const others = vocabulary.type
      ? termsOfPages(vocabulary, pages)
      : [...usages].flatMap(([id, usage]) => (listed.has(id) ? [] : (vocabulary.named(commonest(usage)).term ?? [])));
    others.sort((one, other) => collator.compare(one.label, other.label));
    const entries = new Map(
      [...vocabulary.terms, ...others].map((term) => [
        term,
        { term, page: pages.get(term.id), items: usages.get(term.id)?.items ?? NONE, children: [] as TermEntry[] },
      ]),
    );
    for (const [{ parent }, entry] of entries) if (parent) entries.get(parent)?.children.push(entry);
    return [...entries.values()].filter(({ term }) => !term.parent);
  }

  /** Every term, each before its children. */
  entriesOf(vocabulary: Vocabulary): TermEntry[] {
    return this.treeOf(vocabulary).flatMap(withDescendants);
  }

  private note(item: Item): void {
    const terms = termsOf(this.rules, item);
    if (terms.length > 0) this.termsByPath.set(item.path, terms);
    for (const { vocabulary, id, label } of terms) {
      const usages = this.usages.get(vocabulary) ?? new Map<string, Usage>();
      const usage = usages.get(id) ?? { items: new Set<Item>(), spellings: new Map<string, number>() };
      this.usages.set(vocabulary, usages.set(id, usage));
      usage.items.add(item);
      usage.spellings.set(label, (usage.spellings.get(label) ?? 0) + 1);
    }
  }

  private forget(item: Item): void {
    for (const { vocabulary, id, label } of this.termsByPath.get(item.path) ?? []) {
      const usage = this.usages.get(vocabulary)?.get(id);
      usage?.items.delete(item);
      usage?.spellings.set(label, (usage.spellings.get(label) ?? 1) - 1);
      if (usage?.items.size === 0) this.usages.get(vocabulary)?.delete(id);
    }
    this.termsByPath.delete(item.path);
    this.pages.delete(item);
  }
}

/** The items with this term or one below it, each once. */
export function itemsUnder(entry: TermEntry): ReadonlySet<Item> {
  return entry.children.length === 0 ? entry.items : new Set(withDescendants(entry).flatMap(({ items }) => [...items]));
}

/** What content writes for a term: a free tag as people spell it, and otherwise the id, which is never ambiguous. */
export function valueFor({ free, terms }: Vocabulary, term: Term): string {
  return free && !terms.includes(term) ? term.label : term.id;
}

function withDescendants(entry: TermEntry): TermEntry[] {
  return [entry, ...entry.children.flatMap(withDescendants)];
}

function commonest({ spellings }: Usage): string {
  return [...spellings].sort(([a, one], [b, other]) => other - one || (a < b ? -1 : 1))[0]?.[0] ?? "";
}

/** An item's `parent` is the path of the term above it. A loop is cut where it closes, so that every term shows. */
function termsOfPages(vocabulary: Vocabulary, pages: ReadonlyMap<string, Item>): Term[] {
  const terms = new Map<string, Term | undefined>();
  const termAt = (path: string): Term | undefined => {
    const page = pages.get(path);
    if (!page || terms.has(path)) return terms.get(path);
    terms.set(path, undefined);
    const fields = (page.latest ?? page.live)?.fields ?? {};
    const parent = termAt(referencePath(nameIn(fields.parent)));
    const { term } = vocabulary.named(path);
    return terms.set(path, term && { ...term, label: page.title, parent, fields }).get(path);
  };
  return [...pages.keys()].sort().flatMap((path) => termAt(path) ?? []);
}
