import { CopydeskError } from "../../base/errors";
import { counted, listed } from "../../base/phrases";
import { componentTypeOf, partsOf, type Item } from "../../catalog/item";
import { isElsewhere, MAIN, storedPath } from "../../catalog/item-files";
import { mentionsIn } from "../../catalog/mentions";
import { componentsOf, type Part } from "../../catalog/parts";
import { fieldLine } from "../../content/front-matter/field-line";
import { addressesOfFile } from "../../content/markdown/addresses";
import { referencesIn, type Reference } from "../../rules/fields/references";
import { destinationOf, goesLive, type Arrival, type Edition } from "../core/publish-tree";
import { liveAddresses, LiveUsage } from "./live-usage";

/** Refuses to publish a reference to something that the site will not show. It reads only the targets. */
export async function requirePublishedTargets(edition: Edition): Promise<void> {
  const wanted = new Map<string, Item>();
  let first: Item | undefined;
  for (const arrival of edition.arrivals.filter((each) => goesLive(each) && each.item.type.hasReferences)) {
    for (const part of await arrivingParts(edition, arrival)) {
      for (const reference of referencesIn(part.type.fields, part.summary.fields)) {
        const target = await absentTarget(edition, reference);
        if (target === "missing") throw await missing(edition, arrival.item, part, reference);
        if (!target) continue;
        wanted.set(target.path, target);
        first ??= arrival.item;
      }
    }
  }
  if (!first) return;
  // The offer includes what the targets need in their turn.
  for (const item of wanted.values()) {
    for (const { type, summary } of item.latest ? partsOf(item, item.latest) : []) {
      for (const reference of referencesIn(type.fields, summary.fields)) {
        const target = await absentTarget(edition, reference);
        if (target && target !== "missing") wanted.set(target.path, target);
      }
    }
  }
  throw unpublished(edition, first, [...wanted.keys()]);
}

/** Refuses, until it is confirmed, to take down what the site's other pages use. */
export async function requireUnused(edition: Edition): Promise<void> {
  const { arrivals, turn, force } = edition;
  const leaving = arrivals.filter((arrival) => arrival.item.published && !goesLive(arrival)).map(({ item }) => item);
  if (force || leaving.length === 0) return;
  const usage = await LiveUsage.of(turn.snapshot);
  const arriving: [string, Part[]][] = [];
  for (const each of arrivals.filter(goesLive)) arriving.push([each.item.path, await arrivingParts(edition, each)]);
  const [used, users] = [new Set<string>(), new Set<string>()];
  for (const item of leaving) {
    const { files } = await turn.snapshot.placement(turn.snapshot.live, item.path);
    const bundled = [...files.keys()].filter((key) => key !== MAIN && !isElsewhere(key));
    const addresses = new Set([
      ...liveAddresses(item),
      ...bundled.flatMap((key) => addressesOfFile(storedPath(item.path, key))),
    ]);
    const staying = (await usage.possibleUsers(addresses))
      .filter(({ path, published }) => published && !arrivals.some((arrival) => arrival.item.path === path))
      .map((user): [string, Part[]] => [user.path, partsOf(user, user.live)]);
    for (const [path, parts] of [...staying, ...arriving]) {
      if (!parts.flatMap(mentionsIn).some((each) => each.addresses.some((address) => addresses.has(address)))) continue;
      used.add(item.path);
      users.add(path);
    }
  }
  if (users.size === 0) return;
  const [names, paths] = [[...used], [...users].sort()];
  const message =
    `${listed(names)} ${names.length > 1 ? "are" : "is"} used by ${counted(paths.length, "live item")}, which would point at nothing: ` +
    `${listed(paths)}. Change ${paths.length > 1 ? "them" : "it"} first, or go ahead all the same (--force).`;
  throw new CopydeskError("in-use", message, { path: names[0], users: paths });
}

async function arrivingParts(edition: Edition, arrival: Arrival): Promise<Part[]> {
  const { snapshot, rules } = edition.turn;
  const path = destinationOf(arrival);
  const entry = await edition.entryAt(path);
  if (!entry) return [];
  const main = await snapshot.partAt(path, arrival.item.type, entry.oid);
  return [main, ...(await componentsOf(rules, snapshot.summaries, main, (at) => edition.entryAt(at))).found];
}

/** The item that would have to be published for a reference to hold. Components are their hosts' concern. */
async function absentTarget({ turn, arrivals }: Edition, { target }: Reference): Promise<Item | "missing" | undefined> {
  const { snapshot, rules } = turn;
  if (componentTypeOf(rules, target)) return undefined;
  const spellings = [...new Set([target, target.normalize(), target.normalize("NFD")])];
  const arrival = arrivals.find((each) => spellings.includes(destinationOf(each)));
  if (arrival) return goesLive(arrival) ? undefined : "missing";
  for (const path of spellings) {
    const item = await snapshot.find(path);
    if (item) return item.published ? undefined : item;
  }
  return (await snapshot.movingTo(target)) ?? "missing";
}

async function missing(edition: Edition, item: Item, part: Part, reference: Reference): Promise<CopydeskError> {
  const bytes = await edition.read(part.path);
  const component = componentTypeOf(edition.turn.rules, part.path) && part.path;
  const message =
    `${item.path} can't be published: ${reference.field.label}${component ? ` in its component ${component}` : ""} ` +
    `refers to ${reference.target}, which would not exist on the site. Correct the path, or remove it from the field.`;
  const line = bytes && fieldLine(part.path, bytes, reference.path);
  return new CopydeskError("invalid-content", message, { path: component ?? item.path, line });
}

function unpublished({ arrivals }: Edition, item: Item, targets: readonly string[]): CopydeskError {
  const word = (path: string): string =>
    /^[\p{L}\p{N}_./-]+$/u.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
  const all = [...arrivals.map((arrival) => arrival.item.path), ...targets];
  const state = arrivals.find((arrival) => arrival.item === item)?.step.to.id;
  const message =
    `${item.path} can't be published by itself: it needs ${listed(targets)}, which ${targets.length > 1 ? "are" : "is"} not live. ` +
    `Publish ${all.length > 2 ? "them all" : "both"} together ("copydesk transition ${all.map(word).join(" ")} --to ${state}").`;
  return new CopydeskError("unpublished-reference", message, { path: item.path, targets });
}
