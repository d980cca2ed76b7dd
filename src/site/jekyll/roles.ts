import { memoize } from "../../base/memoize";
import { isPicture } from "../../content/markdown/links";
import { folderOf, nameOf } from "../../rules/paths/item-path";
import { isInside, joinPaths, pathInside } from "../common/paths";
import { listOf, type JekyllSettings } from "./settings";

/** What Jekyll takes a file for, by its path alone. Front matter then tells a page from a file that is copied. */
export interface Role {
  readonly kind: "post" | "document" | "page" | "layout" | "include" | "data" | "settings" | "ignored";
  /** As Jekyll names it: from the source folder, or from that of the collections. */
  readonly relative: string;
  readonly collection?: string;
  readonly hidden?: string;
}

export const DATED_NAME = /^(\d{2,4}-\d\d?-\d\d?)-(.*)\.[^.]+$/;

const ALWAYS_EXCLUDED = [
  ...["gemfiles", "Gemfile", "node_modules"],
  ...["bundle", "cache", "gems", "ruby"].map((name) => `vendor/${name}/`),
];

export function rolesOf(settings: JekyllSettings): (path: string) => Role {
  const { values, source, collectionsFolder, collections, folders } = settings;
  const includes = listOf(values.include ?? ".htaccess").map(String);
  const excludes = [...listOf(values.exclude).map(String), ...ALWAYS_EXCLUDED];
  const [included, excluded] = [matcher(includes), matcher(excludes.filter((each) => !includes.includes(each)))];

  /** Jekyll holds `include` against a bare name, and `exclude` against the whole path. */
  const whySkipped = (entry: string, whole: string): string | undefined => {
    if (included(entry) || included(nameOf(entry))) return undefined;
    if (excluded(whole))
      return `"exclude" in the site's settings leaves out ${whole}. Move it, or change that setting.`;
    const special = [entry.split("/")[0] ?? "", nameOf(entry)].find((name) => /^[._#~]/.test(name));
    if (special) return `Jekyll skips ${special} because its name begins with "${special[0]}". Rename or move it.`;
    return /[~.]$/.test(entry) ? "Jekyll takes it for a backup file. Rename it." : undefined;
  };
  const walked = memoize((folder: string): { hidden?: string | undefined } =>
    folder === "" ? {} : { hidden: walked(folderOf(folder)).hidden ?? whySkipped(nameOf(folder), `${folder}/`) },
  );

  return (path) => {
    if (path === settings.file) return { kind: "settings", relative: path };
    const ignored = (hidden: string): Role => ({ kind: "ignored", relative: path, hidden });
    if (!isInside(path, source) || isInside(path, folders.destination))
      return ignored("It is outside the folder that Jekyll builds. Move it there.");
    if (isInside(path, folders.layouts)) return { kind: "layout", relative: pathInside(path, folders.layouts) };
    if (isInside(path, folders.includes)) return { kind: "include", relative: pathInside(path, folders.includes) };
    if (isInside(path, folders.data)) return { kind: "data", relative: pathInside(path, folders.data) };

    const whole = pathInside(path, source);
    const relative = isInside(path, collectionsFolder) ? pathInside(path, collectionsFolder) : "";
    const [, collection = "", inner = ""] = /^_([^/]+)\/(.+)$/.exec(relative) ?? [];
    if (collection !== "posts" && collections.has(collection)) {
      const hidden = whySkipped(inner, relative);
      return hidden ? ignored(hidden) : { kind: "document", relative, collection };
    }
    const [, above = "", folder, entry = ""] = /^(?:(.*?)\/)??(_posts|_drafts)\/(.+)$/.exec(relative) ?? [];
    if (folder === "_drafts" && values.show_drafts !== true)
      return ignored("Jekyll leaves out what is in _drafts. Move it to _posts, with a date before its name.");
    if (folder) {
      const parent = pathInside(joinPaths(collectionsFolder, above), source);
      const hidden = walked(parent).hidden ?? whySkipped(entry, whole);
      if (hidden) return ignored(hidden);
      if (isPicture(path)) return ignored("Jekyll copies no pictures out of _posts. Move it to another folder.");
      return folder === "_drafts" || DATED_NAME.test(nameOf(path))
        ? { kind: "post", relative, collection: "posts" }
        : ignored("Jekyll skips a post whose name has no date. Rename it like 2031-03-01-title.md.");
    }
    const hidden = includes.includes(whole)
      ? undefined
      : (walked(folderOf(whole)).hidden ?? whySkipped(nameOf(whole), whole));
    return hidden ? ignored(hidden) : { kind: "page", relative: whole };
  };
}

/** A pattern matches what begins with it, or as Ruby's `fnmatch` does, whose "*" also matches slashes. */
function matcher(patterns: readonly string[]): (path: string) => boolean {
  const starts = patterns.map((pattern) => pattern.replace(/^\//, ""));
  const globs = starts.filter((pattern) => /[*?[]/.test(pattern)).map((pattern) => globPattern(pattern, "."));
  const whole = new RegExp(`^(?:${globs.join("|")})$`);
  return (path) => starts.some((start) => path.startsWith(start)) || whole.test(path.replace(/\/$/, ""));
}

/** The source of a regular expression. `any` is what a wildcard stands for. */
export function globPattern(glob: string, any: string): string {
  return glob.replace(/\*\*\/|\*+|\[!?\w+\]|\W/g, (part) => {
    if (part === "**/") return any === "." ? ".*/" : "(?:.*/)?";
    if (part.startsWith("*")) return `${any}*`;
    return part === "?" ? any : part.length > 1 ? part.replace("!", "^") : `\\${part}`;
  });
}
