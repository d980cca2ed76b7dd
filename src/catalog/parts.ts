import { isFile, type Entry, type Oid, type Repository } from "../git/repository";
import { referencesIn } from "../rules/fields/references";
import type { ContentType, Rules } from "../rules/model/rules";
import { offlinePath } from "../rules/paths/item-path";
import { componentTypeOf } from "./item-type";
import { summaryUnder, type Summaries, type Summary } from "./summaries";

/** One content file of an item: the main one, or a component that it owns. */
export interface Part {
  readonly path: string;
  readonly type: ContentType;
  readonly summary: Summary;
}

export interface Component extends Part {
  readonly entry: Entry;
}

/** The components that an item's fields lead to, in reading order, and those that they name in vain. */
export interface Components {
  readonly found: readonly Component[];
  readonly missing: readonly string[];
  /** Those that are named a second time, by a cycle or by two fields. */
  readonly repeated: readonly string[];
}

export const NO_COMPONENTS: Components = { found: [], missing: [], repeated: [] };

/** Finds a file by its own path, wherever it is kept. */
export type EntryFinder = (path: string) => Promise<Entry | undefined> | Entry | undefined;

export function entriesOf(repository: Repository, tree: Oid, offlineState?: string): EntryFinder {
  return (path) => repository.entryAt(tree, offlineState === undefined ? path : offlinePath(path, offlineState));
}

export async function componentsOf(
  rules: Rules,
  summaries: Summaries,
  main: Part,
  find: EntryFinder,
): Promise<Components> {
  if (!main.type.hasReferences) return NO_COMPONENTS;
  const [found, missing, repeated]: [Component[], string[], string[]] = [[], [], []];
  const seen = new Set<string>();
  const targetsOf = ({ type, summary }: Part): string[] =>
    referencesIn(type.fields, summary.fields)
      .map(({ target }) => target)
      .reverse();
  for (let waiting = targetsOf(main), path = waiting.pop(); path !== undefined; path = waiting.pop()) {
    const type = componentTypeOf(rules, path);
    if (!type) continue;
    const entry = seen.has(path) ? undefined : await find(path);
    if (isFile(entry)) {
      const summary = summaryUnder(rules, await summaries.of({ path, oid: entry.oid }));
      const component = { path, type, entry, summary };
      found.push(component);
      waiting.push(...targetsOf(component));
    } else (seen.has(path) ? repeated : missing).push(path);
    seen.add(path);
  }
  return seen.size === 0 ? NO_COMPONENTS : { found, missing, repeated };
}
