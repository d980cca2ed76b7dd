import { memoize } from "../../base/memoize";
import type { Fields } from "../../content/document";
import { folderOf, nameOf } from "../../rules/paths/item-path";
import { joinPaths } from "../common/paths";
import type { SiteFile, SiteTree } from "../model/site";
import { addressOf, contentNameOf, hasDatedName, parentOf, sectionFileName, type ContentName } from "./addresses";
import type { ZolaSettings } from "./settings";

export interface ZolaFile extends SiteFile {
  /** A file beside a page is copied to each of its languages. */
  readonly otherUrls?: readonly string[];
}

/** The fields of which a page needs one, by its section's `sort_by`. */
const SORT_FIELDS: ReadonlyMap<unknown, readonly string[]> = new Map([
  ["date", ["date"]],
  ["update_date", ["date", "updated"]],
  ["title", ["title"]],
  ["title_bytes", ["title"]],
  ["weight", ["weight"]],
]);
const IGNORED = "It matches ignored_content in the site's settings. Rename it, or change that setting.";

/** Says what Zola makes of any file of one tree. */
export function describer(tree: SiteTree, settings: ZolaSettings): (path: string, fields: Fields) => Promise<ZolaFile> {
  const { content, base } = settings;
  const languages = ["", ...settings.otherLanguages];
  const sectionAt = memoize(async (path) =>
    settings.isIgnoredContent(folderOf(path)) ? undefined : tree.fields(path),
  );

  /** A draft in any language keeps Zola out of the whole folder. */
  const draftSectionOver: (folder: string) => Promise<string | undefined> = memoize(async (folder) => {
    for (const path of languages.map((language) => joinPaths(content, folder, sectionFileName(language)))) {
      if ((await sectionAt(path))?.draft === true) return path;
    }
    return folder === "" ? undefined : draftSectionOver(folderOf(folder));
  });

  /** Where the files in a folder are copied to, with those of its subfolders if a page owns them. */
  const ownersOf: (folder: string) => Promise<{ url: string; isPage: boolean }[]> = memoize(async (folder) => {
    const owners = [];
    for (const file of languages.map(sectionFileName).flatMap((name) => [name.slice(1), name])) {
      const path = joinPaths(content, folder, file);
      const [fields, name] = [await tree.fields(path), contentNameOf(settings, path)];
      const url = fields && name && addressOf(settings, name, fields);
      if (url) owners.push({ url: base + url, isPage: !file.startsWith("_") });
    }
    const above = folder === "" ? [] : (await ownersOf(folderOf(folder))).filter(({ isPage }) => isPage);
    return [...owners, ...above.map(({ url }) => ({ url: `${url}${nameOf(folder)}/`, isPage: true }))];
  });

  async function whyUnread(path: string, name: ContentName, fields: Fields): Promise<string | undefined> {
    const isSection = name.stem === "_index";
    if (settings.isIgnoredContent(isSection ? folderOf(path) : path)) return IGNORED;
    if (nameOf(path).startsWith(".") || name.stem.startsWith("_index.") || name.language === undefined)
      return "Zola reads no page of such a name. Rename it.";
    if (fields.draft === true) return "It is marked as a draft. Remove its draft field.";
    const section = await draftSectionOver(isSection && name.folder ? folderOf(name.folder) : name.folder);
    return section && section !== path ? `Its section, ${section}, is a draft. Publish that first.` : undefined;
  }

  /** A page that a transparent section can't sort may still be shown by the section above. */
  async function whyUnsorted(name: ContentName, fields: Fields): Promise<string | undefined> {
    const has = (key: string): boolean => (fields[key] ?? null) !== null || (key === "date" && hasDatedName(name));
    for (let folder = parentOf(name); ; folder = folderOf(folder)) {
      const section = await sectionAt(joinPaths(content, folder, sectionFileName(name.language)));
      const needed = SORT_FIELDS.get(section?.sort_by);
      if (!needed || needed.some(has)) return undefined;
      if (section?.transparent !== true || folder === "")
        return `Its section is sorted by ${needed[0]}, and Zola leaves out a page that has none. Give it one.`;
    }
  }

  async function describePage(path: string, name: ContentName, fields: Fields): Promise<ZolaFile> {
    const address = addressOf(settings, name, fields);
    const file = {
      path,
      fields,
      url: address === undefined ? null : base + address,
      redirects: aliasesOf(fields).map((alias) => urlOfAlias(base, alias)),
    };
    const unread = await whyUnread(path, name, fields);
    if (unread) return { ...file, hidden: unread };
    const unrendered =
      fields.render === false
        ? "It has render = false. Remove that field to show it."
        : name.stem !== "_index" && (await whyUnsorted(name, fields));
    return unrendered ? { ...file, hidden: unrendered, linkable: true } : file;
  }

  return async (path, fields) => {
    const name = contentNameOf(settings, path);
    if (name) return describePage(path, name, fields);
    if (path.startsWith(`${content}/`) && !settings.isIgnoredContent(path)) {
      const owners = await ownersOf(folderOf(path).slice(content.length + 1));
      const [url = null, ...otherUrls] = owners.map((owner) => owner.url + nameOf(path));
      return { path, fields, url, otherUrls };
    }
    const served = settings.layers.map((layer) => joinPaths(layer, "static/")).find((each) => path.startsWith(each));
    return {
      path,
      fields,
      url: served && !settings.isIgnoredStatic(path) ? `${base}/${path.slice(served.length)}` : null,
    };
  };
}

export function aliasesOf({ aliases }: Fields): string[] {
  return Array.isArray(aliases) ? aliases.filter((alias) => typeof alias === "string") : [];
}

/** An alias is a path in the output, with or without its first slash. */
export function urlOfAlias(base: string, alias: string): string {
  return `${base}/${alias.replace(/^\//, "")}`;
}
