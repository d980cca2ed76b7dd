import { commands, window } from "vscode";
import { listed } from "../../base/phrases";
import { conflictOf, mergeLive, type MergeRequest } from "../../desk/items/merge";
import { save } from "../../desk/items/save";
import { nameOf } from "../../rules/paths/item-path";
import type { Registry } from "../shell/commands/registry";
import type { MergeEditor } from "../shell/files/merge-editor";
import type { ScratchEdits } from "../shell/files/scratch-files";
import { tell } from "../shell/messages/notifications";
import { quoted } from "../shell/messages/plain-text";
import type { Target } from "../shell/sites/active-item";
import { tellOnceLive } from "../sync/once-live";
import { openLatest } from "./open";
import { confirmLiveChange } from "./transitions";

/** Changing the live text while a draft is pending, and bringing the draft up to date afterwards. */
export function addLiveTextCommands(registry: Registry, scratch: ScratchEdits, mergeEditor: MergeEditor): void {
  registry.addForItem("hotFix", { among: (item) => item.published }, (target) => startHotFix(target, scratch));
  registry.add("finishHotFix", async () => {
    const uri = scratch.find("hotFix");
    const detail = "It replaces the live page at once, without review. Any draft stays as it is.";
    if (await confirmLiveChange("Publish this hot-fix?", detail, "Publish")) await scratch.finish(uri);
  });
  const aim = { among: ({ draft }: Target["item"]) => draft !== undefined, saveFirst: true };
  registry.addForItem("merge", aim, (target) => merge(target, mergeEditor));
  registry.add("finishMerge", () => mergeEditor.finish());
}

async function startHotFix({ site, item }: Target, scratch: ScratchEdits): Promise<void> {
  const context = await site.desk.begin();
  const { path, live } = await context.load({ path: item.path });
  await context.permit(item, { kind: "hot-fix" });
  if (!live) return;
  const name = `hot-fix of ${nameOf(path)}`;
  const uri = await scratch.start("hotFix", name, await context.repository.readBlob(live.blob), async (content) => {
    await site.act((desk) => save(desk, { path, content, live: true, expect: context.snapshot.live.oid }));
    tellOnceLive(site, [path], `The hot-fix of ${quoted(item.title)} is live.`);
  });
  await window.showTextDocument(uri, { preview: false });
  tell("This is a copy of the live text. Nothing changes on the site until you publish it.", {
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
    const merged = await site.act((desk) => mergeLive(desk, request));
    await openLatest({ site, item: merged });
    tell(`The draft of ${quoted(merged.title)} is up to date with the live version, in ${merged.state.label}.`);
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
