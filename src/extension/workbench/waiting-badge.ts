import type { Disposable, TreeView } from "vscode";
import { waitingFor } from "../../desk/workbench/waiting";
import type { Sites } from "../shell/sites/sites";

/** Counts, on the activity bar, what waits for the person in all the window's sites. */
export function showWaitingBadge(view: TreeView<unknown>, sites: Sites): Disposable {
  let updates = 0;
  const update = async (): Promise<void> => {
    const mine = ++updates;
    let [review, sentBack] = [0, 0];
    for (const { context, identity, progress, items } of sites.ready) {
      if (!context || !identity || progress !== undefined) continue;
      // The Workbench itself says why a site can't be read.
      const waiting = await waitingFor(context, items).catch(() => undefined);
      review += waiting?.review.length ?? 0;
      sentBack += waiting?.sentBack.length ?? 0;
    }
    if (mine !== updates) return;
    const parts = [review > 0 && `${review} to review`, sentBack > 0 && `${sentBack} sent back to you`];
    const value = review + sentBack;
    view.badge = value > 0 ? { value, tooltip: parts.filter(Boolean).join(", ") } : undefined;
  };
  return sites.onDidChange(update);
}
