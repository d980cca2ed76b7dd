import { folderOf, nameOf } from "../../rules/paths/item-path";
import { isInside, joinPaths } from "../common/paths";
import { addressOfUrl } from "../model/addresses";
import type { Scan, Site, SiteTree } from "../model/site";
import { contentNameOf } from "./addresses";
import { aliasesOf, describer, urlOfAlias, type ZolaFile } from "./files";
import { resolve } from "./resolve";
import { scanPage, scanSettings, scanTemplate } from "./scan";
import { readSettings, SETTINGS_FILES } from "./settings";

type Syntax = "page" | "misnamed" | "template" | "theme" | "settings";

const UNKNOWN_LANGUAGE =
  "In a site with several languages, Zola takes what follows the first dot of a file's name for a language, and this one is not in the settings. Rename the file.";

export async function openSite(tree: SiteTree, root: string): Promise<Site<ZolaFile>> {
  const settings = await readSettings(tree, root);
  const { origin, base, content } = settings;
  const settingsFiles = SETTINGS_FILES.map((name) => joinPaths(root, name));

  function syntaxOf(path: string): Syntax | undefined {
    const name = contentNameOf(settings, path);
    if (name) {
      if (settings.isIgnoredContent(path) || /^\./.test(nameOf(path))) return undefined;
      return name.language === undefined && name.stem !== "_index" ? "misnamed" : "page";
    }
    if (settingsFiles.includes(path)) return "settings";
    const layer = settings.layers.findIndex((each) => isInside(path, joinPaths(each, "templates")));
    return layer < 0 ? undefined : layer === 0 ? "template" : "theme";
  }

  function scan(path: string, text: string): Scan {
    const syntax = syntaxOf(path);
    if (syntax === "settings") return scanSettings(text);
    if (syntax === "template" || syntax === "theme") return scanTemplate(text, syntax === "template", origin);
    const { pointers, problems = [] } = scanPage(path, text, origin);
    return { pointers, problems: syntax === "misnamed" ? [{ start: 0, message: UNKNOWN_LANGUAGE }] : problems };
  }

  return {
    origin,
    describe: describer(tree, settings),
    reachOf(path) {
      if (settingsFiles.includes(path)) return "";
      return isInside(path, content) && /^_?index(\..+)?\.md$/.test(nameOf(path)) ? folderOf(path) : undefined;
    },
    namesOf: ({ otherUrls = [] }) => otherUrls.map(addressOfUrl),
    draftFlags: (path, { draft }) =>
      draft === true && contentNameOf(settings, path) ? [{ path: ["draft"], value: false }] : [],
    isReservedName: (slug) => slug === "index",
    syntaxOf(path) {
      const syntax = syntaxOf(path);
      return syntax && `zola ${syntax} ${origin ?? ""}`;
    },
    scan,
    resolve: (pointer, from) => resolve(settings, pointer, from),
    async setRedirects({ path, fields }, urls) {
      if (!contentNameOf(settings, path)) return undefined;
      const written = new Map(aliasesOf(fields).map((alias) => [urlOfAlias(base, alias), alias]));
      const aliases = urls.map((url) => written.get(url) ?? url.slice(base.length));
      return [{ path, fields: [{ path: ["aliases"], value: aliases.length > 0 ? aliases : undefined }] }];
    },
  };
}
