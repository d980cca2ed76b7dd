import { CopydeskError } from "../../base/errors";
import { listed } from "../../base/phrases";
import { findStored } from "../../catalog/locate";
import { isReadable } from "../../catalog/summaries";
import { comesFrom } from "../../content/aliases/alias";
import { sameAddress } from "../../content/aliases/redirects-file";
import type { RefMove } from "../../git/repository";
import { decide } from "../../rules/workflow/decide";
import type { Context } from "../core/context";
import type { Desk } from "../core/desk";
import { apply } from "../core/write-publish";
import { historyOf } from "../items/revisions";
import { AddressIndex } from "./address-index";
import { candidateOf, defaultOnChange, writeAlias } from "./change-alias";
import type { Candidate } from "./next-alias";
import { addressOf, aliasIn, patternAlias, withAlias } from "./page";

export interface UpdateAliasesRequest {
  readonly type?: string;
  /** Also replaces addresses that were set by hand. */
  readonly all?: boolean;
  readonly old?: "replace" | "redirect";
  readonly dryRun?: boolean;
  readonly message?: string;
}

export interface AliasUpdate {
  readonly path: string;
  readonly from: string;
  readonly to: string;
  /** Why it gets no draft. */
  readonly skipped?: string;
}

/** Drafts the pattern's address for every published item that has another. */
export async function updateAliases(desk: Desk, request: UpdateAliasesRequest = {}): Promise<AliasUpdate[]> {
  const { updates } = await apply(desk, "update aliases", async (context) => {
    const book = new AddressIndex(context.snapshot);
    const [updates, moves]: [AliasUpdate[], RefMove[]] = [[], []];
    for (const candidate of await candidatesOf(context, request.type)) {
      const { item, page, rule } = candidate;
      const [given, base] = [aliasIn(page, rule), patternAlias(context.snapshot, page, rule)];
      if (!base || (given && comesFrom(given, base, rule))) continue;
      const alias = await book.unique(item, page, rule, base);
      const [from, to] = [addressOf(page, rule), addressOf(withAlias(page, rule, alias), rule)];
      if (sameAddress(from, to)) continue;
      const skipped = await whySkipped(context, candidate, request.all);
      updates.push({ path: item.path, from, to, ...(skipped && { skipped }) });
      if (skipped) continue;
      book.planned.set(item.path, withAlias(page, rule, alias));
      const choice = { alias, manual: false, old: request.old ?? defaultOnChange(rule), message: request.message };
      if (!request.dryRun) moves.push(await writeAlias(context, candidate, choice));
    }
    return { updates, moves, items: [] };
  });
  return updates;
}

async function candidatesOf({ rules, snapshot }: Context, typeId: string | undefined): Promise<Candidate[]> {
  const types = [...rules.aliases.keys()].filter((id) => typeId === undefined || id === typeId);
  if (types.length === 0) {
    const use = rules.aliases.size > 0 ? `, or use ${listed([...rules.aliases.keys()], "or")}` : "";
    const which = typeId === undefined ? "No type" : `No type "${typeId}"`;
    throw new CopydeskError("usage", `${which} has an alias pattern. Add one in .copydesk/config.yml${use}.`);
  }
  return [...(await snapshot.index()).items.values()]
    .filter(
      ({ type, published, latest }) =>
        published && latest && isReadable(latest.summary) && !latest.summary.isProgram && types.includes(type.id),
    )
    .sort((one, other) => (one.path < other.path ? -1 : 1))
    .map((item) => candidateOf(rules.aliases, item));
}

async function whySkipped(context: Context, candidate: Candidate, all = false): Promise<string | undefined> {
  const { item, page, rule } = candidate;
  if (item.draft) return "has a draft";
  if (decide(context.rules, context.person, await context.subject(item), { kind: "save" }).refusal)
    return "not yours to edit";
  return !all && aliasIn(page, rule) && (await isManual(context, candidate)) ? "set by hand" : undefined;
}

/** Content files hold no mark, so the first revision that had the alias tells where it came from. */
async function isManual({ snapshot, repository }: Context, { item, page, rule }: Candidate): Promise<boolean> {
  for (const { commit, path, state, record } of (await historyOf(snapshot, item)).toReversed()) {
    const stored = await findStored(repository, commit.tree, path);
    const then = stored && (await snapshot.partAt(path, item.type, stored.entry.oid));
    if (!then || aliasIn(then, rule) !== aliasIn(page, rule)) continue;
    const writtenByPublishing = record !== undefined && state.published && !record.change;
    return !writtenByPublishing && record?.alias !== "generated";
  }
  return true;
}
