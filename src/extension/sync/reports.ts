import { commands, env, Uri, type Disposable, type Memento } from "vscode";
import { logFailure } from "../../base/log";
import { counted } from "../../base/phrases";
import { SyncFailure, type Notice } from "../../desk/sync/notice";
import { isEditorial } from "../../desk/sync/replay-live";
import type { Notification } from "../../desk/workbench/notifications";
import { confirm, showError, showInfo, showWarning, type Buttons } from "../shell/messages/notifications";
import type { Site } from "../shell/sites/site";
import type { SiteSync } from "./site-sync";

const MOST_SHOWN = 15;
/** These come with every sync for as long as their cause lasts. The others are events. */
const LASTING: readonly Notice["kind"][] = ["held", "unrelated", "stray", "proposed"];

/** Tells what each sync brought. What lasts is told once, also across windows, and again when the person asks. */
export function reportSyncs(syncing: SiteSync, memory: Memento): Disposable {
  const { site } = syncing;
  const key = `sync.told ${site.root}`;
  let lastError: string | undefined;
  return syncing.onDidEnd(({ synced, error, news, asked }) => {
    for (const each of news) showInfo(each.message, buttonsToOpen(site, each));
    if (error && (asked || (error.code !== "unreachable" && error.message !== lastError)))
      showError(error instanceof SyncFailure ? error.reason : error, {
        "Try Again": () => syncing.run({ interactive: true }),
      });
    else if (error) logFailure(error);
    lastError = error?.message;
    // What a sync did here before it failed is told even when the failure is not.
    for (const notice of error instanceof SyncFailure ? error.notices : []) {
      if (!LASTING.includes(notice.kind)) showWarning(notice.message, remediesFor(syncing, notice));
    }
    if (!synced) return;
    const told = memory.get<string[]>(key, []);
    for (const notice of synced.notices) {
      const justSent = synced.sent.includes(notice.branch ?? "");
      if (!asked && !justSent && told.includes(notice.message)) continue;
      const calm = notice.kind === "proposed" || notice.kind === "restarted";
      (calm ? showInfo : showWarning)(notice.message.replace(" (--all)", ""), remediesFor(syncing, notice));
      if (justSent && notice.url) void env.openExternal(Uri.parse(notice.url));
    }
    const lasting = synced.notices.flatMap(({ kind, message }) => (LASTING.includes(kind) ? message : []));
    if (lasting.join() !== told.join()) void memory.update(key, lasting);
  });
}

function buttonsToOpen(site: Site, { kind, items: [item, other] }: Notification): Buttons {
  if (other || !item) return { "Open Workbench": () => commands.executeCommand("copydesk.openWorkbench") };
  const [title, command] = kind === "review" ? ["Review", "review"] : ["Open", "open"];
  return { [title]: () => commands.executeCommand(`copydesk.${command}`, { site, path: item.path }) };
}

function remediesFor(syncing: SiteSync, { kind, path, url }: Notice): Buttons {
  const run = (command: string) => () => commands.executeCommand(`copydesk.${command}`, { site: syncing.site, path });
  if (kind === "unrelated") return { "Send Them Too": () => sendAll(syncing) };
  if (kind === "conflict") return { "Resolve Conflict": run("resolveConflict") };
  if (url) return { "Open Pull Request": () => env.openExternal(Uri.parse(url)) };
  // Without a button, VS Code cuts the message off after its first line.
  return path === undefined || kind === "stray" ? { OK: () => undefined } : { Open: run("open") };
}

async function sendAll(syncing: SiteSync): Promise<void> {
  const { site } = syncing;
  await site.refresh();
  const shown = site.context?.snapshot.live.oid;
  const lines: string[] = [];
  for (const commit of syncing.outbox?.live ?? []) {
    if (await isEditorial(site.desk.repository, commit)) continue;
    lines.push(`${commit.message.split("\n")[0]} (${commit.author.name}, ${commit.oid.slice(0, 7)})`);
  }
  const more = lines.length > MOST_SHOWN ? [`…and ${lines.length - MOST_SHOWN} more`] : [];
  const [question, detail] = syncing.outbox?.shared
    ? [`Send ${counted(lines.length, "change")} made outside Copydesk?`, [...lines.slice(0, MOST_SHOWN), ...more]]
    : ["Send the whole site to the server?", ["The server gets every page and draft, with all their history."]];
  if (!(await confirm(question, detail.join("\n"), "Send"))) return;
  // Consent covers only what was shown.
  const all = (await site.desk.catalog.snapshot()).live.oid === shown;
  await syncing.run({ all, interactive: true });
}
