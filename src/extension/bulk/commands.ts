import { ProgressLocation, window, workspace } from "vscode";
import { counted, listed } from "../../base/phrases";
import {
  applyBulk,
  type BulkAction,
  type BulkPlan,
  type ProgressOptions,
  type RefusedItem,
  type SelectedItem,
} from "../../desk/bulk/bulk";
import { previewBulk } from "../../desk/bulk/preview";
import type { CommandRegistry } from "../shell/commands/registry";
import { saveEditors } from "../shell/files/save-editors";
import { messageOf, showInfo, showWarning } from "../shell/messages/notifications";
import { quoted, withoutLinks } from "../shell/messages/plain-text";
import type { Site } from "../shell/sites/site";
import { PROMPTS, type BulkChoice } from "./prompts";

const MOST_LISTED = 6;
const SHOW_ALL = "Show All Reasons";

export function addBulkCommand(registry: CommandRegistry): void {
  registry.addForItems("bulk", {}, async ({ site }, targets) => {
    const picks = [
      { label: "Change State", action: "transition" },
      { label: "Assign Section", action: "section" },
      { label: "Add Term", action: "term" },
    ] as const;
    const pick = await window.showQuickPick(picks, { title: `${counted(targets.length, "item")} selected` });
    const chosen = targets.map(({ item }) => ({ path: item.path, expect: item.seen }));
    if (pick) await runBulkAction(site, chosen, pick.action);
  });
}

/** Asks what to do, shows what would be refused, and does the rest. */
export async function runBulkAction(
  site: Site,
  selection: readonly SelectedItem[],
  kind: BulkAction["kind"],
): Promise<void> {
  site.requireOwnView();
  const items = selection.flatMap(({ path }) => site.items.get(path) ?? []);
  if (items.length === 0) return showInfo("The selected items are gone. Select others.");
  const choice = await PROMPTS[kind](site, await site.desk.begin(), items);
  const chosen = choice && (await withEditorsSaved(site, selection));
  if (!choice || !chosen) return;
  const checking = `Checking ${counted(chosen.length, "item")}`;
  const plan = await withProgress(checking, (watch) =>
    site.run((desk) => previewBulk(desk, choice.action, chosen, watch)),
  );
  if (!plan || !(await confirmPlan(site, choice, plan))) return;
  const title = choice.phrase(counted(plan.accepted.length, "item"));
  const { done, refused, left } = await withProgress(title, (watch) =>
    site.run((desk) => applyBulk(desk, plan, watch)),
  );
  const all = [...refused, ...plan.refused];
  const report = [
    `Done for ${counted(done.length, "item")}.`,
    all.length > 0 && `${all.length.toLocaleString("en")} refused.`,
    left.length > 0 && `Cancelled for the other ${left.length.toLocaleString("en")}.`,
  ];
  const offers = all.length > 0 ? { [SHOW_ALL]: () => showReasons(site, all) } : undefined;
  (refused.length > 0 ? showWarning : showInfo)(report.filter(Boolean).join(" "), offers);
}

/** What the person has typed themselves does not make their selection stale. */
async function withEditorsSaved(
  site: Site,
  selection: readonly SelectedItem[],
): Promise<readonly SelectedItem[] | undefined> {
  if (!workspace.textDocuments.some(({ isDirty }) => isDirty)) return selection;
  const chosen: SelectedItem[] = [];
  for (const each of selection) {
    const item = site.items.get(each.path);
    const after = item?.seen === each.expect ? await saveEditors({ site, item }) : { item: undefined };
    if (!after) return undefined;
    chosen.push({ path: each.path, expect: after.item?.seen ?? each.expect });
  }
  return chosen;
}

async function confirmPlan(site: Site, choice: BulkChoice, { accepted, refused, along }: BulkPlan): Promise<boolean> {
  const total = counted(accepted.length + refused.length, "item");
  const some = accepted.length > 0;
  const what = refused.length > 0 ? `${accepted.length.toLocaleString("en")} of ${total}` : total;
  const detail = [
    some && choice.effect,
    accepted
      .slice(0, MOST_LISTED)
      .map(({ path }) => `• ${nameOf(site, path)}, now ${site.items.get(path)?.state.label}`)
      .join("\n"),
    accepted.length > MOST_LISTED && `And ${(accepted.length - MOST_LISTED).toLocaleString("en")} more.`,
    along.length > 0 && `Bound to them, and moving too: ${listed(along.map(({ path }) => nameOf(site, path)))}.`,
    refused.length > 0 && `${counted(refused.length, "item")} would be refused:`,
    ...refused.slice(0, MOST_LISTED).map((each) => `${nameOf(site, each.path)}: ${reasonFor(each).slice(0, 300)}`),
    refused.length > MOST_LISTED && `And ${(refused.length - MOST_LISTED).toLocaleString("en")} more.`,
  ];
  const answer = await window.showWarningMessage(
    some ? `${choice.phrase(what)}?` : "This can't be done to any of the selected items.",
    { modal: true, detail: detail.filter(Boolean).join("\n\n") },
    ...(some ? [choice.button] : []),
    ...(refused.length > MOST_LISTED ? [SHOW_ALL] : []),
  );
  if (answer === SHOW_ALL) await showReasons(site, refused);
  return answer === choice.button;
}

async function showReasons(site: Site, refused: readonly RefusedItem[]): Promise<void> {
  const content = refused.map((each) => `${nameOf(site, each.path)} (${each.path})\n${reasonFor(each)}\n`).join("\n");
  await window.showTextDocument(await workspace.openTextDocument({ content, language: "plaintext" }));
}

function nameOf(site: Site, path: string): string {
  return quoted(site.items.get(path)?.title ?? path);
}

function reasonFor({ path, error }: RefusedItem): string {
  return messageOf(error).replace(path, (_, at: number) => (at === 0 ? "It" : "it"));
}

function withProgress<T>(title: string, work: (watch: ProgressOptions) => Promise<T>): Thenable<T> {
  const options = { location: ProgressLocation.Notification, title: withoutLinks(title), cancellable: true };
  return window.withProgress(options, (bar, token) => {
    const cancelling = new AbortController();
    token.onCancellationRequested(() => cancelling.abort());
    let before = 0;
    const progress = (done: number, total: number): void => {
      bar.report({ message: `${done} of ${total}`, increment: ((done - before) / total) * 100 });
      before = done;
    };
    return work({ signal: cancelling.signal, progress });
  });
}
