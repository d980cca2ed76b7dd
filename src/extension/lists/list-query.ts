import { CopydeskError, hasCode } from "../../base/errors";
import type { Context } from "../../desk/core/context";
import { columnsOf } from "../../desk/lists/board";
import { itemRowsOf } from "../../desk/lists/item-rows";
import { matching } from "../../desk/lists/query";
import type { Row } from "../../desk/lists/row";
import { termIndexOf } from "../../desk/terms/term-index";
import type { BulkMessage, Filters } from "../../protocol/list";
import type { PageState } from "../../protocol/page";
import { personFor } from "../../rules/model/people";
import { breadcrumbOf } from "../../rules/model/section";
import { querySchema, type Query } from "../../rules/schema/lists";
import { runBulkAction } from "../bulk/commands";
import { qualifiedName } from "../sections/qualified-name";
import type { CommandRegistry } from "../shell/commands/registry";
import { messageOf } from "../shell/messages/notifications";
import { Site } from "../shell/sites/site";
import { whenLoaded } from "../shell/webviews/site-page";

/** A menu of more is no use, and a saved list can name any term. */
const MOST_TERMS = 300;

export interface QueryResult {
  readonly context: Context;
  readonly rows: readonly Row[];
  readonly filters: Filters;
}

/** What a page is asking of which site. The answer is kept, so that scrolling does not ask again. */
export class ListQuery {
  query: Query = {};
  private chosen: Site | undefined;
  private version = 0;
  private last: { readonly context: Context; readonly query: Query; readonly result: Promise<QueryResult> } | undefined;
  private choices: { readonly context: Context; readonly all: Filters["choices"] } | undefined;

  get site(): Site {
    if (this.chosen) return this.chosen;
    throw new CopydeskError("usage", "No site is chosen. Close this page and open it again.");
  }

  /** Without a query, a site that was shown before keeps its filters. */
  begin(site: Site, query: Query | undefined): void {
    if (query ?? site !== this.chosen) [this.query, this.version] = [{ ...query }, this.version + 1];
    this.chosen = site;
  }

  async page<View>(viewOf: (result: QueryResult) => View | Promise<View>): Promise<PageState<View>> {
    return whenLoaded(this.site, async (context) => {
      if (this.site.items.size === 0) {
        return { kind: "empty", heading: "There is no content yet", detail: "Begin with Copydesk: New Content." };
      }
      if (this.last?.context !== context || this.last.query !== this.query) {
        this.last = { context, query: this.query, result: this.find(context, this.query) };
      }
      return { kind: "view", view: await viewOf(await this.last.result) };
    });
  }

  /** The rows that the page was last told of. */
  async rows(): Promise<readonly Row[]> {
    return (await this.last?.result)?.rows ?? [];
  }

  async runBulk({ action, all, items }: BulkMessage): Promise<void> {
    const except = new Set(items.map(({ path }) => path));
    const rest = all ? (await this.rows()).filter(({ path, revision }) => !revision && !except.has(path)) : [];
    const chosen = all ? rest.flatMap(({ item, path }) => (item ? { path, expect: item.seen } : [])) : items;
    await runBulkAction(this.site, chosen, action);
  }

  private async find(context: Context, query: Query): Promise<QueryResult> {
    const { site, version } = this;
    let [rows, fault]: [Row[], string | undefined] = [[], undefined];
    try {
      rows = await matching(site.desk.catalog, context, query);
    } catch (error) {
      if (!hasCode(error, "usage") && !hasCode(error, "not-found")) throw error;
      fault = messageOf(error);
    }
    if (this.choices?.context !== context) this.choices = { context, all: await choicesAt(site, context) };
    return { context, rows, filters: { query, version, fault, choices: this.choices.all } };
  }
}

async function choicesAt({ desk: { catalog } }: Site, { rules, snapshot }: Context): Promise<Filters["choices"]> {
  const items = itemRowsOf(catalog, rules);
  await items.readHistory(snapshot);
  const people = new Map<string, string>();
  for (const [address, signed] of items.table.people) {
    const { email, name } = personFor(rules.people, address, signed);
    people.set(email, name);
  }
  const vocabularies = [...rules.vocabularies.values()].filter(({ scheme }) => !scheme);
  const terms = vocabularies.flatMap((vocabulary) =>
    termIndexOf(catalog, rules)
      .entriesOf(vocabulary)
      .map(({ term, items: { size } }) => ({
        value: `${vocabulary.id}:${term.id}`,
        label: vocabularies.length > 1 ? `${vocabulary.label}: ${term.label}` : term.label,
        size,
      })),
  );
  const commonest = new Set([...terms].sort((one, other) => other.size - one.size).slice(0, MOST_TERMS));
  return {
    type: [...rules.types.values()].flatMap(({ id, label, isComponent }) => (isComponent ? [] : { value: id, label })),
    state: columnsOf(rules, []).map(({ state }) => ({ value: state.id, label: state.label })),
    section: rules.schemes.flatMap((scheme) =>
      scheme.sections
        .filter(({ parent, enabled }) => parent && enabled)
        .map((section) => ({ value: qualifiedName(scheme, section), label: breadcrumbOf(section) })),
    ),
    term: terms.filter((term) => commonest.has(term)),
    author: [
      { value: "me", label: "Me" },
      ...[...people]
        .map(([value, label]) => ({ value, label }))
        .sort((one, other) => one.label.localeCompare(other.label)),
    ],
  };
}

export interface OpenOptions {
  readonly site?: unknown;
  readonly query?: unknown;
}

/** Points a page at what its command was given. False if the person chose no site. */
export async function startQuery(
  { sites }: CommandRegistry,
  listQuery: ListQuery,
  given: OpenOptions | undefined,
): Promise<boolean> {
  const { data, error } = querySchema.optional().safeParse(given?.query);
  if (error) throw new CopydeskError("usage", `These filters can't be used: ${error.issues[0]?.message}.`);
  const site = given?.site instanceof Site ? given.site : await sites.choose();
  if (site) listQuery.begin(site, data);
  return site !== undefined;
}
