import { window } from "vscode";
import { describeMoment, localZone, parseMoment, type Moment } from "../../base/time";
import type { ScheduleAction } from "../../catalog/schedule-record";
import { describeSchedule, schedulesOf, type OpenSchedule } from "../../desk/schedules/read-schedules";
import { cancelSchedule, schedule, type Scheduled } from "../../desk/schedules/write-schedules";
import type { CommandRegistry } from "../shell/commands/registry";
import { messageOf, showInfo } from "../shell/messages/notifications";
import { quoted, withoutIcons } from "../shell/messages/plain-text";
import type { Site } from "../shell/sites/site";

export function addScheduleCommand(registry: CommandRegistry): void {
  registry.addForItem("schedule", { saveFirst: true }, async ({ site, item }) => {
    const present = await schedulesOf(await site.desk.catalog.snapshot(), item.path);
    const target = { path: item.path, expect: item.seen };
    const actions: ScheduleAction[] = item.draft
      ? ["publish", "take-down"]
      : [item.published ? "take-down" : "publish"];
    await askSchedule(site, { title: item.title, target, actions, present });
  });
}

interface Question {
  readonly title: string;
  readonly target: Scheduled;
  readonly actions: readonly ScheduleAction[];
  readonly present: readonly OpenSchedule[];
}

export async function askSchedule(site: Site, { title, target, actions, present }: Question): Promise<void> {
  const picks = [
    ...actions.map((action) => ({
      label: action === "publish" ? "Publish at…" : "Take down at…",
      action,
      cancels: false,
    })),
    ...[...new Map(present.map((each) => [each.action, each])).values()].map((each) => ({
      label: each.action === "publish" ? "Cancel the publishing" : "Cancel the take-down",
      detail: withoutIcons(describeSchedule(each)),
      action: each.action,
      cancels: true,
    })),
  ];
  const heading = withoutIcons(`Schedule ${quoted(title)}`);
  const pick = await window.showQuickPick(picks, { title: heading, placeHolder: "What should happen?" });
  if (!pick) return;
  const { action } = pick;
  if (pick.cancels) {
    await site.run((desk) => cancelSchedule(desk, { ...target, action }));
    return showInfo(`The schedule of ${quoted(title)} is cancelled.`);
  }
  const at = await askMoment(heading, present.find((each) => each.action === action)?.at);
  if (!at) return;
  await site.run((desk) => schedule(desk, { ...target, action, at }));
  const what = action === "publish" ? "go live" : "come down";
  showInfo(
    `${quoted(title)} is set to ${what} at ${describeMoment(at)}. Your site's scheduled job does it, unless the text changes first.`,
  );
}

async function askMoment(title: string, present: Moment | undefined): Promise<Moment | undefined> {
  const zone = localZone();
  const tomorrow = { time: Math.ceil(Date.now() / 3_600_000 + 24) * 3600, zone };
  const value = describeMoment(present ?? tomorrow);
  const text = await window.showInputBox({
    title,
    value,
    valueSelection: [0, "2031-03-01 09:00".length],
    prompt: `Date, time and time zone. Without a zone, it is yours: ${zone}.`,
    ignoreFocusOut: true,
    validateInput: (typed) => {
      try {
        return parseMoment(typed, hasZone(typed) ? undefined : zone).time * 1000 > Date.now()
          ? undefined
          : "That time has passed.";
      } catch (error) {
        return messageOf(error);
      }
    },
  });
  return text === undefined ? undefined : parseMoment(text, hasZone(text) ? undefined : zone);
}

function hasZone(text: string): boolean {
  return !/[T ]\d?\d:\d\d(:\d\d)?\s*$/.test(text);
}
