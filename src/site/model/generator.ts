import type { Rules } from "../../rules/model/rules";
import type { BuildRules } from "./build";
import type { Settings } from "./settings";
import type { Site, SiteTree } from "./site";

/** A part of a site that may become a content type. */
export interface Area {
  readonly id: string;
  readonly label: string;
  /** Globs of its folders. */
  readonly folders: readonly string[];
  readonly holds: "markdown" | "yaml" | "either";
  /** The folder for new items. */
  readonly home?: string;
  /** How the generator wants them named, whatever the files there are called now. */
  readonly fileName?: string;
  readonly exclude?: readonly string[];
}

export type Media = NonNullable<Rules["media"]>;

export interface Layout {
  /** The first that covers a file gets it. The one with the id "page" is proposed even when it is empty. */
  readonly areas: readonly Area[];
  /** Globs of files or folders that the generator does not publish. */
  readonly ignored?: readonly string[];
  /** Where attached files can go so that the site serves them. */
  readonly media: Media;
}

/** All files of a repository, as set-up looks at them. */
export interface SiteFiles {
  readonly paths: readonly string[];
  has(path: string): boolean;
  /** The files at any depth in a folder, by their paths from it. */
  below(folder: string): string[];
  text(path: string): Promise<string>;
  settings(path: string): Promise<Settings>;
}

export interface Generator {
  readonly name: string;
  build(): Promise<BuildRules>;
  /** Matches its settings file, by the path from the site's folder. */
  readonly marker?: RegExp;
  /** For a site that has no pages to learn from. */
  readonly frontMatter?: "toml" | "none";
  /** The endings of the templates that it makes pages of, if they have front matter. */
  readonly htmlEndings?: readonly ("html" | "njk")[];
  /** Undefined if the settings file turns out to be some other program's. */
  layout(files: SiteFiles, site: string, marker: string): Promise<Layout | undefined>;
  /** Reads the settings of the site in the folder `root`. It runs none of them, and never throws over what they say. */
  open(tree: SiteTree, root: string): Promise<Site>;
}
