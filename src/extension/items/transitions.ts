import { commands, window, workspace } from "vscode";
import { CopydeskError } from "../../base/errors";
import { counted, listed } from "../../base/phrases";
import type { Item } from "../../catalog/item";
import { boundTo } from "../../desk/items/bound";
import { unpublish } from "../../desk/items/transition";
import { threadsOf } from "../../desk/notes/read-notes";
import { abilitiesOf } from "../../desk/permissions/abilities";
import { takeDownState, type State } from "../../rules/model/workflow";
import { INTENTS, targetsOf, type Intent } from "../../rules/workflow/intents";
import type { Step } from "../../rules/workflow/steps";
import type { CommandRegistry } from "../shell/commands/registry";
import { updateEditors } from "../shell/files/open-item";
import { notifyStillLive } from "../shell/files/still-live";
import { confirm, showInfo } from "../shell/messages/notifications";
import { quoted, withoutIcons } from "../shell/messages/plain-text";
import type { Target } from "../shell/sites/active-item";
import { iconOf } from "../shell/trees/state-icon";
import { notifyOnceLive } from "../sync/once-live";
import { confirmIfInUse, transitionWithPrompts } from "../usage/in-use-prompts";

const NOTHING_TO_DO: Readonly<Record<Intent, string>> = {
  submit: "there is no review for it to go on to. Edit it to start a draft, or use Change State",
  sendBack: "it is not in review",
  publish: "there are no changes to publish. Edit it to start a draft",
  archive: "it is archived already, or its workflow has no such state",
  restore: "it is not archived",
};

export function addTransitionCommands(registry: CommandRegistry): void {
  registry.addForItem("changeState", { saveFirst: true }, changeState);
  registry.addForItem("unpublish", { among: (item) => item.published }, takeDown);
  for (const intent of INTENTS) {
    const among = (item: Item): boolean => targetsOf(intent, item.type.workflow, item.state).length > 0;
    registry.addForItem(intent, { among, saveFirst: true }, (target) => runIntent(target, intent));
  }
}

async function changeState(target: Target): Promise<void> {
  const { item, site } = target;
  const { steps, whyReadOnly } = await abilitiesOf(await site.desk.begin(), item);
  if (steps.length === 0) {
    return showInfo(
      `You can't change the state of ${quoted(item.title)}, which is ${item.state.label}. ${whyReadOnly ?? ""}`,
      { "Check Permissions": () => commands.executeCommand("copydesk.explainPermissions", target) },
    );
  }
  const step = await pickStep(item, steps);
  const message =
    step &&
    (await (sendsBack(item, step.to) ? askReason(step.label) : askMessage(step.label, "Log message (optional)")));
  if (step && message !== undefined) await moveTo(target, step.to, message);
}

async function runIntent(target: Target, intent: Intent): Promise<void> {
  const { item, site } = target;
  const context = await site.desk.begin();
  const { steps, can } = await abilitiesOf(context, item);
  const meant = targetsOf(intent, item.type.workflow, item.state);
  const open = steps.filter(({ to }) => meant.includes(to));
  if (!meant[0]) {
    throw new CopydeskError("no-transition", `${quoted(item.title)} is ${item.state.label}: ${NOTHING_TO_DO[intent]}.`);
  }
  if (open.length === 0 && intent === "archive" && can.has("unpublish")) return takeDown(target);
  // With no way open, asking for the likeliest one gives the refusal that explains why.
  const step =
    open.length > 1
      ? await pickStep(item, open)
      : (open[0] ?? (await context.permit(item, { kind: "transition", to: meant[0] })));
  if (step) await runTransition(target, step);
}

/** What a transition's button does: confirms a change to the site, asks why an item is sent back, and moves it. */
export async function runTransition(target: Target, step: Step): Promise<void> {
  if (!(await confirmed(target, step))) return;
  const message = sendsBack(target.item, step.to) ? await askReason(step.label) : "";
  if (message !== undefined) await moveTo(target, step.to, message);
}

