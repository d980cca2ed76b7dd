import { commands } from "vscode";
import { showInfo } from "../shell/messages/notifications";
import type { Site } from "../shell/sites/site";
import { SiteSync, type SyncResult } from "./site-sync";

/** Says what a change did to the site, but only once the server has accepted it, which may be several syncs later. */
export function notifyOnceLive(site: Site, paths: readonly string[], message: string): void {
  const syncing = SiteSync.of(site);
  const among = (set: "unsent" | "proposed"): boolean => paths.some((path) => site.context?.snapshot[set].has(path));
  if (!syncing || !among("unsent")) return showInfo(message);
  let toldToWait = false;
  const wait = (): void => {
    if (toldToWait) return;
    toldToWait = true;
    showInfo("Your change is saved here. It reaches the site once the server has accepted it.", {
      "Sync Now": () => commands.executeCommand("copydesk.sync", site),
    });
  };
  const follow = ({ synced }: SyncResult): void => {
    if (among("unsent")) return wait();
    listener.dispose();
    // A sync in a terminal may have settled it, and only that one knows how.
    const sent = synced?.sent.includes(site.context?.snapshot.liveRef ?? "") === true;
    const returned = synced?.notices.some(({ kind, path = "" }) => kind === "returned" && paths.includes(path));
    if (sent && !returned && !among("proposed")) showInfo(message);
  };
  const listener = syncing.onDidEnd((result) => {
    // A run that began before the change says nothing about it.
    if (earlier && among("unsent")) earlier = false;
    else follow(result);
  });
  let earlier = syncing.running;
  if (syncing.automatic) void syncing.run();
  else wait();
}
