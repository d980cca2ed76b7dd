import { commands, Disposable, StatusBarAlignment, ThemeColor, window, type TreeView } from "vscode";
import { withoutIcons } from "../messages/plain-text";
import type { Sites } from "../sites/sites";
import type { Node } from "./node-tree";

/** Says in a tree's header whose view it is, and whether it is filtered. */
export function markViewpoint(view: TreeView<Node>, sites: Sites): void {
  const other = viewedName(sites);
  const [first] = sites.ready;
  const name = other ? `as ${other}` : first?.identity && first.context?.person.name;
  const filtered = sites.onlyMySections && sites.ready.some(({ context }) => context?.rules.schemes.length);
  view.description = [name, filtered && "My Sections"].filter(Boolean).join(" · ");
  view.message = other && `Viewing as ${other}. Nothing can be changed.`;
}

/** The status bar's reminder of View As, and the context keys that swap the trees' buttons. */
export function showViewpoint(sites: Sites): Disposable {
  const entry = window.createStatusBarItem("copydesk.viewAs", StatusBarAlignment.Left, 51);
  entry.name = "Copydesk View As";
  entry.command = "copydesk.stopViewingAs";
  entry.tooltip = "Nothing can be changed meanwhile. Click to be yourself again.";
  entry.backgroundColor = new ThemeColor("statusBarItem.warningBackground");
  const update = (): void => {
    const other = viewedName(sites);
    void commands.executeCommand("setContext", "copydesk.viewingAs", other !== undefined);
    void commands.executeCommand("setContext", "copydesk.onlyMySections", sites.onlyMySections);
    if (other === undefined) return entry.hide();
    entry.text = `$(eye) Viewing as ${withoutIcons(other)} · Stop`;
    entry.show();
  };
  return Disposable.from(entry, sites.onDidChange(update));
}

function viewedName(sites: Sites): string | undefined {
  return sites.ready.find((site) => site.viewingAs)?.context?.person.name;
}
