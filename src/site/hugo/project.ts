import type { Settings } from "../model/settings";
import { languagesOf, type Language } from "./languages";
import { readMounts, type Mounts } from "./mounts";
import { readSettings, type SettingsTree } from "./settings";
import { readVersion, type Since } from "./version";

/** What a site's settings say, all files and defaults taken together. */
export interface Project extends Mounts {
  readonly root: string;
  readonly settings: Settings;
  /** The default language comes first. */
  readonly languages: readonly [Language, ...Language[]];
  readonly since: Since;
}

export async function readProject(tree: SettingsTree, root: string): Promise<Project> {
  const settings = await readSettings(tree, root);
  const languages = languagesOf(settings);
  const since = await readVersion(tree, root, settings);
  return { root, settings, languages, since, ...(await readMounts(tree, root, settings, languages)) };
}

export function languageNamed({ languages }: Project, code: string | undefined): Language | undefined {
  return languages.find((language) => language.code === code?.toLowerCase());
}
