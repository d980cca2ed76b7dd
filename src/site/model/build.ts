import type { Span } from "../../content/front-matter/splice";
import type { SiteTree } from "./site";

/** A site's folder in one commit. */
export interface SiteFolder {
  readonly tree: SiteTree;
  readonly root: string;
}

/** What makes a generator build the pages that it would leave out, without a change to the trusted command. */
export interface HiddenPagesShown {
  readonly environment?: Readonly<Record<string, string>>;
  /** New texts for files, by path. */
  readonly files?: ReadonlyMap<string, string>;
}

/** How a generator is run. Nothing here runs it. */
export interface BuildRules {
  /** The usual command, in the site's folder. `{out}` stands for the output folder. */
  command?(has: (name: string) => boolean): string;
  /** Where a command without `{out}` usually writes, from the site's folder. */
  readonly output: string;
  /** What else a build needs that git ignores, besides node_modules, from the site's folder. */
  readonly installed?: readonly string[];
  /** It fails on packages that are symbolic links into a distant folder. */
  readonly needsOwnPackages?: boolean;
  /**
   * Global patterns for its errors, with the groups `path` and `message`, and `line` or `bodyLine` if it gives one.
   * `bodyLine` counts from the end of the front matter. `path` may lack its first folders.
   */
  readonly errors: readonly RegExp[];
  /** A global pattern for what an editor need not read of them. */
  readonly noise?: RegExp;
  /** The stretches of a content file that a build would run as a program. It would rather name too much. */
  codeIn?(path: string, text: string, site: SiteFolder): Promise<Span[]>;
  showHidden?(site: SiteFolder): Promise<HiddenPagesShown>;
}
