import { dataArea, pageArea, sectionAreas } from "../common/areas";
import { servedMedia } from "../common/media";
import { escapeGlob, folderFrom, isInside, joinPaths } from "../common/paths";
import type { Layout, SiteFiles } from "../model/generator";
import { readProject } from "./project";
import type { SettingsTree } from "./settings";

export async function hugoLayout(files: SiteFiles, site: string, marker: string): Promise<Layout | undefined> {
  const { settings, languages, mounts, themes } = await readProject(treeOf(files), site);
  const certain = /hugo\.\w+$|_default\//.test(marker) || ["baseurl", "contentdir"].some((key) => key in settings);
  if (!certain && !files.below(site).some((path) => /^(archetypes|layouts)\//.test(path))) return undefined;

  const own = mounts.filter(
    ({ source }) =>
      ![...themes, joinPaths(site, "node_modules")].some(
        (folder) => isInside(source, folder) && !isInside(site, folder),
      ),
  );
  const root = folderFrom(site, settings.contentdir, "content");
  const content = own.flatMap(({ component, source }) =>
    component === "content" && files.below(source).length > 0 ? source : [],
  );
  const home = content.some((folder) => isInside(folder, root)) ? root : (content[0] ?? root);
  const language = languages[0].code;
  const folders = [...new Set([home, ...content.filter((folder) => !isInside(folder, home))])];
  const pages = { ...pageArea(files, home, language), folders: folders.map(escapeGlob) };
  const served = own.find(({ component, target, language }) => component === "static" && !target && !language);
  return {
    areas: [...sectionAreas(files, home, language), pages, dataArea(folderFrom(site, settings.datadir, "data"))],
    media: servedMedia(served?.source ?? joinPaths(site, "static"), languages[0].settings.baseurl),
  };
}

function treeOf(files: SiteFiles): SettingsTree {
  return {
    text: async (path) => (files.has(path) ? files.text(path) : undefined),
    list: async (folder) =>
      new Map(files.below(folder).map((path) => [path.split("/")[0] ?? "", path.includes("/") ? "folder" : "file"])),
  };
}
