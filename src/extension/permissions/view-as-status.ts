import { commands, Disposable, StatusBarAlignment, ThemeColor, window } from "vscode";
import { withoutIcons } from "../shell/messages/plain-text";
import type { Sites } from "../shell/sites/sites";
import { viewedName } from "../shell/trees/tree-header";

/** The status bar's reminder of View As, and the context key that offers to stop it. */
export function showViewAsStatus(sites: Sites): Disposable {
  const entry = window.createStatusBarItem("copydesk.viewAs", StatusBarAlignment.Left, 51);
  entry.name = "Copydesk View As";
  entry.command = "copydesk.stopViewingAs";
  entry.tooltip = "Nothing can be changed meanwhile. Click to be yourself again.";
  entry.backgroundColor = new ThemeColor("statusBarItem.warningBackground");
  const update = (): void => {
    const other = viewedName(sites);
    void commands.executeCommand("setContext", "copydesk.viewingAs", other !== undefined);
    if (other === undefined) return entry.hide();
    entry.text = `$(eye) Viewing as ${withoutIcons(other)} · Stop`;
    entry.show();
  };
  return Disposable.from(entry, sites.onDidChange(update));
}
