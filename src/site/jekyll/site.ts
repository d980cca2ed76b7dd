import { folderOf, nameOf } from "../../rules/paths/item-path";
import { isInside, joinPaths } from "../common/paths";
import { RedirectsFile, resolveRedirect, scanRedirects } from "../common/redirects";
import { addressOfUrl } from "../model/addresses";
import type { FileEdit, Site, SiteTree } from "../model/site";
import { isNoDate } from "./dates";
import { NAVIGATION, scanNavigation, scanSettings } from "./navigation";
import { Pages, TEXT_FILE, type JekyllFile } from "./pages";
import { isMarkdownFor } from "./permalinks";
import { namesOf, resolve } from "./resolve";
import { DATED_NAME } from "./roles";
import { scanPage, type PageSyntax } from "./scan";
import { isOn, listOf, readSettings, SETTINGS_FILES, textOf, type JekyllSettings } from "./settings";

const HOST_RULES = [".htaccess", "netlify.toml", "vercel.json", "firebase.json"];

export async function openSite(tree: SiteTree, root: string): Promise<Site<JekyllFile>> {
  const settings = await readSettings(tree, root);
  const { source, folders, plugins } = settings;
  const pages = new Pages(tree, settings);
  const redirectsPath = joinPaths(source, "_redirects");
  const redirects = pages.roleOf(redirectsPath).hidden ? undefined : await RedirectsFile.read(tree, redirectsPath);
  const top = [...(await tree.list(source)), ...(await tree.list(folders.includes))];
  const surroundings = {
    settings,
    hasLayouts: (await tree.list(folders.layouts)).size > 0,
    hasUnknownParts: top.some(([, kind]) => kind === "elsewhere"),
    hasHostRules: top.some(([name]) => HOST_RULES.includes(name)),
  };
  const deciding = new Set([...SETTINGS_FILES, "Gemfile", "CNAME"].map((name) => joinPaths(root, name)));
  for (const path of ["Gemfile", redirectsPath]) deciding.add(path);

  const syntaxOf = (path: string): PageSyntax | "redirects" | "settings" | "navigation" | undefined => {
    const { kind, relative } = pages.roleOf(path);
    if (path === redirects?.path) return "redirects";
    if (kind === "settings") return path.endsWith(".toml") ? undefined : "settings";
    if (kind === "data") return /\.ya?ml$/.test(path) && NAVIGATION.test(relative) ? "navigation" : undefined;
    return pageSyntax(settings, pages, path);
  };

  return {
    async describe(path, fields) {
      const file = await pages.describe(path, fields);
      const hosted = redirects?.leadingTo(file.url) ?? [];
      return hosted.length > 0 ? { ...file, redirects: [...(file.redirects ?? []), ...hosted] } : file;
    },
    reachOf(path) {
      if (deciding.has(path) || isInside(path, folders.plugins)) return "";
      return plugins.names.has("readme-index") && nameOf(path).startsWith("index.") ? folderOf(path) : undefined;
    },
    namesOf,
    draftFlags: (path, fields) => pages.draftFlags(path, fields),
    isReservedName: (slug) => /^(index|readme|404)$|^[_.#~]/.test(slug),
    syntaxOf(path) {
      const syntax = syntaxOf(path);
      return syntax && `jekyll ${JSON.stringify(syntax)}`;
    },
    scan(path, text) {
      const syntax = syntaxOf(path);
      if (typeof syntax === "object") return scanPage(text, syntax);
      return (syntax === "redirects" ? scanRedirects : syntax === "settings" ? scanSettings : scanNavigation)(text);
    },
    resolve: (pointer, from) =>
      pointer.syntax === "redirect" ? resolveRedirect(pointer, from) : resolve(surroundings, pointer, from),
    async setRedirects(page, urls) {
      // With front matter, a README would stop being its folder's index.
      const isBare = page.copied ?? (/^readme\./i.test(nameOf(page.path)) && Object.keys(page.fields).length === 0);
      if (!plugins.names.has("redirect-from") || isBare) return redirects?.set(page, urls);
      const hosted = new Set(redirects?.leadingTo(page.url).map(addressOfUrl));
      const isHosted = (url: string): boolean => hosted.has(addressOfUrl(url));
      const own = urls.filter((url) => !isHosted(url));
      return [redirectFrom(settings, pages, page, own), ...(redirects?.set(page, urls.filter(isHosted)) ?? [])];
    },
  };
}

function pageSyntax(settings: JekyllSettings, pages: Pages, path: string): PageSyntax | undefined {
  const { kind, relative, collection } = pages.roleOf(path);
  const { plugins, origin } = settings;
  const markdown = isMarkdownFor(settings, path);
  const isTemplate = kind === "layout" || kind === "include";
  const mayHaveLinks = isTemplate ? TEXT_FILE.test(path) : kind !== "ignored" && /\.(x?html?|xml)$/.test(path);
  if (!markdown && !mayHaveLinks) return undefined;
  const isPage = markdown && kind === "page" && plugins.names.has("optional-front-matter");
  const { render_with_liquid = true } = pages.defaultsOf(relative, collection ?? "pages");
  return {
    markdown,
    runs: kind === "ignored" ? "perhaps" : isTemplate || isPage || kind === "post" ? "always" : "with front matter",
    liquid: plugins.onPages ? undefined : isOn(render_with_liquid),
    date: collection === undefined ? undefined : badDateIn(nameOf(path)),
    origin,
  };
}

/** Only a date that is wrong is named, so that posts share their syntax. */
function badDateIn(name: string): string {
  const date = DATED_NAME.exec(name)?.[1];
  return date !== undefined && isNoDate(date) ? date : "";
}

/** Addresses that stay keep their spelling. The plug-in puts the base path before each. */
function redirectFrom({ base }: JekyllSettings, pages: Pages, page: JekyllFile, urls: readonly string[]): FileEdit {
  const written = new Map(
    listOf(page.fields.redirect_from).map((each) => [pages.redirectUrl(textOf(each)), textOf(each)]),
  );
  const value = urls.map((url) => written.get(url) ?? url.slice(base.length));
  return { path: page.path, fields: [{ path: ["redirect_from"], value: value.length > 0 ? value : undefined }] };
}
