import { env, ProgressLocation, Uri, window } from "vscode";
import { counted, listed } from "../../base/phrases";
import { addToRelease, removeFromRelease } from "../../desk/releases/change-release";
import { previewRelease } from "../../desk/releases/export-site";
import { releaseOf } from "../../desk/releases/membership";
import { publishRelease } from "../../desk/releases/publishing";
import type { Release } from "../../desk/releases/read-releases";
import { rollBackRelease } from "../../desk/releases/rollback";
import { confirmLiveChange } from "../items/transitions";
import { askSchedule } from "../schedules/commands";
import type { CommandRegistry } from "../shell/commands/registry";
import { saveEditors } from "../shell/files/save-editors";
import { confirm, showInfo } from "../shell/messages/notifications";
import { quoted, withoutIcons } from "../shell/messages/plain-text";
import type { Target } from "../shell/sites/active-item";
import { confirmIfInUse } from "../usage/in-use-prompts";
import { ReleaseNode, releaseNodes } from "./release-nodes";

export function addReleaseCommands(registry: CommandRegistry): void {
  const addForRelease = (name: string, states: Release["state"][], run: (node: ReleaseNode) => Promise<void>): void =>
    registry.add(name, async (clicked?: unknown) => {
      const node = clicked instanceof ReleaseNode ? clicked : await pickRelease(registry, states);
      if (node) await run(node);
    });
  registry.addForItems("addToRelease", { among: ({ draft }) => !!draft, saveFirst: true }, add);
  registry.addForItems("removeFromRelease", { among: ({ draft }) => releaseOf(draft) !== undefined }, remove);
  addForRelease("publishRelease", ["open"], publish);
  addForRelease("previewRelease", ["open"], preview);
  addForRelease("rollBackRelease", ["published"], rollBack);
  addForRelease("scheduleRelease", ["open", "published"], async (node) => {
    const { name, publication } = node.release;
    await askSchedule(node.site, {
      title: name,
      target: { release: name, seen: await node.seen() },
      actions: publication ? ["take-down"] : ["publish", "take-down"],
      present: await node.schedules(),
    });
  });
}

export async function pickRelease(
  { sites }: CommandRegistry,
  states: Release["state"][],
): Promise<ReleaseNode | undefined> {
  const site = await sites.choose();
  if (!site) return undefined;
  const nodes = (await releaseNodes(site)).filter(({ release }) => states.includes(release.state));
  if (nodes.length === 0) return void showInfo(`There is no ${states[0]} release. Add to Release starts one.`);
  const picks = nodes.map((node) => ({
    label: withoutIcons(node.release.name),
    description: counted(node.release.paths.length, "item"),
    node,
  }));
  return (await window.showQuickPick(picks, { placeHolder: "Which release?" }))?.node;
}

async function add({ site }: Target, all: readonly Target[]): Promise<void> {
  const open = (await releaseNodes(site)).map(({ release }) => release).filter(({ state }) => state === "open");
  const picks = [
    ...open.map(({ name, paths }) => ({ label: withoutIcons(name), description: counted(paths.length, "item"), name })),
    { label: "$(add) New release…", name: undefined },
  ];
  const title = "Add to Release";
  const pick = open.length > 0 ? await window.showQuickPick(picks, { title, placeHolder: "Which release?" }) : picks[0];
  const name =
    pick && (pick.name ?? (await window.showInputBox({ title, prompt: "Name the new release", ignoreFocusOut: true })));
  if (!name) return;
  const added = await site.run((desk) =>
    addToRelease(desk, { name, items: all.map(({ item }) => ({ path: item.path })) }),
  );
  showInfo(`Added ${counted(added.items.length, "item")} to ${quoted(added.name)}.`);
}

async function remove({ site, item }: Target, all: readonly Target[]): Promise<void> {
  const names = new Set(all.flatMap((each) => releaseOf(each.item.draft) ?? []));
  if (names.size === 0) return showInfo(`${quoted(item.title)} is not in a release.`);
  for (const name of names) {
    const items = all.flatMap(({ item: { path, draft } }) => (releaseOf(draft) === name ? { path } : []));
    await site.run((desk) => removeFromRelease(desk, { name, items }));
  }
}

async function publish(node: ReleaseNode): Promise<void> {
  const { site } = node;
  const { name } = node.release;
  const seen: { path: string; expect: string }[] = [];
  const members = await node.members();
  for (const { item } of members) {
    const target = await saveEditors({ site, item });
    if (!target) return;
    seen.push({ path: item.path, expect: target.item.seen });
  }
  const detail = `These go live together: ${listed(members.map(({ item }) => quoted(item.title)))}.`;
  const blocker = members.flatMap(({ blockers }) => blockers).find(({ code }) => code !== "in-use");
  if (blocker) throw blocker;
  if (!(await confirmLiveChange(`Publish the release ${quoted(name)}?`, detail, "Publish"))) return;
  const done = await confirmIfInUse(site, (desk, force) => publishRelease(desk, { name, seen, force }));
  if (done)
    showInfo(`${quoted(name)} ${isUnsent(node) ? "goes live once the server has accepted it" : "is now live"}.`);
}

async function rollBack(node: ReleaseNode): Promise<void> {
  const { name } = node.release;
  const detail =
    "Its pages go back to how they were before. Those that were new leave the site, and their text is kept.";
  if (!(await confirm(`Roll back the release ${quoted(name)}?`, detail, "Roll Back"))) return;
  const done = await confirmIfInUse(node.site, (desk, force) => rollBackRelease(desk, { name, force }));
  if (done) showInfo(`${quoted(name)} is rolled back${isUnsent(node) ? " once the server has accepted it" : ""}.`);
}

function isUnsent({ site }: ReleaseNode): boolean {
  return (site.context?.snapshot.unsent.size ?? 0) > 0;
}

async function preview({ site, release: { name } }: ReleaseNode): Promise<void> {
  const asking = {
    canSelectFiles: false,
    canSelectFolders: true,
    title: "Choose an empty folder",
    openLabel: "Export Here",
  };
  const [chosen] = (await window.showOpenDialog(asking)) ?? [];
  if (!chosen) return;
  const { folder, files, leftOut } = await window.withProgress(
    { location: ProgressLocation.Notification, title: "Exporting the site" },
    () => previewRelease(site.desk, { name, folder: chosen.fsPath }),
  );
  const left = leftOut.length > 0 ? ` Left out, since they lie outside the site: ${listed(leftOut)}.` : "";
  showInfo(`The site with ${quoted(name)} is in ${folder}: ${counted(files, "file")}.${left}`, {
    "Show Folder": () => env.openExternal(Uri.file(folder)),
  });
}
