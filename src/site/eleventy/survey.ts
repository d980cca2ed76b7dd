import { joinPaths } from "../common/paths";
import type { SiteTree } from "../model/site";
import { layerOfFields, lookUp, type Cascade } from "./data";
import type { Sources } from "./sources";

/** What the folders' data says that must be known without waiting. */
export interface Survey {
  /** Whether a symbolic link or a submodule may hold more pages. */
  isPartial: boolean;
  /** The folders in which a data file chooses the template engine. */
  readonly overridden: string[];
  /** The folders in which a computed permalink leaves drafts out. */
  readonly draftFolders: string[];
}

/** Opening a site must stay quick, however large it is. */
const MOST_FOLDERS = 200;

export async function surveyOf(tree: SiteTree, input: string, sources: Sources, cascade: Cascade): Promise<Survey> {
  const survey: Survey = { isPartial: false, overridden: [], draftFolders: [] };
  const folders = [input];
  for (const folder of folders) {
    const layers = await cascade.layersOf(joinPaths(folder, "any page"), layerOfFields({}));
    if (lookUp(layers, "templateEngineOverride") !== undefined) survey.overridden.push(folder);
    if (layers.some((layer) => layer.hidesDrafts)) survey.draftFolders.push(folder);
    for (const [name, kind] of await tree.list(folder)) {
      const path = joinPaths(folder, name);
      if (kind === "file" || name.startsWith(".")) continue;
      if (kind === "elsewhere") survey.isPartial = true;
      else if (folders.length < MOST_FOLDERS && !sources.whyLeftOut(path)) folders.push(path);
    }
  }
  return survey;
}
