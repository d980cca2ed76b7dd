import { CopydeskError } from "../base/errors";
import { MODE, type Entry } from "./repository";

// HFS+ skips these characters when it compares names.
const INVISIBLE = /[\u200c-\u200f\u202a-\u202e\u206a-\u206f\ufeff]/g;
const GIT_FOLDER = /(^|\\)(\.git|git~1)[. ]*($|[:\\])/i;
const NOT_ON_WINDOWS = /[<>:"|?*\\\p{Cc}]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d) *(\.|$)/iu;

export function invalidPathError(path: string, why: string): CopydeskError {
  const message = `${JSON.stringify(path)} can't be used as a path: ${why}. Choose another.`;
  return new CopydeskError("invalid-path", message, { path });
}

/** Refuses a path that git would not check out. */
export function checkPath(path: string, entry?: Entry): void {
  for (const name of path.split("/")) {
    if (name === "" || name === "." || name === "..")
      throw invalidPathError(path, "it must run from the repository's root");
    if (name.includes("\0")) throw invalidPathError(path, "it contains a null character");
    if (GIT_FOLDER.test(name.replace(INVISIBLE, ""))) throw invalidPathError(path, "git keeps that name for itself");
    if (Buffer.byteLength(name) > 255) throw invalidPathError(path, "a name in it is longer than 255 bytes");
    if (process.platform === "win32" && NOT_ON_WINDOWS.test(name)) throw invalidPathError(path, "Windows forbids it");
  }
  if (entry?.mode === MODE.symlink && /(^|\/)\.gitmodules$/i.test(path)) {
    throw invalidPathError(path, "git does not allow that file to be a symbolic link");
  }
}

/** The folders that lead to `path`, outermost first. */
export function parentsOf(path: string): string[] {
  const parents = [];
  for (let end = path.indexOf("/"); end >= 0; end = path.indexOf("/", end + 1)) parents.push(path.slice(0, end));
  return parents;
}
