import { commands, type Uri } from "vscode";
import { ageOf } from "../../base/phrases";
import { revert } from "../../desk/items/revert";
import type { RevisionEntry } from "../../desk/items/revisions";
import { nameOf } from "../../rules/paths/item-path";
import type { CommandRegistry } from "../shell/commands/registry";
import { openLatest } from "../shell/files/open-item";
import { latestUri, openDocument, revisionUri } from "../shell/files/uris";
import { confirm, showInfo } from "../shell/messages/notifications";
import { quoted } from "../shell/messages/plain-text";
import type { RevisionNode } from "./revisions-tree";

export function addRevisionCommands(registry: CommandRegistry): void {
  registry.add("openRevision", (node: RevisionNode) =>
    node.isLatest
      ? openLatest(node)
      : commands.executeCommand("vscode.open", uriOf(node, node.entry), {}, titleOf(node, named(node.entry))),
  );
  registry.add("compareWithLatest", (node: RevisionNode) => {
    const latest = latestUri(node.site, node.item.path);
    return commands.executeCommand(
      "vscode.diff",
      uriOf(node, node.entry),
      latest,
      titleOf(node, `${named(node.entry)} ↔ latest`),
    );
  });
  registry.add("compareWithPrevious", (node: RevisionNode) => {
    const { entry, previous } = node;
    if (!previous) return showInfo("This is the first revision, so there is nothing before it.");
    const title = titleOf(node, `${named(previous)} ↔ ${named(entry)}`);
    return commands.executeCommand("vscode.diff", uriOf(node, previous), uriOf(node, entry), title);
  });
  registry.add("revert", revertTo);
}

async function revertTo({ site, item, entry }: RevisionNode): Promise<void> {
  const detail =
    "A copy of that revision becomes the latest draft. The live page and the revisions since then are kept.";
  if (!(await confirm(`Go back to the text of ${named(entry)}?`, detail, "Revert"))) return;
  const document = openDocument(latestUri(site, item.path));
  const unsaved = document?.isDirty ?? false;
  if (unsaved && !(await document?.save())) return;
  const expect = unsaved ? (await site.find(item.path))?.seen : item.seen;
  const reverted = await site.run((desk) => revert(desk, { path: item.path, revision: entry.commit.oid, expect }));
  await openLatest({ site, item: reverted });
  showInfo(`${quoted(reverted.title)} has the older text again, in ${reverted.state.label}.`);
}

function uriOf({ site, item }: RevisionNode, entry: RevisionEntry): Uri {
  return revisionUri(site, item.path, entry.commit.oid, entry.path);
}

function named({ state, commit }: RevisionEntry): string {
  return `${state.label}, ${ageOf(commit.author.time)}`;
}

function titleOf({ item }: RevisionNode, what: string): string {
  return `${nameOf(item.path)} (${what})`;
}
