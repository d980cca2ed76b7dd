import { CopydeskError, hasCode } from "../../base/errors";
import { typeOf } from "../../catalog/item-type";
import { RulesReader } from "../../catalog/live-rules";
import type { Rules } from "../../rules/model/rules";
import { lineage, type Placed } from "../../rules/model/section";
import { schemesFor } from "../../rules/sections/access";
import type { PublishTree } from "../core/publish-tree";
import { siteChangeOf } from "./site-change";

/** Where sections come from a navigation file, rewriting it must leave every item in the sections that it has. */
export async function requireSameOwners(publish: PublishTree): Promise<void> {
  const { rules, edits, repository } = publish;
  const menu = rules.schemes.map(({ source }) => source.menu).find((path) => path !== undefined && edits.has(path));
  const change =
    menu && !publish.liveChanges.some(({ item }) => item.path === menu) ? await siteChangeOf(publish) : undefined;
  if (!change) return;
  const refusal = (what: string): CopydeskError => {
    const message = `${menu} gives the site its sections, and changing it for this would ${what}. Ask an administrator to change that entry first.`;
    return new CopydeskError("not-permitted", message, { path: publish.liveChanges[0]?.item.path });
  };
  const next = await new RulesReader(repository).at(await publish.tree()).catch((error: unknown) => {
    throw hasCode(error, "invalid-config") ? refusal("take away a section that sections.yml names") : error;
  });
  for (const { file } of change.before.files()) {
    const now = change.after.get(change.moved.get(file.path) ?? file.path)?.file;
    if (now && ownersOf(rules, menu, file) !== ownersOf(next, menu, now)) throw refusal(`change who owns ${file.path}`);
  }
}

/** Sections without editors of their own may be renamed freely, as happens to one that is named after its page. */
function ownersOf(rules: Rules, menu: string | undefined, placed: Placed): string {
  const type = typeOf(rules, placed.path);
  const schemes = type ? schemesFor(rules, type).filter(({ source }) => source.menu === menu) : [];
  const sections = schemes.flatMap((scheme) => scheme.assignmentOf(placed).sections);
  const holders = sections.flatMap(lineage).flatMap(({ editors, roles }) => [...editors, ...roles]);
  return JSON.stringify([sections.length > 0, [...new Set(holders)].sort()]);
}
