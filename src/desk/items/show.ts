import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { CopydeskError } from "../../base/errors";
import type { Item } from "../../catalog/item";
import { MAIN, storedPath, type ItemFiles } from "../../catalog/item-files";
import { isDocument } from "../../content/front-matter/read";
import { decodeText } from "../../content/text";
import type { Context } from "../core/context";
import type { Desk } from "../core/desk";
import { hostOf } from "../core/hosts";
import { bytesOf } from "./merge-draft";
import { historyOf } from "./revisions";
import { beingDeleted } from "./save";

export interface Comparison {
  readonly from: string;
  readonly to: string;
  /** A unified diff of the main file and the components; empty when their text is the same. */
  readonly patch: string;
  /** Owned files that differ. */
  readonly files: readonly { path: string; change: "added" | "changed" | "removed" }[];
}

/** An item's files in `latest`, `default`, `live`, or any commit. Empty where the item does not exist. */
export async function filesAt(context: Context, item: Item, revision: string): Promise<ItemFiles> {
  const { snapshot } = context;
  if (revision === "live" || (revision === "default" && item.published)) {
    return (await snapshot.placement(snapshot.live, item.path)).files;
  }
  if (revision === "latest" || revision === "default") return (await snapshot.latestPlacement(item)).files;
  const commit = await context.revision(revision);
  const here = await snapshot.placement(commit, item.path);
  if (here.files.size > 0) return here.files;
  const entry = (await historyOf(snapshot, item)).find((each) => each.commit.oid === commit.oid);
  if (entry) return (await snapshot.placement(commit, entry.path)).files;
  const message = `${item.path} is not in revision ${revision}. Take a revision from the item's history.`;
  throw new CopydeskError("not-found", message, { path: item.path });
}

/** The bytes of an item's main file, or of a component. */
export async function show(desk: Desk, path: string, revision = "latest"): Promise<Uint8Array> {
  const context = await desk.begin();
  const hosted = await hostOf(context.snapshot, path);
  const item = await context.load(hosted);
  const main = (await filesAt(context, item, revision)).get(hosted.key);
  if (main) return context.repository.readBlob(main.oid);
  if (revision === "latest" && !item.latest) throw beingDeleted(item.path);
  throw new CopydeskError("not-found", `${path} has no text in "${revision}". Ask for another revision.`, {
    path,
  });
}

/** By default, what the latest revision changes against what the live branch holds. */
export async function compare(desk: Desk, path: string, from = "live", to = "latest"): Promise<Comparison> {
  const context = await desk.begin();
  const item = await context.load({ path });
  const [before, after] = [await filesAt(context, item, from), await filesAt(context, item, to)];
  const patchOf = async (key: string): Promise<string> => {
    const file = storedPath(item.path, key);
    if (!isDocument(file)) return "";
    const text = async (files: ItemFiles): Promise<string> =>
      decodeText(await bytesOf(context.repository, files.get(key))).text;
    const [old, now] = [await text(before), await text(after)];
    return old === now
      ? ""
      : createTwoFilesPatch(file, file, old, now, from, to, { context: 3, headerOptions: FILE_HEADERS_ONLY });
  };
  const keys = [...new Set([...before.keys(), ...after.keys()])];
  const patch = (await Promise.all(keys.map(patchOf))).join("");
  const files = keys
    .filter((key) => key !== MAIN && before.get(key)?.oid !== after.get(key)?.oid)
    .map((key) => ({
      path: storedPath(item.path, key),
      change: !before.has(key) ? ("added" as const) : after.has(key) ? ("changed" as const) : ("removed" as const),
    }));
  return { from, to, patch, files };
}
