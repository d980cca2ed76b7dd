import { Disposable, StatusBarAlignment, window } from "vscode";
import { describeState } from "../../desk/items/status";
import { withoutIcons } from "../shell/messages/plain-text";
import type { ActiveItem } from "../shell/sites/active-item";
import { iconOf } from "../shell/trees/state-icon";

export function showStatusBar(active: ActiveItem): Disposable {
  const entry = window.createStatusBarItem("copydesk.state", StatusBarAlignment.Left, 50);
  entry.name = "Copydesk State";
  entry.command = "copydesk.changeState";
  const update = (): void => {
    if (!active.current) return entry.hide();
    const { item, abilities } = active.current;
    entry.text = `$(${iconOf(item.type.workflow, item.state).id}) ${withoutIcons(describeState(item))}`;
    entry.tooltip = withoutIcons(
      [item.title, abilities.whyReadOnly, "Click to change its state."].filter(Boolean).join("\n"),
    );
    entry.show();
  };
  return Disposable.from(entry, active.onDidChange(update));
}
