import { commands, Disposable, window, type QuickPickItem } from "vscode";
import { counted } from "../../base/phrases";
import { aliasStatus, changeAlias, type AliasRequest } from "../../desk/aliases/change-alias";
import { updateAliases } from "../../desk/aliases/update-aliases";
import { aliasFault } from "../../rules/schema/aliases";
import type { CommandRegistry } from "../shell/commands/registry";
import { confirm, showInfo } from "../shell/messages/notifications";
import { quoted, withoutIcons } from "../shell/messages/plain-text";
import type { Target } from "../shell/sites/active-item";
import type { Sites } from "../shell/sites/sites";

const MOST_LISTED = 12;

type Choice = QuickPickItem & Pick<AliasRequest, "old"> & { readonly byHand?: boolean };

export function addAliasCommands(registry: CommandRegistry): Disposable {
  const { sites } = registry;
  registry.addForItem("changeAddress", { saveFirst: true }, changeAddress);
  registry.add("updateAddresses", () => updateAddresses(sites));
  return sites.onDidChange(() => {
    const some = sites.ready.some(({ context }) => context?.rules.aliases.size);
    void commands.executeCommand("setContext", "copydesk.hasAliases", some);
  });
}

async function changeAddress({ site, item }: Target): Promise<void> {
  await (await site.desk.begin()).permit(item, { kind: "save" });
  const { live, next, generated } = await aliasStatus(site.desk, item.path);
  const title = withoutIcons(`Address of ${quoted(item.title)}`);
  const choices: Choice[] = [{ label: "Type an address…", byHand: true }];
  if (generated && generated !== live) choices.unshift({ label: "Use the pattern", description: generated });
  if (live && live !== next)
    choices.push({ label: "Keep the live address", description: withoutIcons(live), old: "keep" });
  const choice = choices.length > 1 ? await window.showQuickPick(choices, { title }) : choices[0];
  if (!choice) return;
  const validateInput = (text: string): string | undefined => {
    const fault = aliasFault(text.trim());
    return fault && `This ${fault}. Write a path such as /news/budget.`;
  };
  const set = choice.byHand ? await window.showInputBox({ title, value: next, validateInput }) : undefined;
  if (choice.byHand && set === undefined) return;
  const old = choice.old ?? (live ? await askAboutOldAddress(title, live) : "replace");
  if (!old) return;
  await site.run((desk) => changeAlias(desk, { path: item.path, expect: item.seen, set, old }));
  showInfo(`Once published, ${quoted(item.title)} will be at ${(await aliasStatus(site.desk, item.path)).next}.`);
}

async function askAboutOldAddress(title: string, what: string): Promise<"redirect" | "replace" | undefined> {
  const picks = [
    { label: "Redirect", description: "old links go on working", old: "redirect" },
    { label: "Replace", description: "old links stop working", old: "replace" },
  ] as const;
  return (await window.showQuickPick(picks, { title, placeHolder: `What becomes of ${what}?` }))?.old;
}

async function updateAddresses(sites: Sites): Promise<void> {
  const site = await sites.choose();
  if (!site) return;
  const planned = await site.run((desk) => updateAliases(desk, { dryRun: true }));
  const changes = planned.flatMap(({ from, to, skipped }) => (skipped ? [] : `${from} → ${to}`));
  const reasons = [...new Set(planned.flatMap(({ skipped }) => skipped ?? []))].join("; ");
  const left = reasons && `${counted(planned.length - changes.length, "item")} skipped (${reasons}).`;
  if (changes.length === 0) return showInfo(`There is no address to update. ${left}`);
  const old = await askAboutOldAddress("Update Addresses", "the old addresses");
  const more = changes.length > MOST_LISTED && `…and ${changes.length - MOST_LISTED} more.`;
  const detail = [...changes.slice(0, MOST_LISTED), more, left].filter(Boolean).join("\n");
  if (!old || !(await confirm(`Make ${counted(changes.length, "draft")} for review?`, detail, "Make Drafts"))) return;
  const made = (await site.run((desk) => updateAliases(desk, { old }))).filter(({ skipped }) => !skipped);
  showInfo(`Made ${counted(made.length, "draft")}. An address changes when its draft is published.`);
}
