import { createHash } from "node:crypto";
import { folderOf, nameOf } from "../../rules/paths/item-path";
import { hostPrefixes } from "../common/host-rules";
import { isInside, isMarkdown } from "../common/paths";
import { suspectedPointers } from "../common/pointers";
import { RedirectsFile, scanRedirects } from "../common/redirects";
import { inScript, unescaped } from "../common/script-pointers";
import { addressOfUrl } from "../model/addresses";
import type { Site, SiteTree } from "../model/site";
import { Cascade, DATA_FILE, GLOBAL_FILE } from "./data";
import { Pages, type EleventyFile } from "./pages";
import { Resolver } from "./resolve";
import { scanData, scanTemplate, type TemplateSyntax } from "./scan";
import { readOrigin, readSettings } from "./settings";
import { Sources } from "./sources";
import { surveyOf } from "./survey";
import { ownTagsOf } from "./tags";

const TEMPLATE = /\.(md|markdown|html|njk|liquid|webc)$/;
const OWN_ENGINE = /setLibrary\(\s*["'](liquid|njk)|set(Liquid|NunjucksEnvironment)Options|templateEngineOverride/;

export async function openSite(tree: SiteTree, root: string): Promise<Site<EleventyFile>> {
  const settings = await readSettings(tree, root);
  const { script, input, layouts, data, engines } = settings;
  const sources = await Sources.read(tree, settings);
  const cascade = new Cascade(tree, settings);
  const pages = new Pages(tree, settings, sources, cascade);
  const { isPartial, overridden, draftFolders } = await surveyOf(tree, input, sources, cascade);
  const redirectsPaths = sources.sourcesOf("_redirects");
  const redirects = await RedirectsFile.read(tree, ...redirectsPaths);
  const prefixes = isPartial ? ["/"] : await hostPrefixes(tree, root, redirects?.path);
  const resolver = new Resolver(settings, sources, cascade, prefixes);
  const origin = await readOrigin(tree, data);
  const tags = ownTagsOf(settings);
  const settingsPaths = new Set([...script.paths, ...sources.paths, ...redirectsPaths]);
  const siteSyntax = createHash("sha1").update(JSON.stringify({ tags, origin })).digest("hex");
  // A preprocessor for anything but drafts may change the text before the engine reads it.
  const isStock =
    !OWN_ENGINE.test(script.text) && script.calls("addPreprocessor").length <= Number(settings.hidesDrafts);

  const templateSyntax = (path: string): TemplateSyntax => {
    const ending = path.slice(path.lastIndexOf(".") + 1);
    const name = ending === "md" || ending === "html" ? engines[ending] : ending;
    const isPage = sources.formatOf(path) !== undefined && !sources.whyLeftOut(path);
    const isCertain = isStock && isPage && name !== undefined && !overridden.some((folder) => isInside(path, folder));
    return {
      engine: name === "njk" ? name : name === "liquid" || name === undefined ? "liquid" : undefined,
      isCertain,
      tags,
      origin,
    };
  };
  const isData = (path: string): boolean =>
    isInside(path, data)
      ? /\.(json|[cm]?js)$/.test(path)
      : isInside(path, input) && /\.11tydata\.(json|[cm]?js)$/.test(path);
  const isStyle = (path: string): boolean => /\.s?css$/.test(path) && isInside(path, root);

  return {
    origin,
    async describe(path, fields) {
      const file = await pages.describe(path, fields);
      return redirects ? { ...file, redirects: redirects.leadingTo(file.url) } : file;
    },
    reachOf(path, fields) {
      if (settingsPaths.has(path)) return "";
      if (isInside(path, data))
        return GLOBAL_FILE.test(nameOf(path)) || /^(meta|site)/.test(nameOf(path)) ? "" : undefined;
      if (DATA_FILE.test(path) && isInside(path, input)) return folderOf(path);
      const givesData = !isMarkdown(path) || ["permalink", "layout", "eleventyComputed"].some((key) => key in fields);
      return isInside(path, layouts) && TEMPLATE.test(path) && givesData ? input : undefined;
    },
    namesOf: ({ copies = [] }) => copies.map(addressOfUrl),
    draftFlags(path, { draft }) {
      const isRead = settings.hidesDrafts || draftFolders.some((folder) => isInside(path, folder));
      return draft && typeof draft !== "object" && isRead && TEMPLATE.test(path)
        ? [{ path: ["draft"], value: false }]
        : [];
    },
    isReservedName: (slug) => slug === "index",
    syntaxOf(path) {
      if (path === redirects?.path) return "redirects";
      if (!TEMPLATE.test(path))
        return isData(path) ? `eleventy data ${nameOf(path)}` : isStyle(path) ? "eleventy style" : undefined;
      const { engine, isCertain } = templateSyntax(path);
      return `eleventy ${engine} ${isCertain} ${siteSyntax}`;
    },
    scan(path, text) {
      if (path === redirects?.path) return scanRedirects(text);
      if (TEMPLATE.test(path)) return scanTemplate(path, text, templateSyntax(path));
      if (isData(path)) return scanData(path, text);
      const urls = [...text.matchAll(/url\([^()]*\)/g)].map(({ 0: all, index }) => ({
        start: index,
        end: index + all.length,
      }));
      return { pointers: suspectedPointers(text, urls) };
    },
    resolve: (pointer, from) => inScript(pointer, resolver.resolve(unescaped(pointer), from)),
    setRedirects: async (page, urls) => redirects?.set(page, urls),
  };
}
