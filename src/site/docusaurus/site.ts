import type { Fields } from "../../content/document";
import { folderOf, nameOf } from "../../rules/paths/item-path";
import { isInside, joinPaths } from "../common/paths";
import { RedirectsFile, scanRedirects } from "../common/redirects";
import { inScript, unescaped } from "../common/script-pointers";
import { isAbsent, textOf, valueAt } from "../common/script-values";
import { holdsUnknown } from "../common/walk";
import { asSettings, parseSettings } from "../model/settings";
import type { Site, SiteTree } from "../model/site";
import { isSet, joinRoute, namesOf, placeOf, type DocusaurusFile } from "./addresses";
import { ClientRedirects } from "./client-redirects";
import type { ContentFolder } from "./folders";
import { Navigation } from "./navigation";
import { Resolver } from "./resolve";
import { scanCategory, scanComponent, scanPage, type PageSyntax } from "./scan";
import { readSettings } from "./settings";

const MARKDOWN = /\.mdx?$/i;
const CATEGORY = /(^|\/)_category_\.(json|ya?ml)$/;

export async function openSite(tree: SiteTree, root: string): Promise<Site<DocusaurusFile>> {
  const settings = await readSettings(tree, root);
  const { config, folders, staticFolders } = settings;
  const navigation = await Navigation.read(tree, settings);
  const client = new ClientRedirects(settings, navigation.pointers);
  const redirectPaths = staticFolders.map((folder) => joinPaths(folder, "_redirects"));
  const host = await RedirectsFile.read(tree, ...redirectPaths);
  const docs = folders.filter(
    ({ kind, version, built, locale }) => kind === "docs" && version === "current" && built && !locale,
  );
  const linked = await Promise.all(docs.map(({ path }) => holdsUnknown(tree, path)));
  const resolver = new Resolver(settings, navigation.routes, linked.includes(true));
  const format = textOf(valueAt(config, "markdown", "format"), "mdx");
  const asWritten = format !== undefined && isAbsent(valueAt(config, "markdown", "preprocessor"));

  const within = (folder: string, path: string): string => (folder === "" ? path : path.slice(folder.length + 1));
  const folderAround = (path: string): ContentFolder | undefined => {
    const around = folders.filter((folder) => isInside(path, folder.path));
    return around.find((folder) => folder.includes(within(folder.path, path))) ?? around[0];
  };
  const syntaxOfPage = (path: string): PageSyntax => {
    const folder = folderAround(path);
    const compiled = asWritten && !!folder?.built && folder.includes(within(folder.path, path));
    const mdx = format === "detect" || !folder ? path.endsWith(".mdx") : format !== "md";
    return { mdx, compiled, origin: settings.origin };
  };

  async function whyHidden(folder: ContentFolder, file: string, fields: Fields): Promise<string | undefined> {
    if (!folder.built) return `The settings of Docusaurus leave out the version "${folder.version}" of the docs.`;
    if (isSet(fields.draft)) return 'Docusaurus leaves out a page with "draft: true". Remove that line to show it.';
    if (folder.original === undefined) return undefined;
    const original = joinPaths(folder.original, file);
    if ((await tree.list(folderOf(original))).has(nameOf(original))) return undefined;
    return `Docusaurus shows a translation only with its original, ${original}. Give both the same name.`;
  }

  async function describe(path: string, fields: Fields): Promise<DocusaurusFile> {
    const served = staticFolders.find((folder) => isInside(path, folder));
    const base = settings.baseOf();
    if (served !== undefined) return { path, fields, url: base === undefined ? null : base + within(served, path) };
    const folder = folderAround(path);
    const other = { path, fields, url: null, folder };
    if (!folder) {
      const unread = MARKDOWN.test(path) && !settings.extended && !isInside(path, settings.translations);
      const hidden = "Docusaurus makes pages only of the docs, the blog and src/pages. Move it to one of them.";
      return unread && folders.every(({ certain }) => certain) ? { ...other, hidden } : other;
    }
    const file = within(folder.path, path);
    if (CATEGORY.test(path)) {
      const { slug } = asSettings(parseSettings(path, await tree.text(path)).link);
      return typeof slug === "string"
        ? { ...other, route: joinRoute(folder.route, slug, settings.trailingSlash) }
        : other;
    }
    if (!folder.includes(file)) {
      const hidden = /(^|\/)_/.test(file)
        ? 'A name that begins with "_" makes it a partial, shown only where a page imports it. Rename it to make it a page.'
        : 'The "include" or "exclude" setting of Docusaurus leaves it out. Move it, or change that setting.';
      return MARKDOWN.test(path) && folder.certain ? { ...other, hidden } : other;
    }
    const { slug, id } = placeOf(folder, file, fields);
    const route = joinRoute(folder.route, slug, settings.trailingSlash);
    const own = settings.baseOf(folder.locale);
    const url = own !== undefined && folder.certain && folder.built ? own + route.slice(1) : null;
    const olds = url === null ? [] : client.leadingTo(route).map((old) => own + old.slice(1));
    const redirects = [...olds, ...(host?.leadingTo(url) ?? [])];
    return { path, fields, folder, route, id, url, redirects, hidden: await whyHidden(folder, file, fields) };
  }

  const settingsFiles = new Set([...settings.paths, ...navigation.paths, ...redirectPaths]);
  const translated = folders.some(({ locale }) => locale);
  const syntaxOf = (path: string): string | undefined => {
    if (staticFolders.some((folder) => isInside(path, folder))) return path === host?.path ? "redirects" : undefined;
    if (MARKDOWN.test(path)) return `docusaurus ${JSON.stringify(syntaxOfPage(path))}`;
    if (CATEGORY.test(path)) return "docusaurus category";
    const isComponent = /\.[jt]sx?$/.test(path) && (isInside(path, joinPaths(root, "src")) || folderAround(path));
    return navigation.pointers.syntaxOf(path) ?? (isComponent ? "docusaurus component" : undefined);
  };

  return {
    origin: settings.origin,
    describe,
    namesOf,
    syntaxOf,
    reachOf(path) {
      if (settingsFiles.has(path) || (folderOf(path) === root && path.endsWith("versions.json"))) return "";
      const folder = translated && MARKDOWN.test(path) ? folderAround(path) : undefined;
      return folder && !folder.locale ? settings.translations : undefined;
    },
    draftFlags: (path, { draft }) => (MARKDOWN.test(path) && isSet(draft) ? [{ path: ["draft"], value: false }] : []),
    isReservedName: (slug) => /^(index|readme)$/.test(slug),
    scan(path, text) {
      if (path === host?.path) return scanRedirects(text);
      if (MARKDOWN.test(path)) return scanPage(path, text, syntaxOfPage(path));
      return CATEGORY.test(path) ? scanCategory(path, text) : (navigation.pointers.scan(path) ?? scanComponent(text));
    },
    resolve: (pointer, from) => inScript(pointer, resolver.resolve(unescaped(pointer), from)),
    async setRedirects(page, urls) {
      const base = settings.baseOf(page.folder?.locale);
      if (page.route === undefined || page.url === null || base === undefined) return undefined;
      const hosted = host?.leadingTo(page.url) ?? [];
      const routes = urls
        .filter((url) => !hosted.includes(url) && url.startsWith(base))
        .map((url) => url.slice(base.length - 1));
      // The plug-in writes the original's redirects for every language.
      const edits = page.folder?.locale ? undefined : await client.set(tree, page.route, routes);
      if (!edits) return host?.set(page, urls);
      return [
        ...edits,
        ...(host?.set(
          page,
          urls.filter((url) => hosted.includes(url)),
        ) ?? []),
      ];
    },
  };
}
