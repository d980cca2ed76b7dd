import { commands, Range, ViewColumn, window } from "vscode";
import { valueAt } from "../../content/values";
import { latestPart } from "../../desk/components/components";
import { requireState } from "../../desk/items/transition";
import type { SidebarMessage } from "../../protocol/sidebar";
import { runTransition } from "../items/transitions";
import { saveEditors } from "../shell/files/save-editors";
import { latestUri } from "../shell/files/uris";
import type { Target } from "../shell/sites/active-item";
import { applyChange, requireEditable, requireNode, saveAll, unsavedDocuments } from "./documents";
import { chooseValue, startComponent } from "./pickers";

type Action = Exclude<SidebarMessage, { kind: "pictures" | "change" }>;

/** What the sidebar's buttons do. */
export async function runAction(target: Target, action: Action): Promise<unknown> {
  const { site, item } = target;
  const { file } = action;
  switch (action.kind) {
    case "save":
      return saveAll(target);
    case "explain":
      return commands.executeCommand("copydesk.explainPermissions", target);
    case "open": {
      const uri = latestUri(site, file);
      const line = Math.max(0, (action.line ?? 0) - 1);
      const shown = window.visibleTextEditors.find(({ document }) => document.uri.toString() === uri.toString());
      return window.showTextDocument(uri, {
        viewColumn: shown?.viewColumn ?? ViewColumn.Active,
        preview: false,
        selection: action.line === undefined ? undefined : new Range(line, 0, line, 0),
      });
    }
    case "unpublish": {
      const seen = await (await site.desk.begin()).load({ path: item.path, expect: action.seen });
      return commands.executeCommand("copydesk.unpublish", { site, item: seen });
    }
    case "move":
      return move(target, action.seen, action.to);
    case "editReferenced": {
      // A lone value where a list belongs stands in the form as that list's first entry.
      const holder = action.path.slice(0, -1);
      const isLone = typeof valueAt(latestPart(item, file).summary.fields, holder) === "string";
      const field = isLone ? holder : action.path;
      return commands.executeCommand("copydesk.editReferenced", { site, path: file, field });
    }
    case "choose": {
      await requireEditable(target);
      const node = requireNode(target, action);
      const one = node.control.kind === "list" ? node.control.next : node;
      if (one.control.kind === "component") return startComponent(target, action, one, one.control.to);
      const text = await chooseValue(target, one, node.label);
      if (text === undefined) return undefined;
      const now = { site, item: (await site.find(file)) ?? item };
      return applyChange(now, action, { kind: one === node ? "text" : "add", text });
    }
  }
}

/** The decision is about what is on the screen: the revision that was shown, with the person's unsaved changes. */
async function move({ site, item }: Target, expect: string, to: string): Promise<void> {
  site.requireOwnView();
  const seen = await (await site.desk.begin()).load({ path: item.path, expect });
  const edited = unsavedDocuments({ site, item: seen }).length > 0;
  if (!(await saveAll({ site, item: seen }))) return;
  const target = await saveEditors({ site, item: (edited && (await site.find(item.path))) || seen });
  // Saving a live page has already started its draft.
  if (!target || (edited && target.item.state.id === to)) return;
  const context = await site.desk.begin();
  await runTransition(
    target,
    await context.permit(target.item, { kind: "transition", to: requireState(target.item, to) }),
  );
}
