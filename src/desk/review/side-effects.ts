import { diffLines } from "diff";
import { CopydeskError } from "../../base/errors";
import type { Item } from "../../catalog/item";
import { storedPath } from "../../catalog/item-files";
import { decodeText } from "../../content/text";
import { unfoldPath } from "../../rules/paths/item-path";
import { composePublish } from "../core/compose-publish";
import type { Context } from "../core/context";
import { destinationOf, type LiveChange } from "../core/publish-tree";
import { boundTo } from "../items/bound";
import { bytesOf, filesToPublish } from "../items/merge-draft";
import { assumedChange } from "../releases/blockers";
import type { SideEffect } from "./changes";

export interface SideEffects {
  /** By path. */
  readonly files: readonly SideEffect[];
  /** Why publishing would be refused. */
  readonly refusal?: CopydeskError;
}

const MOST_LINES = 5;

/** What Copydesk itself would change on publishing a draft: links, navigation, redirects and addresses. */
export async function sideEffectsOf(context: Context, item: Item): Promise<SideEffects> {
  const { snapshot, repository } = context;
  const changes: LiveChange[] = [];
  let refusal: CopydeskError | undefined;
  const refused = (error: unknown): undefined => {
    if (!(error instanceof CopydeskError)) throw error;
    refusal ??= error;
  };
  for (const each of [item, ...(await boundTo(snapshot, item))]) {
    const files = each.draft && (await filesToPublish(snapshot, each.draft).catch(refused));
    if (!files) return { files: [], refusal };
    changes.push(assumedChange(each, files));
  }
  const tree =
    (await composePublish(context, changes).catch(refused)) ??
    (await composePublish(context, changes, { force: true }).catch(refused));
  const drafted = new Map(
    changes.flatMap((change) =>
      [...change.files].map(([key, entry]) => [storedPath(destinationOf(change), key), entry] as const),
    ),
  );
  const files: SideEffect[] = [];
  for (const { path, before, after } of tree ? await repository.diffTrees(snapshot.live.tree, tree) : []) {
    const given = drafted.get(path) ?? before;
    if (!after || given?.oid === after.oid) continue;
    const [old, now] = [
      decodeText(await bytesOf(repository, given)).text,
      decodeText(await bytesOf(repository, after)).text,
    ];
    const parts = diffLines(old, now);
    const lines = (side: "added" | "removed"): string[] =>
      parts.flatMap((part) => (part[side] ? part.value.trimEnd().split(/\r?\n/) : [])).slice(0, MOST_LINES);
    files.push({ path: unfoldPath(path).path, removed: lines("removed"), added: lines("added") });
  }
  return { files, refusal };
}
