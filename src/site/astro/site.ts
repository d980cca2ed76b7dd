import { hostPrefixes } from "../common/host-rules";
import { isInside, isMarkdown, joinPaths } from "../common/paths";
import { RedirectsFile, scanRedirects } from "../common/redirects";
import { inScript, ScriptPointers, unescaped } from "../common/script-pointers";
import { holdsUnknown } from "../common/walk";
import { addressOfName } from "../model/addresses";
import type { Site, SiteTree } from "../model/site";
import { readCollections } from "./collections";
import { Pages, type AstroFile } from "./pages";
import { ConfigRedirects } from "./redirects";
import { Resolver } from "./resolve";
import { readRoutes } from "./routes";
import { scanCode, scanPage } from "./scan";
import { readSettings } from "./settings";
import { Starlight } from "./starlight";

const CODE = /\.(astro|html|[cm]?[jt]sx?|vue|svelte|s?css|json)$/;

export async function openSite(tree: SiteTree, root: string): Promise<Site<AstroFile>> {
  const settings = await readSettings(tree, root);
  const { source, publicFolder, origin } = settings;
  const { collections, paths } = await readCollections(tree, settings);
  const pages = new Pages(settings, collections, await readRoutes(tree, settings.pages));
  const starlight = settings.starlight && new Starlight(settings, settings.starlight);
  const redirects = await ConfigRedirects.read(tree, settings);
  const redirectsPath = joinPaths(publicFolder, "_redirects");
  const redirectsFile = await RedirectsFile.read(tree, redirectsPath);
  const scripts = new ScriptPointers();
  starlight?.addSidebar(scripts);
  redirects.addPointers(scripts);

  const isPartial = await holdsUnknown(tree, source);
  const isOpen = isPartial || settings.extended || starlight?.hasUnknownLocales || settings.format === undefined;
  const linked = [...(await tree.list(publicFolder))].filter(([, kind]) => kind === "elsewhere");
  const unknownPrefixes = [
    ...(isOpen ? ["/"] : pages.unknownPrefixes()),
    ...linked.map(([name]) => `${settings.base}/${name}`),
    ...redirects.prefixes(),
    ...(await hostPrefixes(tree, root, redirectsFile?.path)),
  ];
  const resolver = new Resolver(settings, starlight, unknownPrefixes, isPartial);
  const settingsPaths = new Set([...settings.script.paths, ...paths, redirectsPath, joinPaths(root, "tsconfig.json")]);
  const needsTitle = (path: string): boolean => pages.collectionOf(path)?.needsTitle ?? false;

  return {
    origin,
    async describe(path, fields) {
      const file = pages.describe(path, fields);
      const former = [...redirects.leadingTo(file.url), ...(redirectsFile?.leadingTo(file.url) ?? [])];
      return former.length > 0 ? { ...file, redirects: former } : file;
    },
    reachOf: (path) =>
      settingsPaths.has(path) || (isInside(path, settings.pages) && path.includes("[")) ? "" : undefined,
    namesOf: ({ slug }) => (slug === undefined ? [] : [addressOfName("starlight", slug)]),
    draftFlags: (path, fields) =>
      pages.flagsOf(path, fields).map(([field, hides]) => ({ path: [field], value: !hides })),
    isReservedName: (slug) => /^(index|404|500)$/.test(slug),
    syntaxOf(path) {
      if (path === redirectsFile?.path) return "redirects";
      if (isMarkdown(path)) return isInside(path, publicFolder) ? undefined : `astro ${origin} ${needsTitle(path)}`;
      return scripts.syntaxOf(path) ?? (isInside(path, source) && CODE.test(path) ? `astro ${origin}` : undefined);
    },
    scan(path, text) {
      if (path === redirectsFile?.path) return scanRedirects(text);
      if (isMarkdown(path)) return scanPage(path, text, origin, needsTitle(path));
      return scripts.scan(path) ?? scanCode(path, text, origin);
    },
    resolve: (pointer, from) => inScript(pointer, resolver.resolve(unescaped(pointer), from)),
    async setRedirects(page, urls) {
      if (!redirectsFile) return redirects.set(page, urls);
      // Each of the two keeps those that it has. New ones go to the script if the site has some there.
      const [keeper, other] = redirects.isDeclared ? [redirects, redirectsFile] : [redirectsFile, redirects];
      const kept = other.leadingTo(page.url).filter((url) => urls.includes(url));
      const rest = urls.filter((url) => !kept.includes(url));
      return [...(other.set(page, kept) ?? []), ...(keeper.set(page, rest) ?? [])];
    },
  };
}
