import { commands, Disposable, window, type Memento, type TextEditor } from "vscode";
import { ageOf } from "../../base/phrases";
import { otherDrafter } from "../../desk/workbench/notifications";
import type { Registry } from "../shell/commands/registry";
import type { MergeEditor } from "../shell/files/merge-editor";
import { LATEST } from "../shell/files/uris";
import { tell } from "../shell/messages/notifications";
import { quoted } from "../shell/messages/plain-text";
import { Site } from "../shell/sites/site";
import type { Sites } from "../shell/sites/sites";
import { reportSyncs } from "./reports";
import { resolveConflict } from "./resolve-conflict";
import { SiteSync } from "./site-sync";
import { showSyncStatus } from "./status-bar";

export function addSync(registry: Registry, mergeEditor: MergeEditor, memory: Memento): Disposable {
  const { sites } = registry;
  const followed = new Map<Site, Disposable>();
  const follow = (): void => {
    for (const [site, parts] of followed) if (!sites.all.includes(site) && followed.delete(site)) parts.dispose();
    for (const site of sites.all.filter((each) => !followed.has(each))) {
      const syncing = new SiteSync(site);
      followed.set(site, Disposable.from(syncing, showSyncStatus(sites, syncing), reportSyncs(syncing, memory)));
    }
  };
  registry.add("sync", async (given?: unknown) => {
    const site = given instanceof Site ? given : await sites.choose(sites.ready.length > 0 ? sites.ready : sites.all);
    if (site) await SiteSync.of(site)?.run({ interactive: true });
  });
  registry.addForItem("resolveConflict", { among: ({ draft }) => draft !== undefined, saveFirst: true }, (target) =>
    resolveConflict(target, mergeEditor),
  );
  const told = new Set<string>();
  return Disposable.from(
    sites.onDidChange(follow),
    window.onDidChangeActiveTextEditor((editor) => void tellWhoIsDrafting(sites, editor, told).catch(() => undefined)),
    new Disposable(() => Disposable.from(...followed.values()).dispose()),
  );
}

/** Only with a server, where two people can write at once without seeing each other's text. */
async function tellWhoIsDrafting(sites: Sites, editor: TextEditor | undefined, told: Set<string>): Promise<void> {
  const place = editor?.document.uri.scheme === LATEST ? sites.placeOf(editor.document.uri) : undefined;
  if (!place) return;
  const { site, path } = place;
  const item = SiteSync.of(site)?.outbox && !site.viewingAs ? await site.find(path) : undefined;
  const name = item && site.context && otherDrafter(site.context, item);
  const key = `${item?.draft?.line.at(-1)?.oid} ${name}`;
  if (!name || !item.draft || told.has(key)) return;
  told.add(key);
  const age = ageOf(item.draft.revisions[0].author.time);
  tell(`${name} is already drafting ${quoted(item.title)}, last ${age}. What you save goes into the same draft.`, {
    "See Changes": () => commands.executeCommand("copydesk.review", { site, path: item.path }),
  });
}
