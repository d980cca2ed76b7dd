import type { FieldType } from "./rules";
import type { Placed } from "./section";

/** A way to tell an item's sections, which sections.yml selects with `by: <id>`. */
export interface SchemePlugin {
  /** Has a dot in it, as in "acme.region", which keeps it apart from the built-in schemes. */
  readonly id: string;
  /** The ids, keys or labels of the item's sections. `options` is the scheme's `options` in sections.yml. */
  sectionsOf(item: Placed, options: Readonly<Record<string, unknown>>): readonly string[];
}

/** What other programs have added to the rules. */
export interface Plugins {
  readonly schemes: ReadonlyMap<string, SchemePlugin>;
  readonly fieldTypes: ReadonlyMap<string, FieldType>;
}

export const NO_PLUGINS: Plugins = { schemes: new Map(), fieldTypes: new Map() };
