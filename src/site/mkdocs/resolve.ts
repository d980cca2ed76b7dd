import { posix } from "node:path";
import type { Address } from "../../content/markdown/addresses";
import { folderOf } from "../../rules/paths/item-path";
import { decodeTarget, relativeFileCandidate, rootedFileCandidate, urlCandidates } from "../common/candidates";
import { folderFrom, isInside, joinPaths } from "../common/paths";
import { scalarCandidates } from "../common/yaml-scalars";
import { addressOfName, fileAddress } from "../model/addresses";
import { asSettings } from "../model/settings";
import type { Candidate, Pointer, Resolution, SiteFile } from "../model/site";
import { isPage } from "./addresses";
import type { Translation } from "./languages";
import type { Pages } from "./pages";
import type { MkDocsSettings } from "./settings";

/** These add no page that a link could name, and change no link. Any other plug-in may do both. */
const UNDERSTOOD = new Set([
  ...["search", "redirects", "awesome-pages", "awesome-nav", "literate-nav", "section-index", "blog", "meta", "tags"],
  ...["minify", "glightbox", "git-revision-date", "git-revision-date-localized", "git-committers", "git-authors"],
  ...["mkdocstrings", "autorefs", "include-markdown", "exclude", "offline", "privacy", "social", "typeset", "mermaid2"],
]);
/** Where themes keep their own files. */
const OF_THEME =
  /^(assets\/(javascripts|stylesheets|images\/(favicon\.png|social\/))|(css|js|fonts|search)\/|img\/favicon|(sitemap\.xml|404\.html|objects\.inv)$)/;

/** Tells where the pointers of one site lead. */
export class Resolver {
  /** Files may be in the site that are not in the docs folder. */
  private readonly open: boolean;

  constructor(
    private readonly settings: MkDocsSettings,
    private readonly pages: Pages,
    hasUnknownParts: boolean,
  ) {
    const { plugins, values } = settings;
    this.open = hasUnknownParts || Boolean(values.hooks) || plugins.some(({ name }) => !UNDERSTOOD.has(name));
  }

  namesOf({ path }: SiteFile): Address[] {
    const relative = this.pages.relativeOf(path);
    const translation = relative === undefined ? undefined : this.pages.languages?.read(relative);
    return translation ? [addressOfName("translation", translation.locale, translation.name)] : [];
  }

  resolve(pointer: Pointer, from: SiteFile): Resolution {
    const { docs } = this.settings;
    const { syntax, target } = pointer;
    if (syntax === "snippet") return this.resolveSnippet(pointer, from);
    if (syntax === "markdown" || syntax === "html") return this.resolveLink(pointer, from);
    if (syntax === "include") {
      const candidate = target.startsWith(".")
        ? relativeFileCandidate(pointer, from)
        : rootedFileCandidate(pointer, docs);
      return { candidates: [candidate], ifMissing: "unknown" };
    }
    if (syntax === "field") {
      const files = [relativeFileCandidate(pointer, from), rootedFileCandidate(pointer, docs)];
      return { candidates: [...files, ...urlCandidates(pointer, from)], ifMissing: "unknown" };
    }
    const candidates = scalarCandidates(pointer, (each) => this.entryCandidates(each, from));
    const names = syntax !== "setting" && isPage(target) && !target.startsWith("/");
    return { candidates, ifMissing: names ? this.ifNoFile(target, "nav") : "unknown", message: this.noFile(target) };
  }

  private entryCandidates(pointer: Pointer, from: SiteFile): Candidate[] {
    if (pointer.syntax !== "folder nav") {
      const absolute = pointer.target.startsWith("/");
      return [
        ...this.sourceCandidates(pointer, from, true),
        ...(absolute || !isPage(pointer.target) ? this.fromHome(pointer, from) : []),
      ];
    }
    // awesome-pages lists only what is directly in the folder, and awesome-nav what is anywhere below it.
    const outside = from.path.endsWith(".nav.yml") ? /^\.\.\// : /\//;
    return this.sourceCandidates(pointer, from, pointer.target.startsWith("/")).map(({ address, rewrite }) => ({
      address,
      rewrite: (to, page) => rewrite(to, page).filter((target) => !outside.test(target)),
    }));
  }

  /** A navigation entry that names no file is a link from the site's first page. */
  private fromHome(pointer: Pointer, from: SiteFile): Candidate[] {
    const home = { ...from, url: `${this.settings.base}/` };
    return urlCandidates(pointer, home).map(({ address, rewrite }) => ({
      address,
      rewrite: (to) => rewrite(to, home),
    }));
  }

