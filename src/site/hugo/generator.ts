import { dataArea, pageArea, sectionAreas } from "../common/areas";
import { servedMedia } from "../common/media";
import { escapeGlob, folderFrom, isInside } from "../common/paths";
import type { Generator } from "../model/generator";
import { asSettings, type Settings } from "../model/settings";

export const hugo: Generator = {
  name: "Hugo",
  marker: /^(config\/_default\/)?(hugo|config)\.(toml|ya?ml|json)$/,
  open: async (tree, root) => (await import("../plain/site")).openSite(tree, root),
  async layout(files, site, marker) {
    const settings = lowerKeys(await files.settings(marker));
    const certain = /hugo\.\w+$|_default\//.test(marker) || ["baseurl", "contentdir"].some((key) => key in settings);
    if (!certain && !files.below(site).some((path) => /^(archetypes|layouts)\//.test(path))) return undefined;
    const language = settings.defaultcontentlanguage;
    const root = folderFrom(site, settings.contentdir, "content");
    const translations = Object.values(asSettings(settings.languages))
      .map((each) => folderFrom(site, lowerKeys(asSettings(each)).contentdir, "content"))
      .filter((folder) => !isInside(folder, root) && files.below(folder).length > 0);
    const home = files.below(root).length > 0 ? root : (translations[0] ?? root);
    const pages = {
      ...pageArea(files, home, language),
      folders: [...new Set([home, ...translations])].map(escapeGlob),
    };
    return {
      areas: [...sectionAreas(files, home, language), pages, dataArea(folderFrom(site, settings.datadir, "data"))],
      media: servedMedia(folderFrom(site, [settings.staticdir].flat()[0], "static"), settings.baseurl),
    };
  },
};

/** Hugo reads its keys in any letter case. */
function lowerKeys(settings: Settings): Settings {
  return Object.fromEntries(Object.entries(settings).map(([key, value]) => [key.toLowerCase(), value]));
}
