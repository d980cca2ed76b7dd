import { Disposable, StatusBarAlignment, ThemeColor, window } from "vscode";
import { briefSchedule, describeSchedule, schedulesOf } from "../../desk/schedules/read-schedules";
import { withoutIcons } from "../shell/messages/plain-text";
import type { ActiveItem } from "../shell/sites/active-item";

/** The active item's schedules, beside its state in the status bar. */
export function showSchedules(active: ActiveItem): Disposable {
  const entry = window.createStatusBarItem("copydesk.schedule", StatusBarAlignment.Left, 49.5);
  entry.name = "Copydesk Schedule";
  entry.command = "copydesk.schedule";
  const update = async (): Promise<void> => {
    const { current } = active;
    const snapshot = current?.site.context?.snapshot;
    const schedules = snapshot ? await schedulesOf(snapshot, current.item.path).catch(() => []) : [];
    if (current !== active.current) return;
    if (schedules.length === 0) return entry.hide();
    const suspended = schedules.some((schedule) => schedule.suspended);
    const words = schedules.map(briefSchedule).join(", ");
    entry.text = `$(${suspended ? "debug-pause" : "clock"}) ${words.charAt(0).toUpperCase()}${words.slice(1)}`;
    entry.tooltip = withoutIcons(schedules.map(describeSchedule).join("\n"));
    entry.backgroundColor = suspended ? new ThemeColor("statusBarItem.warningBackground") : undefined;
    entry.show();
  };
  return Disposable.from(entry, active.onDidChange(update));
}
