import type { FieldEdit, FieldPath, Fields } from "../../content/document";
import type { Span } from "../../content/front-matter/splice";
import type { Address } from "../../content/markdown/addresses";

/** The files of one commit. All paths in `src/site` are from the repository's root, which is "". */
export interface SiteTree {
  /** Decoded, without a byte-order mark, with its own line endings. Missing unless a plain file is there. */
  text(path: string): Promise<string | undefined>;
  /** A content file's front matter. Missing unless a plain file is there. */
  fields(path: string): Promise<Fields | undefined>;
  /** What is directly in a folder, by name. "elsewhere" is a symbolic link or a submodule, whose content is unknown. */
  list(folder: string): Promise<ReadonlyMap<string, "file" | "folder" | "elsewhere">>;
}

/**
 * What one generator does with the files of one commit. Its answers depend on those files alone, never on a clock,
 * because `verify` has to get the same ones. A generator keeps what else it knows of a file in its own kind of `P`.
 */
export interface Site<P extends SiteFile = SiteFile> {
  /** Where its settings say that it is served, such as https://example.org. */
  readonly origin?: string | undefined;
  /** What becomes of any file: a page, a picture, a template. It may not exist yet. Lists call it for every item. */
  describe(path: string, fields: Fields): Promise<P>;
  /** The folder whose other files may be described differently because of this one, such as "" for the settings. */
  reachOf(path: string, fields: Fields): string | undefined;
  /** The names that a file answers to besides its path, its `url` and its `redirects`, such as a Docusaurus id. */
  namesOf(file: P): readonly Address[];
  /** The edits that would make a page stop being a draft for the generator. None if it is not one. */
  draftFlags(path: string, fields: Fields): readonly FieldEdit[];
  /** Whether a new page with this slug as its name would mean something else, as "index" does. */
  isReservedName(slug: string): boolean;

  /** Missing for a file that points at nothing. Scans are cached by it, so it names all else that `scan` depends on. */
  syntaxOf(path: string): string | undefined;
  /** The pointers in a file's whole text, front matter included. It must take linear time, and give plain data. */
  scan(path: string, text: string): Scan;
  /** What a pointer in the file `from` may mean. */
  resolve(pointer: Pointer, from: P): Resolution<P>;

  /** The edits after which exactly these old addresses lead to the page. Missing if the site has no way to do that. */
  setRedirects(page: P, urls: readonly string[]): Promise<readonly FileEdit[] | undefined>;
  /** For a site whose redirects may be written from the page: those that `now` should have, having left `old.url`. */
  redirectsAfterMove?(old: P, now: P): readonly string[];
}

export interface SiteFile {
  readonly path: string;
  readonly fields: Fields;
  /** From the host's root, with the base path, not percent-encoded. Null if it has none, or that can't be known. */
  readonly url: string | null;
  /** Where it makes pages besides `url`, or at an address that is not known: what theirs begin with. */
  readonly urlPrefix?: string | undefined;
  /** The former addresses that lead to it, written like `url`. */
  readonly redirects?: readonly string[];
  /** Why the site never shows it, as a sentence with the way out. */
  readonly hidden?: string | undefined;
  /** The site shows it in builds from this moment on, in seconds since the epoch. */
  readonly from?: number | undefined;
  readonly until?: number | undefined;
  /** Links to it build although it is hidden. */
  readonly linkable?: boolean;
}

/** One place where a file names another. Either `start` or `field` says where. */
export interface Pointer {
  /** "link" and "image" need their target to be shown. The others need it only to exist. */
  readonly kind: "link" | "image" | "include";
  /** How it is written: "markdown", "html", "field", or a word of the generator's own, such as "relref". */
  readonly syntax: string;
  /** As it is written, without quotes, query or fragment. */
  readonly target: string;
  /** Where `target` begins in the file's text. */
  readonly start?: number;
  /** The front-matter value that holds `target`. */
  readonly field?: FieldPath;
  /** It may be no pointer at all. It keeps its target alive, and is never rewritten or reported. */
  readonly suspected?: boolean;
  /** For an entry of a navigation: the text to cut when its page leaves the site. What remains must be valid. */
  readonly entry?: Span | undefined;
  /** The groups around `entry` that may not be left empty. Each is cut once all the pointers in it are. */
  readonly groups?: readonly Span[];
  /** Whatever else `resolve` needs, such as the language that a ref names. */
  readonly options?: Readonly<Record<string, string>>;
}

export interface Scan {
  readonly pointers: readonly Pointer[];
  /** What is certain to break the build, such as a tag that is never closed. */
  readonly problems?: readonly ScanProblem[];
}

export interface ScanProblem {
  readonly start: number;
  /** The cause and the way out, without the file or the line. */
  readonly message: string;
}

export interface Resolution<P extends SiteFile = SiteFile> {
  /** In the order in which the generator, or a browser, tries them. */
  readonly candidates: readonly Candidate<P>[];
  /**
   * What follows if none of them is there. "fatal": the build fails, or the generator reports a source file as missing.
   * "dead": a reader surely gets a 404. "unknown": a theme, a plug-in or the generator itself may provide it.
   */
  readonly ifMissing: "fatal" | "dead" | "unknown";
  /** What to say then, if "Nothing in the site is at …" would mislead. */
  readonly message?: string;
}

export interface Candidate<P extends SiteFile = SiteFile> {
  readonly address: Address;
  /** It leads nowhere if several files answer to it. */
  readonly unique?: boolean;
  /** Only some versions or themes try it, so no pointer is left to depend on it that did not before. */
  readonly doubtful?: boolean;
  /** Which of several guesses it is. A pointer must go on leading to its target by the same one. */
  readonly guess?: string;
  /**
   * New targets that may lead from `from` to `to`, the author's own style first, each escaped for the place where the
   * pointer stands. The first that resolves to `to` is taken. If none does, the publish is refused.
   */
  rewrite(to: P, from: P): readonly string[];
}

/** New values for a page's fields, or the whole new text of some other file. */
export type FileEdit =
  { readonly path: string; readonly fields: readonly FieldEdit[] } | { readonly path: string; readonly text: string };
