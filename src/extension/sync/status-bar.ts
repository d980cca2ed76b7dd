import { Disposable, StatusBarAlignment, ThemeColor, window } from "vscode";
import { ageOf } from "../../base/phrases";
import { messageOf } from "../shell/messages/notifications";
import { withoutIcons } from "../shell/messages/plain-text";
import type { Sites } from "../shell/sites/sites";
import type { SiteSync } from "./site-sync";

const AGEING_MS = 30_000;

export function showSyncStatus(sites: Sites, syncing: SiteSync): Disposable {
  const { site } = syncing;
  const entry = window.createStatusBarItem(`copydesk.sync.${site.root}`, StatusBarAlignment.Left, 49);
  entry.name = "Copydesk Sync";
  entry.command = { title: "Sync", command: "copydesk.sync", arguments: [site] };
  const update = (): void => {
    const { outbox, last, syncedAt, running } = syncing;
    if (!outbox) return entry.hide();
    const [icon, words] = stateOf(syncing);
    const name = sites.all.length > 1 ? `${withoutIcons(site.name)}: ` : "";
    entry.text = `$(${running ? "sync~spin" : icon}) ${name}${words}`;
    entry.backgroundColor = icon === "warning" ? new ThemeColor("statusBarItem.warningBackground") : undefined;
    const lines = [
      last?.error && messageOf(last.error),
      ...(last?.synced?.notices ?? []).map(({ message }) => message.replace(" (--all)", "")),
      syncedAt && `Last synced at ${new Date(syncedAt * 1000).toLocaleTimeString()}.`,
      outbox.shared ? "Click to sync now." : "The server does not have this site yet. Click to send it.",
    ];
    entry.tooltip = withoutIcons(lines.filter(Boolean).join("\n"));
    entry.show();
  };
  const timer = setInterval(update, AGEING_MS);
  return Disposable.from(entry, syncing.onDidChange(update), new Disposable(() => clearInterval(timer)));
}

function stateOf({ outbox, last, syncedAt }: SiteSync): readonly [icon: string, words: string] {
  const unsent = outbox?.count ? `${outbox.count.toLocaleString()} unsent` : undefined;
  const also = (words: string): string => (unsent ? `${words} · ${unsent}` : words);
  const code = last?.error?.code;
  if (code === "unreachable") return ["debug-disconnect", also("Offline")];
  if (code) return ["warning", also(code === "rejected" ? "Refused" : "Sync failed")];
  const held = last?.synced?.notices.some(({ kind }) => kind === "held" || kind === "unrelated");
  if (unsent) return held ? ["warning", also("Held back")] : ["cloud-upload", unsent];
  return ["cloud", syncedAt === undefined || !outbox?.shared ? "Not synced yet" : `Synced ${ageOf(syncedAt)}`];
}
