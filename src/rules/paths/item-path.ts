import { CopydeskError } from "../../base/errors";

export const CONFIG_FOLDER = ".copydesk";

const OFFLINE = `${CONFIG_FOLDER}/offline/`;

/** Why this path can never hold content, as the end of a sentence. */
export function pathFault(path: string): string | undefined {
  if (/^([a-z]:)?[\\/]|(^|[\\/])\.\.([\\/]|$)/i.test(path)) return "is outside the repository";
  if (/(^|[\\/])(\.git|git~1)[. ]*([\\/]|$)/i.test(path)) return "is inside .git";
  if (/^\.copydesk[. ]*([\\/]|$)/i.test(path)) return "is inside .copydesk";
  if (/[\p{Cc}\\]/u.test(path)) return "has a backslash or a control character in its name";
  if (/^$|(^|\/)\.?\/|\/$/.test(path)) return "is not the name of a file";
  return undefined;
}

export function requireItemPath(path: string): void {
  const fault = pathFault(path);
  if (fault === undefined) return;
  const message = `${JSON.stringify(path)} ${fault}, so it can't be an item. Name a content file of the site.`;
  throw new CopydeskError("invalid-path", message, { path });
}

/** Where the live branch keeps a file of an item that is not published. The state hides it from site generators. */
export function offlinePath(path: string, state: string): string {
  return `${OFFLINE}${path}.${state}`;
}

/** The file that a path of the live branch stands for, and its state if it is kept offline. */
export function unfoldPath(stored: string): { path: string; offlineState?: string } {
  const dot = stored.lastIndexOf(".");
  if (!stored.startsWith(OFFLINE) || dot < stored.lastIndexOf("/")) return { path: stored };
  return { path: stored.slice(OFFLINE.length, dot), offlineState: stored.slice(dot + 1) };
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}