export function sendsBack(item: Item, to: State): boolean {
  return targetsOf("sendBack", item.type.workflow, item.state).some(({ id }) => id === to.id);
}

export function askReason(title: string): Thenable<string | undefined> {
  return window.showInputBox({
    title: withoutIcons(title),
    placeHolder: "What should be changed?",
    ignoreFocusOut: true,
    validateInput: (text) => (text.trim() === "" ? "Give a reason, so that the writer knows what to do." : undefined),
  });
}

async function moveTo({ site, item }: Target, to: State, message: string): Promise<void> {
  const bound = to.published && site.context ? await boundTo(site.context.snapshot, item) : [];
  const items = [item, ...bound].map(({ path, seen }) => ({ path, expect: seen }));
  const [outcome] = (await transitionWithPrompts(site, { items, to: to.id, message })) ?? [];
  if (!outcome) return;
  await updateEditors({ site, item }, outcome);
  if ("gone" in outcome) notifyOnceLive(site, [item.path], `${quoted(item.title)} is deleted.`);
  else if (outcome.pending && !item.draft) notifyStillLive(site, outcome);
  else if (!to.default) showInfo(`${quoted(item.title)} is now in ${to.label}.`);
  else
    notifyOnceLive(
      site,
      [item.path, outcome.path],
      `${quoted(item.title)} is now ${to.published ? "live" : `in ${to.label}`}.`,
    );
}

async function takeDown({ site, item }: Target): Promise<void> {
  const to = takeDownState(item.type.workflow);
  await (await site.desk.begin()).permit(item, { kind: "take-down", to });
  const detail = `It leaves the site at once. Its text is kept${item.draft ? ", and so is its draft" : `, in ${to.label}`}.`;
  if (!(await confirmLiveChange(`Unpublish ${quoted(item.title)}?`, detail, "Unpublish"))) return;
  const done = await confirmIfInUse(site, (desk, force) =>
    unpublish(desk, { path: item.path, expect: item.seen, force }),
  );
  if (done) notifyOnceLive(site, [item.path], `${quoted(item.title)} is no longer live.`);
}

async function pickStep(item: Item, steps: readonly Step[]): Promise<Step | undefined> {
  const picks = steps.map((step) => ({
    label: withoutIcons(step.label),
    description: withoutIcons(`→ ${step.to.label}`),
    detail: effectOf(item, step.to),
    iconPath: iconOf(item.type.workflow, step.to),
    step,
  }));
  const title = withoutIcons(`${quoted(item.title)} is ${item.state.label}`);
  return (await window.showQuickPick(picks, { title, placeHolder: "Where should it go?" }))?.step;
}

function effectOf(item: Item, to: State): string {
  if (!to.default) return item.published ? "The live page stays as it is." : "It stays off the site.";
  if (!item.latest) return "The page is deleted from the site.";
  const bonds = item.draft?.bonds ?? [];
  if (to.published && bonds.length > 0)
    return `It goes live together with the draft of ${listed(bonds)}, if the two are still bound.`;
  if (to.published) return item.published ? "This revision replaces the live page." : "It appears on the site.";
  return item.published ? "It leaves the site. Its text is kept." : "It stays off the site.";
}

async function confirmed({ site, item }: Target, { to, label }: Step): Promise<boolean> {
  if (!to.default) return true;
  const threads = to.published && site.context ? await threadsOf(site.context.snapshot, item) : [];
  const open = threads.filter(({ resolved }) => !resolved).length;
  const detail = `${effectOf(item, to)}${open > 0 ? ` It has ${counted(open, "open note")}.` : ""}`;
  return confirmLiveChange(`${label}: ${quoted(item.title)}?`, detail, to.published ? "Publish" : label);
}

export async function confirmLiveChange(question: string, detail: string, button: string): Promise<boolean> {
  return !workspace.getConfiguration("copydesk").get("confirmLiveChanges") || confirm(question, detail, button);
}

function askMessage(title: string, prompt: string): Thenable<string | undefined> {
  return window.showInputBox({ title: withoutIcons(title), placeHolder: prompt, ignoreFocusOut: true });
}
