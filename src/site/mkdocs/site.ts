import { folderOf, nameOf } from "../../rules/paths/item-path";
import { joinPaths } from "../common/paths";
import { RedirectsFile, resolveRedirect, scanRedirects } from "../common/redirects";
import { addressOfUrl } from "../model/addresses";
import type { Site, SiteTree } from "../model/site";
import { isPage } from "./addresses";
import { blogOf } from "./blog";
import { scanFolderNavigation, scanSettings } from "./navigation";
import { Pages } from "./pages";
import { RedirectMaps } from "./redirects";
import { Resolver } from "./resolve";
import { scanPage, type PageSyntax } from "./scan";
import { pluginOf, readSettings, type MkDocsSettings } from "./settings";

const SCANS = { settings: scanSettings, "folder navigation": scanFolderNavigation, redirects: scanRedirects };
const MARKERS = { "!!!": "admonition", "???": "pymdownx.details", "===": "pymdownx.tabbed" };

export async function openSite(tree: SiteTree, root: string): Promise<Site> {
  const settings = await readSettings(tree, root);
  const pages = new Pages(tree, settings);
  const resolver = new Resolver(settings, pages, [...(await tree.list(settings.docs)).values()].includes("elsewhere"));
  const maps = RedirectMaps.of(settings);
  const hostedPath = joinPaths(settings.docs, "_redirects");
  const hosted = await RedirectsFile.read(tree, hostedPath);
  const [awesomePages, awesomeNav] = [pluginOf(settings, "awesome-pages"), pluginOf(settings, "awesome-nav")];
  const folderFiles = [
    awesomePages && (awesomePages.filename ?? ".pages"),
    awesomeNav && (awesomeNav.filename ?? ".nav.yml"),
  ];

  const syntaxOf = (path: string): PageSyntax | keyof typeof SCANS | undefined => {
    if (settings.files.has(path)) return "settings";
    if (path === hostedPath) return "redirects";
    if (folderFiles.includes(nameOf(path)) && pages.relativeOf(path)) return "folder navigation";
    return isPage(path) ? pageSyntax(settings, pages, path) : undefined;
  };

  return {
    async describe(path, fields) {
      const file = await pages.describe(path, fields);
      const redirects = [
        ...(maps?.leadingTo(pages.relativeOf(path) ?? "") ?? []),
        ...(hosted?.leadingTo(file.url) ?? []),
      ];
      return redirects.length > 0 ? { ...file, redirects } : file;
    },
    reachOf(path) {
      if (settings.files.has(path) || path === hostedPath) return "";
      return /^(index\.md|\.meta\.yml)$/.test(nameOf(path)) ? folderOf(path) : undefined;
    },
    namesOf: (file) => resolver.namesOf(file),
    draftFlags: (path, fields) => pages.draftFlags(path, fields),
    isReservedName: (slug) => /^(index|readme|404)$|^\./.test(slug),
    syntaxOf(path) {
      const syntax = syntaxOf(path);
      return syntax && `mkdocs ${JSON.stringify(syntax)}`;
    },
    scan(path, text) {
      const syntax = syntaxOf(path) ?? "settings";
      return typeof syntax === "string" ? SCANS[syntax](text) : scanPage(text, syntax);
    },
    resolve: (pointer, from) =>
      from.path === hostedPath ? resolveRedirect(pointer, from) : resolver.resolve(pointer, from),
    async setRedirects(page, urls) {
      const relative = pages.relativeOf(page.path);
      // Whether the plug-in finds a translation depends on the language that is being built.
      if (!maps || relative === undefined || pages.languages?.read(relative).locale) return hosted?.set(page, urls);
      const known = new Set(hosted?.leadingTo(page.url).map(addressOfUrl));
      const isHosted = (url: string): boolean => known.has(addressOfUrl(url));
      const own = urls.filter((url) => !isHosted(url));
      return [...maps.set(relative, own), ...(hosted?.set(page, urls.filter(isHosted)) ?? [])];
    },
  };
}

function pageSyntax(settings: MkDocsSettings, pages: Pages, path: string): PageSyntax {
  const { extensions, origin } = settings;
  const relative = pages.relativeOf(path);
  const literate = pluginOf(settings, "literate-nav");
  const isPost = relative !== undefined && blogOf(pages.blogs, relative) && !pages.whyExcluded(relative);
  return {
    markers: Object.entries(MARKERS).flatMap(([marker, extension]) => (extensions.has(extension) ? marker : [])),
    snippets: extensions.has("pymdownx.snippets"),
    includes: pluginOf(settings, "include-markdown") !== undefined,
    navigation: literate !== undefined && nameOf(path) === (literate.nav_file ?? "SUMMARY.md"),
    dated: Boolean(isPost) && !pluginOf(settings, "meta"),
    origin,
  };
}
