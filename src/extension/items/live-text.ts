import { commands, window } from "vscode";
import { listed } from "../../base/phrases";
import { conflictOf, mergeLive, type MergeRequest } from "../../desk/items/merge";
import { save } from "../../desk/items/save";
import { nameOf } from "../../rules/paths/item-path";
import type { CommandRegistry } from "../shell/commands/registry";
import type { MergeEditor } from "../shell/files/merge-editor";
import { openLatest } from "../shell/files/open-item";
import type { ScratchFiles } from "../shell/files/scratch-files";
import { showInfo } from "../shell/messages/notifications";
import { quoted } from "../shell/messages/plain-text";
import type { Target } from "../shell/sites/active-item";
import { notifyOnceLive } from "../sync/once-live";
import { confirmLiveChange } from "./transitions";

/** Changing the live text while a draft is pending, and bringing the draft up to date afterwards. */
export function addLiveTextCommands(registry: CommandRegistry, scratch: ScratchFiles, mergeEditor: MergeEditor): void {
  registry.addForItem("hotFix", { among: (item) => item.published }, (target) => startHotFix(target, scratch));
  registry.add("finishHotFix", async () => {
    const uri = scratch.find("hotFix");
    const detail = "It replaces the live page at once, without review. Any draft stays as it is.";
    if (await confirmLiveChange("Publish this hot-fix?", detail, "Publish")) await scratch.finish(uri);
  });
  const options = { among: ({ draft }: Target["item"]) => draft !== undefined, saveFirst: true };
  registry.addForItem("merge", options, (target) => merge(target, mergeEditor));
}

async function startHotFix({ site, item }: Target, scratch: ScratchFiles): Promise<void> {
  const context = await site.desk.begin();
  const { path, live } = await context.load({ path: item.path });
  await context.permit(item, { kind: "hot-fix" });
  if (!live) return;
  const name = `hot-fix of ${nameOf(path)}`;
  const uri = await scratch.start("hotFix", name, await context.repository.readBlob(live.blob), async (content) => {
    await site.run((desk) => save(desk, { path, content, live: true, expect: context.snapshot.live.oid }));
    notifyOnceLive(site, [path], `The hot-fix of ${quoted(item.title)} is live.`);
  });
  await window.showTextDocument(uri, { preview: false });
  showInfo("This is a copy of the live text. Nothing changes on the site until you publish it.", {
    "Publish Hot-Fix": () => commands.executeCommand("copydesk.finishHotFix"),
  });
}

async function merge({ site, item: { path } }: Target, mergeEditor: MergeEditor): Promise<void> {
  const { item, clashes, text } = await conflictOf(site.desk, path);
  await (await site.desk.begin()).permit(item, { kind: "save" });
  const whole = clashes.filter((clash) => !(text && clash.path === path)).map((clash) => clash.path);
  const keep = whole.length > 0 ? await pickSide(whole) : undefined;
  if (whole.length > 0 && !keep) return;
  const finish = async (content?: Uint8Array): Promise<void> => {
    const request = { path, content, keep, expect: item.seen, liveBlob: item.live?.blob };
    const merged = await site.run((desk) => mergeLive(desk, request));
    await openLatest({ site, item: merged });
    showInfo(`The draft of ${quoted(merged.title)} is up to date with the live version, in ${merged.state.label}.`);
  };
  await (text ? mergeEditor.open({ item, sides: text, titles: ["Draft", "Live"], finish }) : finish());
}

async function pickSide(paths: readonly string[]): Promise<MergeRequest["keep"]> {
  const sides = { "Keep the Draft's": "draft", "Keep the Live One": "live" } as const;
  const detail = `The draft and the live version each changed or removed ${listed(paths)}.`;
  const titles = Object.keys(sides) as (keyof typeof sides)[];
  const choice = await window.showWarningMessage("Which version should stay?", { modal: true, detail }, ...titles);
  return choice && sides[choice];
}
