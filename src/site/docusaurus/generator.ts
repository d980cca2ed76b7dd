import { folderArea } from "../common/areas";
import { servedMedia } from "../common/media";
import { escapeGlob, folderFrom, joinPaths } from "../common/paths";
import { quoted } from "../common/quoted";
import type { Generator } from "../model/generator";

export const docusaurus: Generator = {
  name: "Docusaurus",
  marker: /^docusaurus\.config\.[cm]?[jt]s$/,
  open: async (tree, root) => (await import("../plain/site")).openSite(tree, root),
  async layout(files, site, marker) {
    const options = /\bdocs:\s*\{([^{}]*)/.exec(await files.text(marker))?.[1] ?? "";
    const docs = folderArea("docs", folderFrom(site, quoted(options, "path"), "docs"));
    const versions = [joinPaths(site, "versioned_docs")].filter((folder) => files.below(folder).length > 0);
    return {
      areas: [
        { ...docs, folders: [...docs.folders, ...versions.map(escapeGlob)] },
        folderArea("blog", joinPaths(site, "blog")),
        { ...folderArea("translation", joinPaths(site, "i18n")), home: undefined },
        folderArea("page", joinPaths(site, "src/pages")),
      ],
      media: servedMedia(joinPaths(site, "static")),
    };
  },
};
