import { CopydeskError } from "../../base/errors";
import { listed } from "../../base/phrases";
import type { Item } from "../../catalog/item";
import { scheduleIndexOf, type PublishedRelease } from "../../catalog/schedule-index";
import type { Snapshot } from "../../catalog/snapshot";
import type { Context, ItemRequest } from "../core/context";
import { membersOf, releaseOf, sameName } from "./membership";

export interface Release {
  readonly name: string;
  readonly state: "open" | "published" | "rolled-back";
  readonly paths: readonly string[];
  readonly publication?: PublishedRelease;
}

/** The open ones by name, and then the published ones, newest first. A name can be used again. */
export async function listReleases(snapshot: Snapshot): Promise<Release[]> {
  const names: string[] = [];
  for (const draft of snapshot.drafts.byPath.values()) {
    const name = releaseOf(draft);
    if (name !== undefined && !names.some((other) => sameName(name, other))) names.push(name);
  }
  const past = (await scheduleIndexOf(snapshot)).releases.toReversed().map((publication): Release => {
    const { name, paths, rolledBack } = publication;
    return { name, paths, state: rolledBack ? "rolled-back" : "published", publication };
  });
  const open = names.sort().map((name): Release => ({ name, state: "open", paths: membersOf(snapshot, name) }));
  return [...open, ...past];
}

/** With `seen`, it is refused as `stale` unless the release has just those items, at those revisions. */
export async function requireRelease(
  context: Context,
  name: string,
  kind: "open" | "past" | "any",
  seen?: readonly ItemRequest[],
): Promise<Release & { items: Item[] }> {
  const all = (await listReleases(context.snapshot)).filter(
    ({ state }) => kind === "any" || (state === "open") === (kind === "open"),
  );
  const release = all.find((each) => sameName(each.name, name));
  if (!release) {
    const known = listed([...new Set(all.map((each) => `"${each.name}"`))], "or");
    const advice = known ? `Use ${known}.` : kind === "past" ? "Publish one first." : "Add a draft to start one.";
    const which = { open: "open ", past: "published ", any: "" }[kind];
    throw new CopydeskError("not-found", `There is no ${which}release "${name}". ${advice}`);
  }
  const loaded = seen && (await context.loadAll(seen));
  if (loaded && (loaded.length !== release.paths.length || loaded.some(({ path }) => !release.paths.includes(path))))
    throw new CopydeskError("stale", `"${release.name}" has other items than when you looked at it. Look at it again.`);
  const items = await Promise.all(release.paths.map((path) => context.snapshot.find(path)));
  return { ...release, items: items.filter((item) => item !== undefined) };
}
