import type { SiteTree } from "../model/site";
import { joinPaths } from "./paths";

/** Opening a site must stay quick, however large it is. */
const MOST_FOLDERS = 200;

/** Whether a folder may hold pages that its files don't show: it is missing, or a link, a submodule or such a name is near its top. */
export async function holdsUnknown(tree: SiteTree, top: string, name?: RegExp): Promise<boolean> {
  const folders = [top];
  for (const folder of folders) {
    const entries = await tree.list(folder);
    if (entries.size === 0) return true;
    for (const [entry, kind] of entries) {
      if (entry.startsWith(".") || entry === "node_modules") continue;
      if (kind === "elsewhere" || name?.test(entry)) return true;
      if (kind === "folder" && folders.length < MOST_FOLDERS) folders.push(joinPaths(folder, entry));
    }
  }
  return false;
}
