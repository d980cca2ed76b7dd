import { commands, Disposable, window, type TextEditor } from "vscode";
import { ageOf } from "../../base/phrases";
import { otherDrafter } from "../../desk/workbench/notifications";
import { LATEST } from "../shell/files/uris";
import { showInfo } from "../shell/messages/notifications";
import { quoted } from "../shell/messages/plain-text";
import type { Shell } from "../shell/shell";
import { Site } from "../shell/sites/site";
import type { Sites } from "../shell/sites/sites";
import { reportSyncs } from "./reports";
import { resolveConflict } from "./resolve-conflict";
import { SiteSync } from "./site-sync";
import { showSyncStatus } from "./status-bar";

export function register({ sites, registry, mergeEditor, workspaceState }: Shell): Disposable[] {
  const followed = new Map<Site, Disposable>();
  const follow = (): void => {
    for (const [site, parts] of followed) if (!sites.all.includes(site) && followed.delete(site)) parts.dispose();
    for (const site of sites.all.filter((each) => !followed.has(each))) {
      const syncing = new SiteSync(site);
      followed.set(
        site,
        Disposable.from(syncing, showSyncStatus(sites, syncing), reportSyncs(syncing, workspaceState)),
      );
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
  return [
    sites.onDidChange(follow),
    window.onDidChangeActiveTextEditor((editor) => void tellWhoIsDrafting(sites, editor, told).catch(() => undefined)),
    new Disposable(() => Disposable.from(...followed.values()).dispose()),
  ];
}

/** Only with a server, where two people can write at once without seeing each other's text. */
async function tellWhoIsDrafting(sites: Sites, editor: TextEditor | undefined, told: Set<string>): Promise<void> {
  const place = editor?.document.uri.scheme === LATEST ? sites.locate(editor.document.uri) : undefined;
  if (!place) return;
  const { site, path } = place;
  const item = SiteSync.of(site)?.outbox && !site.viewingAs ? await site.find(path) : undefined;
  const name = item && site.context && otherDrafter(site.context, item);
  const key = `${item?.draft?.line.at(-1)?.oid} ${name}`;
  if (!name || !item.draft || told.has(key)) return;
  told.add(key);
  const age = ageOf(item.draft.revisions[0].author.time);
  showInfo(`${name} is already drafting ${quoted(item.title)}, last ${age}. What you save goes into the same draft.`, {
    "See Changes": () => commands.executeCommand("copydesk.review", { site, path: item.path }),
  });
}
