import { Disposable, EventEmitter, FileDecoration, ThemeColor, window, type Uri } from "vscode";
import { describeState } from "../../desk/items/status";
import { LATEST } from "../shell/files/uris";
import type { Sites } from "../shell/sites/sites";

/** Marks, in the Explorer and on tabs, the live files that have a draft, and tells a draft's tab from theirs. */
export function showFileBadges(sites: Sites): Disposable {
  const changed = new EventEmitter<undefined>();
  const provideFileDecoration = (uri: Uri): FileDecoration | undefined => {
    const place = uri.scheme === "file" || uri.scheme === LATEST ? sites.locate(uri) : undefined;
    const item = place?.site.context && place.site.items.get(place.path);
    if (!item) return undefined;
    if (uri.scheme === "file") {
      return item.draft && new FileDecoration("◐", `Has a newer draft (${item.state.label})`);
    }
    return item.draft
      ? new FileDecoration("✎", describeState(item), new ThemeColor("textLink.foreground"))
      : new FileDecoration("◇", `${describeState(item)} · saving starts a draft`);
  };
  return Disposable.from(
    changed,
    window.registerFileDecorationProvider({ provideFileDecoration, onDidChangeFileDecorations: changed.event }),
    sites.onDidChange(() => changed.fire(undefined)),
  );
}
