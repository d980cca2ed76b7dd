import { commands, TabInputTextDiff, window } from "vscode";
import type { Outcome } from "../../../desk/core/outcome";
import { nameOf } from "../../../rules/paths/item-path";
import { showInfo } from "../messages/notifications";
import { quoted } from "../messages/plain-text";
import { uriOf, type Target } from "../sites/active-item";
import { latestUri, revisionUri } from "./uris";

/** A draft that deletes its item has no text, so it opens as the difference that it would make. */
export async function openLatest(target: Target): Promise<void> {
  if (!target.item.latest) return compareWithLive(target);
  await commands.executeCommand("vscode.open", latestUri(target.site, target.item.path));
}

export async function compareWithLive({ site, item }: Target): Promise<void> {
  const { path, draft } = item;
  if (!draft) return showInfo(`${quoted(item.title)} has no draft, so there is nothing to compare.`);
  const { live } = await site.desk.catalog.snapshot();
  const latest = item.latest ? latestUri(site, path) : revisionUri(site, path, draft.tip.oid);
  const title = `${nameOf(path)} (${item.live?.state.published ? "Live" : "Not live"} ↔ ${item.state.label})`;
  await commands.executeCommand("vscode.diff", revisionUri(site, path, live.oid), latest, title);
}

/** Closes the editors of an item that is gone, and reopens those of one that has moved. Unsaved ones stay. */
export async function updateEditors({ site, item }: Target, outcome: Outcome): Promise<void> {
  const old = latestUri(site, item.path).toString();
  const stays = !("gone" in outcome) && outcome.path === item.path && outcome.latest;
  // A comparison with what was live has nothing to say once the draft is gone.
  const outdated = (input: unknown): boolean => !stays || (input instanceof TabInputTextDiff && !outcome.draft);
  const tabs = window.tabGroups.all
    .flatMap((group) => group.tabs)
    .filter(({ input }) => uriOf(input)?.toString() === old && outdated(input));
  await window.tabGroups.close(tabs.filter(({ isDirty }) => !isDirty));
  if (tabs.length > 0 && !("gone" in outcome)) await openLatest({ site, item: outcome });
}
