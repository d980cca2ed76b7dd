import type { Item, Version } from "../../catalog/item";
import type { Part } from "../../catalog/parts";
import type { Snapshot } from "../../catalog/snapshot";
import { fillPattern, tidyAlias } from "../../content/aliases/alias";
import type { Value } from "../../content/document";
import { rootOf, urlOf } from "../../content/markdown/addresses";
import { valueAt } from "../../content/values";
import { termsIn } from "../../rules/fields/terms";
import { effective, lineage } from "../../rules/model/section";
import { folderOf, nameOf } from "../../rules/paths/item-path";
import type { AliasRule } from "../../rules/schema/aliases";
import { schemesFor } from "../../rules/sections/access";

export function pageOf({ path, type }: Item, { summary }: Version): Part {
  return { path, type, summary };
}

/** The alias that a page's front matter has. */
export function aliasIn({ summary }: Part, rule: AliasRule): string | undefined {
  const value = valueAt(summary.fields, [rule.field]);
  return typeof value === "string" || typeof value === "number" ? String(value).trim() || undefined : undefined;
}

export function withAlias(page: Part, rule: AliasRule, alias: string): Part {
  return { ...page, summary: { ...page.summary, fields: { ...page.summary.fields, [rule.field]: alias } } };
}

/** Where the site shows a page. Without an alias, that is a guess from its path. */
export function addressOf(page: Part, rule: AliasRule): string {
  const alias = rule.field === "slug" ? undefined : aliasIn(page, rule);
  return tidyAlias(alias ?? `${urlOf(page.path, page.summary.fields, rule.field)}/`);
}

/** An alias as its field spells it. A slug is relative to the page's folder. */
export function formatAlias(alias: string, rule: AliasRule): string {
  return rule.field === "slug" ? alias.replace(/^\/+/, "") : tidyAlias(alias);
}

/** What the pattern gives for a page, before any suffix. */
export function patternAlias(snapshot: Snapshot, page: Part, rule: AliasRule): string | undefined {
  // These would leave only the tokens that all such pages share.
  if (rule.pattern.includes("[title]") && !fillPattern("[title]", () => [titleOf(page)], rule)) return undefined;
  const alias = fillPattern(rule.pattern, (token) => tokenValues(snapshot, page, token), rule);
  return alias && formatAlias(alias, rule);
}

function tokenValues({ rules }: Snapshot, page: Part, token: string): string[] {
  const { path, type } = page;
  const { fields } = page.summary;
  const key = token.slice(token.indexOf(":") + 1);
  if (token.startsWith("field:")) return firstText(valueAt(fields, [key]) ?? valueAt(fields, key.split(".")));
  if (token.startsWith("term:")) {
    const term = termsIn(rules, type, { path, fields }).find(({ vocabulary }) => vocabulary === key);
    return !term ? [] : term.parent ? term.id.split("/") : [term.key];
  }
  if (token === "title") return [titleOf(page)];
  if (token === "type") return [type.id];
  if (token === "folder") return folderOf(ownPath(path).slice(rootOf(path).length)).split("/");
  if (token === "section") {
    const [section] = schemesFor(rules, type).flatMap((scheme) => scheme.assignmentOf({ path, fields }).sections);
    const below = section ? lineage(effective(section)).slice(0, -1) : [];
    return below.reverse().map(({ key }) => key);
  }
  // The day as it is written, so that no time zone has a say.
  const day = /^(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)/.exec(firstText(fields.date)[0] ?? nameOf(ownPath(path)));
  return firstText(day?.groups?.[token]);
}

function titleOf({ path, summary }: Part): string {
  return summary.title ?? nameOf(ownPath(path)).replace(/\.[^.]+$/, "");
}

/** A page bundle goes by its folder. */
function ownPath(path: string): string {
  return /^_?index\./.test(nameOf(path)) ? folderOf(path) : path;
}

function firstText(value: Value | undefined): string[] {
  const first = Array.isArray(value) ? value[0] : value;
  return first === undefined || typeof first === "object" ? [] : [String(first)];
}
