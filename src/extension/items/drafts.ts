import { commands, window, type Uri } from "vscode";
import { CopydeskError } from "../../base/errors";
import { ageOf } from "../../base/phrases";
import { adoptChanges } from "../../desk/items/adopt-changes";
import { discard, listDiscarded, recover } from "../../desk/items/discard";
import { move } from "../../desk/items/move";
import { remove } from "../../desk/items/remove";
import { deletionWarning } from "../../desk/usage/usage";
import { nameOf } from "../../rules/paths/item-path";
import type { CommandRegistry } from "../shell/commands/registry";
import { updateEditors, openLatest } from "../shell/files/open-item";
import { latestUri, openDocument } from "../shell/files/uris";
import { confirm, showInfo, showWarning } from "../shell/messages/notifications";
import { quoted, withoutIcons } from "../shell/messages/plain-text";
import { uriOf, type Target } from "../shell/sites/active-item";
import type { Site } from "../shell/sites/site";
import type { Sites } from "../shell/sites/sites";

export function addDraftCommands(registry: CommandRegistry): void {
  const { sites } = registry;
  registry.addForItem("discard", { among: (item) => item.draft !== undefined, saveFirst: true }, discardDraft);
  registry.addForItem("delete", { saveFirst: true }, deleteItem);
  registry.addForItem("move", { saveFirst: true }, moveItem);
  registry.add("recover", () => pickDiscarded(sites));
  registry.add("moveToDraft", (uri?: Uri) => moveToDraft(sites, uri ?? window.activeTextEditor?.document.uri));
}

async function discardDraft({ site, item }: Target): Promise<void> {
  const detail = `${item.published ? "The live page stays as it is. " : ""}You can recover the draft on this computer.`;
  if (item.draft && !(await confirm(`Discard the draft of ${quoted(item.title)}?`, detail, "Discard"))) return;
  await updateEditors({ site, item }, await site.run((desk) => discard(desk, { path: item.path, expect: item.seen })));
  showInfo(`The draft of ${quoted(item.title)} is discarded.`, { Undo: () => bringBack(site, item.path, item.seen) });
}

async function pickDiscarded(sites: Sites): Promise<void> {
  const site = await sites.choose();
  if (!site) return;
  const picks = (await listDiscarded(await site.desk.catalog.snapshot())).map(({ draft, title, time }) => ({
    label: withoutIcons(title),
    description: withoutIcons(`discarded ${ageOf(time)} · ${draft.path}`),
    draft,
  }));
  if (picks.length === 0) return showInfo("No drafts have been discarded on this computer.");
  const pick = await window.showQuickPick(picks, { placeHolder: "Which draft should come back?" });
  if (pick) await bringBack(site, pick.draft.path, pick.draft.tip.oid);
}

async function bringBack(site: Site, path: string, revision: string): Promise<void> {
  await openLatest({ site, item: await site.run((desk) => recover(desk, { path, revision })) });
}

async function deleteItem({ site, item }: Target): Promise<void> {
  await (await site.desk.begin()).permit(item, { kind: item.published ? "delete" : "erase" });
  const detail = item.published
    ? "This starts a draft that deletes it. The page stays live until that draft is published."
    : "It is not on the site, so it goes at once. Recover Discarded Draft can bring it back.";
  const warning = await deletionWarning(await site.desk.catalog.snapshot(), item);
  if (!(await confirm(`Delete ${quoted(item.title)}?`, warning ? `${detail}\n\n${warning}` : detail, "Delete"))) return;
  const outcome = await site.run((desk) => remove(desk, { path: item.path, expect: item.seen }));
  await updateEditors({ site, item }, outcome);
  showInfo(
    `${quoted(item.title)} ${"gone" in outcome ? "is deleted" : "is still live. Its deletion is a draft, to be reviewed"}.`,
  );
}

async function moveItem({ site, item }: Target): Promise<void> {
  const value = item.draft?.moveTo ?? item.path;
  const to = await window.showInputBox({
    title: withoutIcons(`Move ${quoted(item.title)}`),
    prompt: item.published ? "The page keeps its place until this draft is published." : "Its new path.",
    value,
    valueSelection: [value.length - nameOf(value).length, value.lastIndexOf(".")],
    ignoreFocusOut: true,
  });
  if (to === undefined) return;
  const moved = await site.run((desk) => move(desk, { path: item.path, to: to.trim(), expect: item.seen }));
  await updateEditors({ site, item }, moved);
}

async function moveToDraft(sites: Sites, uri: Uri | undefined): Promise<void> {
  const place = uri?.scheme === "file" ? sites.locate(uri) : undefined;
  if (!uri || !place) throw new CopydeskError("not-found", "Open the file that you changed, and run this again.");
  const { site, path } = place;
  for (const document of [uri, latestUri(site, path)].map(openDocument)) {
    if (document?.isDirty && !(await document.save())) return;
  }
  const { item, clean } = await site.run((desk) => adoptChanges(desk, { path }));
  const tabs = window.tabGroups.all.flatMap((group) => group.tabs);
  await window.tabGroups.close(
    tabs.filter(({ input, isDirty }) => !isDirty && uriOf(input)?.toString() === uri.toString()),
  );
  await openLatest({ site, item });
  await commands.executeCommand("workbench.action.keepEditor");
  if (clean) showInfo(`Your changes are in the draft of ${quoted(item.title)}. The live file is as it was.`);
  else
    showWarning(
      "Your changes clash with the draft's. It now holds both, between markers: keep what you want, and save.",
    );
}
