import { isInside, joinPaths } from "../common/paths";
import { linkPointers, parseBody } from "../common/pointers";
import { RedirectsFile, scanRedirects } from "../common/redirects";
import { parseScript } from "../common/script";
import { inScript, unescaped } from "../common/script-pointers";
import { isAbsent, valueAt } from "../common/script-values";
import { holdsUnknown } from "../common/walk";
import type { Site, SiteTree } from "../model/site";
import { navigationOf } from "./navigation";
import { pageAddress, resolve, type VitePressFile } from "./resolve";
import { scanPage } from "./scan";
import { readSettings } from "./settings";

const DYNAMIC = /\[\w+\]/;
/** Since version 2, a folder may have settings of its own. */
const FOLDER_SETTINGS = /(^|\/)config\.m?[jt]s$/;

export async function openSite(tree: SiteTree, root: string): Promise<Site<VitePressFile>> {
  const settings = await readSettings(tree, root);
  const { source, publicFolder, base, cleanUrls, certain, setting } = settings;
  const navigation = navigationOf(settings.path, setting);
  const redirectsPath = joinPaths(publicFolder, "_redirects");
  const host = await RedirectsFile.read(tree, redirectsPath);
  const unseen = await holdsUnknown(tree, source, DYNAMIC);
  const plain = [
    ["markdown", "config"],
    ["markdown", "preConfig"],
    ["markdown", "math"],
    ["vite", "plugins"],
    ["extends"],
  ].every((keys) => isAbsent(setting(...keys)));
  const within = (folder: string, path: string): string => (folder === "" ? path : path.slice(folder.length + 1));
  const isPage = (path: string): boolean => isInside(path, source) && !settings.excludes(within(source, path));

  function urlOf(page: string): string | null {
    if (base === undefined || cleanUrls === undefined || !certain || DYNAMIC.test(page)) return null;
    return base + (/(^|\/)index$/.test(page) ? page.slice(0, -"index".length) : cleanUrls ? page : `${page}.html`);
  }

  function whyHidden(path: string): string {
    if (!path.endsWith(".md")) return 'VitePress makes pages only of files whose names end in ".md". Rename it.';
    return isInside(path, source)
      ? 'VitePress leaves it out, by "srcExclude" or by the name of its folder. It is shown only where a page includes it.'
      : `VitePress makes pages only of the files in ${source}. Move it there.`;
  }

  return {
    async describe(path, fields) {
      if (isPage(path)) {
        const page = settings.rewritten(within(source, path)).replace(/\.md$/, "");
        const url = urlOf(page);
        return { path, fields, page, url, redirects: host?.leadingTo(url) };
      }
      if (isInside(path, publicFolder)) return { path, fields, url: base ? base + within(publicFolder, path) : null };
      return {
        path,
        fields,
        url: null,
        hidden: certain && /\.(mdx?|markdown)$/i.test(path) ? whyHidden(path) : undefined,
      };
    },
    reachOf: (path) => (settings.paths.includes(path) || path === redirectsPath || DYNAMIC.test(path) ? "" : undefined),
    namesOf: ({ page }) => (page === undefined ? [] : [pageAddress(page)]),
    draftFlags: () => [],
    isReservedName: (slug) => slug === "index",
    syntaxOf(path) {
      if (path === host?.path) return "redirects";
      if (path.endsWith(".md")) return `vitepress ${plain && isPage(path)}`;
      const own = isInside(path, source) || isInside(path, root);
      return (
        navigation.syntaxOf(path) ??
        (own && (path.endsWith(".vue") || FOLDER_SETTINGS.test(path)) ? "vitepress" : undefined)
      );
    },
    scan(path, text) {
      if (path === host?.path) return scanRedirects(text);
      if (path.endsWith(".md")) return scanPage(path, text, plain && isPage(path));
      if (path.endsWith(".vue")) {
        return {
          pointers: linkPointers(text, parseBody(path, text).destinations).filter(({ target }) => target[0] === "/"),
        };
      }
      const { value } = parseScript(path, text);
      return (
        navigation.scan(path) ?? navigationOf(path, (...keys) => valueAt(value, ...keys)).scan(path) ?? { pointers: [] }
      );
    },
    resolve: (pointer, from) => inScript(pointer, resolve(settings, unseen, unescaped(pointer), from)),
    setRedirects: async (page, urls) => host?.set(page, urls),
  };
}
