import { CopydeskError } from "../../base/errors";
import { listed } from "../../base/phrases";
import { partsOf, type Item } from "../../catalog/item";
import { componentTypeOf } from "../../catalog/item-type";
import type { Part } from "../../catalog/parts";
import { fieldLine } from "../../content/front-matter/field-line";
import { referencesIn, type Reference } from "../../rules/fields/references";
import { destinationOf, goesLive, partsAfter, type PublishTree } from "../core/publish-tree";

/** Refuses to publish a reference to something that the site will not show. It reads only the targets. */
export async function requirePublishedTargets(publish: PublishTree): Promise<void> {
  const wanted = new Map<string, Item>();
  let first: Item | undefined;
  for (const liveChange of publish.liveChanges.filter((each) => goesLive(each) && each.item.type.hasReferences)) {
    for (const part of await partsAfter(publish, liveChange)) {
      for (const reference of referencesIn(part.type.fields, part.summary.fields)) {
        const target = await absentTarget(publish, reference);
        if (target === "missing") throw await missing(publish, liveChange.item, part, reference);
        if (!target) continue;
        wanted.set(target.path, target);
        first ??= liveChange.item;
      }
    }
  }
  if (!first) return;
  // The offer includes what the targets need in their turn.
  for (const item of wanted.values()) {
    for (const { type, summary } of item.latest ? partsOf(item, item.latest) : []) {
      for (const reference of referencesIn(type.fields, summary.fields)) {
        const target = await absentTarget(publish, reference);
        if (target && target !== "missing") wanted.set(target.path, target);
      }
    }
  }
  throw unpublished(publish, first, [...wanted.keys()]);
}

/** The item that would have to be published for a reference to hold. Components are their hosts' concern. */
async function absentTarget(
  { snapshot, rules, liveChanges }: PublishTree,
  { target }: Reference,
): Promise<Item | "missing" | undefined> {
  if (componentTypeOf(rules, target)) return undefined;
  const spellings = [...new Set([target, target.normalize(), target.normalize("NFD")])];
  const liveChange = liveChanges.find((each) => spellings.includes(destinationOf(each)));
  if (liveChange) return goesLive(liveChange) ? undefined : "missing";
  for (const path of spellings) {
    const item = await snapshot.find(path);
    if (item) return item.published ? undefined : item;
  }
  return (await snapshot.movingTo(target)) ?? "missing";
}

async function missing(publish: PublishTree, item: Item, part: Part, reference: Reference): Promise<CopydeskError> {
  const bytes = await publish.read(part.path);
  const component = componentTypeOf(publish.rules, part.path) && part.path;
  const message =
    `${item.path} can't be published: ${reference.field.label}${component ? ` in its component ${component}` : ""} ` +
    `refers to ${reference.target}, which would not exist on the site. Correct the path, or remove it from the field.`;
  const line = bytes && fieldLine(part.path, bytes, reference.path);
  return new CopydeskError("invalid-content", message, { path: component ?? item.path, line });
}

function unpublished({ liveChanges }: PublishTree, item: Item, targets: readonly string[]): CopydeskError {
  const word = (path: string): string =>
    /^[\p{L}\p{N}_./-]+$/u.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
  const all = [...liveChanges.map((liveChange) => liveChange.item.path), ...targets];
  const state = liveChanges.find((liveChange) => liveChange.item === item)?.step.to.id;
  const message =
    `${item.path} can't be published by itself: it needs ${listed(targets)}, which ${targets.length > 1 ? "are" : "is"} not live. ` +
    `Publish ${all.length > 2 ? "them all" : "both"} together ("copydesk transition ${all.map(word).join(" ")} --to ${state}").`;
  return new CopydeskError("unpublished-reference", message, { path: item.path, targets });
}
