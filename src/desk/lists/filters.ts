import { CopydeskError } from "../../base/errors";
import { listed } from "../../base/phrases";
import type { Catalog } from "../../catalog/catalog";
import { personFor } from "../../rules/model/people";
import type { Rules } from "../../rules/model/rules";
import { lineage } from "../../rules/model/section";
import { findState, type State } from "../../rules/model/workflow";
import { dateFault, spanOf, type Query } from "../../rules/schema/lists";
import type { Context } from "../core/context";
import { requireIdentity } from "../core/identity";
import { requireType } from "../items/create";
import { requireSection } from "../items/section-choices";
import { termIndexOf } from "../terms/term-index";
import { requireTerm } from "../terms/terms";
import { foldText } from "./row";
import { termKey, type Condition } from "./row-index";
import type { RowTable } from "./row-table";

/** The conditions of a query but for `mine`, the cheapest first. A name that the site doesn't have is an error. */
export function conditionsFor(catalog: Catalog, context: Context, table: RowTable, query: Query): Condition[] {
  const { rules } = context;
  const conditions: Condition[] = [];
  if (query.type !== undefined) conditions.push({ facet: "type", values: [requireType(rules, query.type)] });
  if (query.state !== undefined) conditions.push({ facet: "state", values: statesNamed(rules, query.state) });
  if (query.since !== undefined) conditions.push({ from: requireSpan(query.since)[0], to: Infinity });
  if (query.until !== undefined) conditions.push({ from: -Infinity, to: requireSpan(query.until)[1] });
  if (query.author !== undefined)
    conditions.push({ facet: "author", values: addressesOf(context, table, query.author) });
  if (query.section !== undefined) {
    const { scheme, section } = requireSection(rules, query.section);
    conditions.push({ facet: "section", values: scheme.sections.filter((each) => lineage(each).includes(section)) });
  }
  if (query.term !== undefined) {
    const entries = [requireTerm(termIndexOf(catalog, rules), query.term)];
    for (const { children } of entries) entries.push(...children);
    conditions.push({ facet: "term", values: entries.map(({ term }) => termKey(term)) });
  }
  return [...conditions, ...wordsOf(query.text ?? "")];
}

/** The longest first, since it leaves the fewest rows for the others. */
export function wordsOf(text: string): Condition[] {
  const words = foldText(text).split(/\s+/).filter(Boolean);
  return words.sort((one, other) => other.length - one.length).map((word) => ({ word }));
}

function requireSpan(text: string): [number, number] {
  const span = spanOf(text);
  if (span) return span;
  throw new CopydeskError("usage", dateFault(text));
}

function addressesOf(
  { rules: { people }, person, identity }: Context,
  table: RowTable,
  name: string,
): readonly string[] {
  if (name === "me") return requireIdentity(identity) && person.addresses;
  if (name.includes("@")) return personFor(people, name).addresses;
  const known = [...[...people.byAddress].map(([address, each]) => [address, each.name] as const), ...table.people];
  const found = known.filter(([, own]) => foldText(own) === foldText(name.trim()));
  if (found.length > 0) return found.flatMap(([address]) => personFor(people, address).addresses);
  throw new CopydeskError("usage", `Nobody here is called "${name}". Give a whole name, an email address, or "me".`);
}

function statesNamed(rules: Rules, name: string): State[] {
  const workflows = [...rules.workflows.values()];
  const states = workflows.flatMap((workflow) => findState(workflow, name) ?? []);
  if (states.length > 0) return states;
  const known = [...new Set(workflows.flatMap((workflow) => [...workflow.states.keys()]))];
  throw new CopydeskError("usage", `There is no state "${name}". Use ${listed(known, "or", 30)}.`);
}