  private resolveLink(pointer: Pointer, from: SiteFile): Resolution {
    const { base, values } = this.settings;
    const target = decodeTarget(pointer);
    const absolute = target.startsWith("/");
    const byUrl = urlCandidates(pointer, from);
    if (from.hidden !== undefined && from.url === null) {
      const byFile = absolute ? rootedFileCandidate(pointer, "") : relativeFileCandidate(pointer, from);
      return { candidates: [byFile, ...byUrl], ifMissing: "unknown" };
    }
    const fromDocs = this.validation("links", "absolute_links") === "relative_to_docs";
    if (pointer.syntax === "markdown" && /\.[^/.]+$/.test(target) && (!absolute || fromDocs)) {
      const folder = absolute ? "" : folderOf(this.pages.relativeOf(from.path) ?? "");
      // MkDocs warns of a link to a built page, but leaves it working.
      const candidates = [
        ...this.sourceCandidates(pointer, from, absolute),
        ...(target.endsWith(".html") ? byUrl : []),
      ];
      const relative = posix.join(folder, `./${target}`);
      candidates.push(...this.themeCandidates(relative));
      return { candidates, ifMissing: this.ifNoFile(relative, "links"), message: this.noFile(pointer.target) };
    }
    const url = posix.join(absolute ? "/" : folderOf(from.url ?? ""), target);
    const versioned = asSettings(values.extra).version !== undefined;
    const known = from.url !== null && isInside(url, base) && !(absolute && versioned);
    const inSite = url.slice(base.length + 1);
    const candidates = [...byUrl, ...this.themeCandidates(inSite)];
    return { candidates, ifMissing: known && !this.isProvided(inSite) ? "dead" : "unknown" };
  }

  /** The files of the theme's `custom_dir` are copied to the site too. */
  private themeCandidates(relative: string): Candidate[] {
    const { root, values } = this.settings;
    const folder = asSettings(values.theme).custom_dir;
    if (folder === undefined || isPage(relative)) return [];
    return [{ address: fileAddress(joinPaths(folderFrom(root, folder, ""), relative)), rewrite: () => [] }];
  }

  /** With the i18n plug-in, a name without a language means the page's own language first. */
  private sourceCandidates(pointer: Pointer, from: SiteFile, rooted: boolean): Candidate[] {
    const { settings, pages } = this;
    const candidateFrom = (page: SiteFile): Candidate =>
      rooted ? rootedFileCandidate(pointer, settings.docs) : relativeFileCandidate(pointer, page);
    const { languages } = pages;
    if (!languages) return [candidateFrom(from)];
    const read = ({ path }: SiteFile): Translation => languages.read(pages.relativeOf(path) ?? path);
    const neutral = (file: SiteFile): SiteFile => ({ ...file, path: joinPaths(settings.docs, read(file).name) });
    const named = candidateFrom(neutral(from));
    const name = pages.relativeOf(named.address.slice("file:".length)) ?? "";
    const translated = [...new Set([read(from).locale || languages.main, languages.main, ""])].map(
      (locale): Candidate => ({
        address: addressOfName("translation", locale, name),
        rewrite: (to, page) => named.rewrite(neutral(to), neutral(page)),
      }),
    );
    return [...translated, candidateFrom(from)];
  }

  private resolveSnippet(pointer: Pointer, from: SiteFile): Resolution {
    const { root, docs, extensions } = this.settings;
    const { base_path, check_paths } = extensions.get("pymdownx.snippets") ?? {};
    const bases = [base_path ?? "."].flat().map(String);
    // The tag !relative is lost in reading. What follows it tells which folder it stands for.
    const folders = bases.map((base) =>
      base === ""
        ? folderOf(from.path)
        : base.startsWith("$docs_dir")
          ? folderFrom(docs, base.replace(/^\$\w+/, "."), "")
          : folderFrom(root, base.replace(/^\$\w+/, "."), ""),
    );
    const candidates = folders.map((folder): Candidate => {
      const { address, rewrite } = rootedFileCandidate(pointer, folder);
      return { address, rewrite: (to, page) => rewrite(to, page).filter((path) => !path.startsWith("../")) };
    });
    const certain = from.hidden === undefined && !this.open && !pointer.target.includes("{");
    const message = `There is no ${pointer.target} to put in here. Write its path from ${folders[0] || "the site's folder"}.`;
    return { candidates, ifMissing: certain ? (check_paths === true ? "fatal" : "dead") : "unknown", message };
  }

  private ifNoFile(relative: string, kind: "nav" | "links"): Resolution["ifMissing"] {
    if (this.isProvided(relative)) return "unknown";
    return /^(ignore|info)$/.test(String(this.validation(kind, "not_found"))) ? "dead" : "fatal";
  }

  /** Whether something other than the docs folder may put a file or a page at this path of the site. */
  private isProvided(relative: string): boolean {
    const ofBlog = this.pages.blogs.some(
      ({ folder, posts }) => isInside(relative, folder) && (!isInside(relative, posts) || posts === folder),
    );
    return this.open || ofBlog || OF_THEME.test(relative);
  }

  private validation(kind: "nav" | "links", key: string): unknown {
    const validation = asSettings(this.settings.values.validation);
    return asSettings(validation[kind])[key] ?? validation[key];
  }

  private noFile(target: string): string {
    return `MkDocs finds no file ${target} in ${this.settings.docs}. Correct the path, or remove it.`;
  }
}
